package look

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/epdconv/epdconv/palette"
)

var photoInks = []palette.Inks{palette.BW, palette.BWR, palette.BWY, palette.BWRY}

func painted(r image.Rectangle, at func(x, y int) color.Color) *image.NRGBA {
	m := image.NewNRGBA(r)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			m.Set(x, y, at(x, y))
		}
	}
	return m
}

// enhanced returns a changed copy.
func enhanced(m *image.NRGBA, photo *image.Alpha, inks palette.Inks) *image.NRGBA {
	c := *m
	c.Pix = slices.Clone(m.Pix)
	enhance(&c, photo, &Options{Glass: inks.Set()})
	return &c
}

func anyColor(rng *rand.Rand) color.Color {
	return color.NRGBA{uint8(rng.Uint32()), uint8(rng.Uint32()), uint8(rng.Uint32()), 255}
}

// grainy returns a grey with the grain that any photo has.
func grainy(level, x, y int) color.Color { return color.Gray{uint8(level + (x+y)%2*4 - 2)} }

func TestPhotoKeepsSolidInksSolid(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, inks := range photoInks {
		solid := append(inks.Palette(), color.Gray{5}, color.Gray{250}, color.NRGBA{255, 250, 243, 255}, color.NRGBA{9, 2, 11, 255})
		m := painted(image.Rect(0, 0, 90, 60), func(int, int) color.Color {
			if rng.IntN(2) == 0 {
				return anyColor(rng)
			}
			return solid[rng.IntN(len(solid))]
		})
		got := enhanced(m, nil, inks)
		if bytes.Equal(got.Pix, m.Pix) {
			t.Fatalf("%v: nothing changed", inks)
		}
		for _, c := range solid {
			want := color.NRGBAModel.Convert(c)
			for i := range 90 * 60 {
				if x, y := i%90, i/90; m.At(x, y) == want && got.At(x, y) != want {
					t.Fatalf("%v: %v became %v", inks, want, got.At(x, y))
				}
			}
		}
	}
}

func TestPhotoKnowsABitmapInAnyInks(t *testing.T) {
	inks := color.Palette{color.Black, color.Gray{85}, color.NRGBA{255, 128, 0, 255}}
	m := painted(image.Rect(0, 0, 9, 9), func(x, y int) color.Color { return inks[(x+y)%3] })
	if p := (masked{m, nil}); !p.holdsOnly(inks) || p.holdsOnly(inks[:2]) {
		t.Errorf("holdsOnly is %v for all of its inks, and %v for some", p.holdsOnly(inks), p.holdsOnly(inks[:2]))
	}
}

func TestPhotoGivesTintedGraysNoColorInk(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	m := painted(image.Rect(0, 0, 120, 80), func(int, int) color.Color {
		level := rng.IntN(244)
		return color.NRGBA{uint8(level + rng.IntN(13)), uint8(level + rng.IntN(13)), uint8(level + rng.IntN(13)), 255}
	})
	got, separator := enhanced(m, nil, palette.BWRY), palette.FourColor.Separator(palette.ToneGlass)
	for i := range 120 * 80 {
		if s := separator.Shares(got.At(i%120, i/120)); s[palette.Red]+s[palette.Yellow] > 0 {
			t.Fatalf("%v gets the shares %v", m.At(i%120, i/120), s)
		}
	}
}

func TestPhotoKeepsTheToneOfFlatGrays(t *testing.T) {
	const band = 37
	levels := []uint8{128, 20, 243, 90, 200, 60}
	for _, height := range []int{1, 122, 1000} {
		m := painted(image.Rect(0, 0, band*len(levels), height), func(x, _ int) color.Color { return color.Gray{levels[x/band]} })
		got := enhanced(m, nil, palette.BWRY)
		for i := range m.Rect.Dx() * height {
			// Sharpening reaches two pixels from an edge.
			if x, y := i%m.Rect.Dx(), i/m.Rect.Dx(); x%band >= 2 && x%band < band-2 && got.At(x, y) != m.At(x, y) {
				t.Fatalf("at %d,%d of %v, %v became %v", x, y, m.Rect.Max, m.At(x, y), got.At(x, y))
			}
		}
	}
}

func TestPhotoPutsNoStepsInGradients(t *testing.T) {
	for _, length := range []int{256, 500, 800, 1600} {
		for _, way := range []image.Point{{1, 0}, {0, 1}} {
			r := image.Rectangle{Max: image.Pt(40, 40).Add(way.Mul(length - 40))}
			got := enhanced(painted(r, func(x, y int) color.Color { return color.Gray{uint8((x*way.X + y*way.Y) * 256 / length)} }), nil, palette.BWR)
			for i := 1; i < length; i++ {
				step := int(got.NRGBAAt(i*way.X, i*way.Y).G) - int(got.NRGBAAt((i-1)*way.X, (i-1)*way.Y).G)
				if step < -1 || step > 2 {
					t.Fatalf("%v: a step of %d at %d", r.Max, step, i)
				}
			}
		}
	}
}

func TestPhotoNeitherChangesNorSeesWhatIsMaskedOut(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for range 40 {
		r := image.Rect(0, 0, 1+rng.IntN(70), 1+rng.IntN(70)).Add(image.Pt(rng.IntN(9)-4, rng.IntN(9)-4))
		// Both are parts of larger pictures, with strides of their own.
		mask := image.NewAlpha(r.Inset(-2)).SubImage(r).(*image.Alpha)
		for i := range mask.Pix {
			mask.Pix[i] = []uint8{0, 0, 100, 255}[rng.IntN(4)]
		}
		inPhoto := func(x, y int) bool { return mask.AlphaAt(x, y).A != 0 }
		a := painted(r.Inset(-1), func(int, int) color.Color { return anyColor(rng) })
		b := painted(r, func(x, y int) color.Color {
			if inPhoto(x, y) {
				return a.At(x, y)
			}
			return anyColor(rng)
		})
		inks, before := photoInks[rng.IntN(len(photoInks))], painted(a.Rect, a.At)
		enhance(a.SubImage(r).(*image.NRGBA), mask, &Options{Glass: inks.Set()})
		b = enhanced(b, mask, inks)
		for y := a.Rect.Min.Y; y < a.Rect.Max.Y; y++ {
			for x := a.Rect.Min.X; x < a.Rect.Max.X; x++ {
				want := before.At(x, y)
				if inPhoto(x, y) {
					want = b.At(x, y)
				}
				if a.At(x, y) != want {
					t.Fatalf("%v in %v: %d,%d is %v, want %v", r, inks, x, y, a.At(x, y), want)
				}
			}
		}
	}
}

func TestPhotoHasNoHaloAtTheEdgeOfItsMask(t *testing.T) {
	m := painted(image.Rect(0, 0, 100, 60), func(x, y int) color.Color { return grainy(150, x, y) })
	mask := image.NewAlpha(m.Rect)
	for i := range mask.Pix {
		if i%100 > 42 {
			mask.Pix[i] = 255
		}
	}
	got := enhanced(m, mask, palette.BW)
	for i := range mask.Pix {
		if level := got.Pix[4*i]; level < 144 || level > 156 {
			t.Fatalf("%d,%d is %d", i%100, i/100, level)
		}
	}
}

func TestPhotoGainsContrastInProportionToItsSize(t *testing.T) {
	for _, size := range []image.Point{{250, 122}, {800, 480}, {1600, 1200}} {
		edge := size.X / 2
		got := enhanced(painted(image.Rectangle{Max: size}, func(x, y int) color.Color { return grainy(100+50*min(x/edge, 1), x, y) }), nil, palette.BW)
		level := func(x int) int { return (int(got.NRGBAAt(x, 50).G) + int(got.NRGBAAt(x, 51).G)) / 2 }
		across := func(reach int) int { return level(edge+reach) - level(edge-1-reach) }
		if sharp, near, far := across(0), across(size.X/60), across(size.X/5); sharp < near+15 || near < 58 || far != 50 {
			t.Errorf("%v: an edge of 50 levels has %d, %d near it and %d far away", size, sharp, near, far)
		}
	}
}

func TestPhotoEnrichesOnlyTheHuesOfTheInks(t *testing.T) {
	skin, leaf := color.NRGBA{190, 150, 130, 255}, color.NRGBA{70, 110, 50, 255}
	for _, c := range []struct {
		inks       color.Palette
		skin, leaf bool
	}{
		{color.Palette{color.Black, color.Gray{85}, color.White}, false, false},
		{palette.BWRY.Palette(), true, false},
		{append(palette.BWRY.Palette(), color.NRGBA{0, 255, 0, 255}), true, true},
	} {
		for from, richer := range map[color.NRGBA]bool{skin: c.skin, leaf: c.leaf} {
			to := []uint8{from.R, from.G, from.B, 255}
			gamutOf(c.inks).lift(to, []uint8{lumaOf(binary.LittleEndian.Uint32(to))}, []int16{0})
			if gained := int(max(to[0], to[1])-to[2]) - 60; richer && gained < 5 || !richer && gained != 0 {
				t.Errorf("in %v, %v became %v", c.inks, from, to)
			}
		}
	}
}

func BenchmarkEnhance(b *testing.B) {
	rng := rand.New(rand.NewPCG(4, 4))
	source := painted(image.Rect(0, 0, 800, 480), func(int, int) color.Color { return anyColor(rng) })
	for _, inks := range []palette.Inks{palette.BW, palette.BWRY} {
		b.Run(inks.String(), func(b *testing.B) {
			b.ReportAllocs()
			m, o := image.NewNRGBA(source.Rect), &Options{Glass: inks.Set()}
			for b.Loop() {
				copy(m.Pix, source.Pix)
				enhance(m, nil, o)
			}
		})
	}
}
