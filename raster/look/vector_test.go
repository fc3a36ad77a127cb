package look

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"github.com/epdconv/epdconv/internal/cpu"
	"github.com/epdconv/epdconv/palette"
)

func inPlainGo(do func()) {
	defer func(was func() bool) { hasVectors = was }(hasVectors)
	hasVectors = func() bool { return false }
	do()
}

// anyPicture has noise, a flat ground with specks, black and white, and a gradient.
func anyPicture(rng *rand.Rand, width, height int) *image.NRGBA {
	ground := anyColor(rng)
	return painted(image.Rect(0, 0, width, height), func(x, y int) color.Color {
		switch part := (x/37 + y/23) % 4; {
		case part == 0, part == 1 && rng.IntN(40) == 0:
			return anyColor(rng)
		case part == 1:
			return ground
		case part == 2:
			return color.Gray{uint8(-rng.IntN(2))}
		}
		return color.NRGBA{uint8(3*x + rng.IntN(3)), uint8(2 * y), uint8(x + y), 255}
	})
}

func TestVectorsEqualPlainGo(t *testing.T) {
	if !hasVectors() {
		if runtime.GOARCH == "arm64" && len(cpu.Supported()) > 1 {
			t.Fatal("NEON is not used")
		}
		t.Skip("no vector unit is in use")
	}
	rng := rand.New(rand.NewPCG(5, 5))
	for n := range 45 {
		m := anyPicture(rng, 1+rng.IntN(150), 1+rng.IntN(60))
		plain := painted(m.Rect, m.At)
		look, inks := Look(n%3), slices.Concat(photoInks, []palette.Inks{palette.Spectra6})[n%5]
		fills := look.Apply(m, &Options{Glass: inks.Set()})
		inPlainGo(func() {
			if want := look.Apply(plain, &Options{Glass: inks.Set()}); !bytes.Equal(m.Pix, plain.Pix) || !reflect.DeepEqual(fills, want) {
				t.Errorf("%v in %v differs at %v", look, inks, m.Rect.Max)
			}
		})
	}
}

func TestThreadsDoNotMatter(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	m := anyPicture(rand.New(rand.NewPCG(6, 6)), 701, 563)
	want := enhanced(m, nil, palette.BWRY)
	runtime.GOMAXPROCS(3)
	if !bytes.Equal(enhanced(m, nil, palette.BWRY).Pix, want.Pix) {
		t.Error("three threads differ from one")
	}
}

func TestGraphicsAreTheSameInPlainGoAndOnAnyThreads(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	const copies = 3 // enough for bands
	for n, k := range kinds() {
		if testing.Short() && n%4 != 0 {
			continue
		}
		one, o := k.drawing.fitted(), &Options{Glass: k.inks.Set(), Turned: n%5 == 0}
		apply := func() []uint8 {
			m := image.NewNRGBA(image.Rect(0, 0, copies*drawingSize.X-n, copies*drawingSize.Y-n))
			for i := range copies * copies {
				draw.Draw(m, one.Rect.Add(image.Pt(i%copies*drawingSize.X, i/copies*drawingSize.Y)), one, image.Point{}, draw.Src)
			}
			Auto.Apply(m, o)
			return m.Pix
		}
		runtime.GOMAXPROCS(1)
		want := apply()
		runtime.GOMAXPROCS(3)
		inPlainGo(func() {
			if !bytes.Equal(apply(), want) {
				t.Errorf("%s differs", k.name)
			}
		})
	}
}
