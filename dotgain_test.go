package epdconv_test

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"testing"

	"github.com/epdconv/epdconv"
	"github.com/epdconv/epdconv/internal/light"
	"github.com/epdconv/epdconv/palette"
	"github.com/epdconv/epdconv/panel"
	"github.com/epdconv/epdconv/raster"
)

func isBlack(m image.Image, x, y int) bool {
	r, _, _, a := m.At(x, y).RGBA()
	return r == 0 && a != 0
}

// seenWhite returns the share of white in a tile that repeats on a glass where black
// spreads over each edge of a white pixel, so far that a checker gains so many percent.
func seenWhite(m image.Image, r image.Rectangle, gain float64) (share float64) {
	spread := (1 - math.Sqrt(1-gain/50)) / 2
	lost := func(x, y int) float64 {
		if p := image.Pt(x, y).Mod(r); isBlack(m, p.X, p.Y) {
			return spread
		}
		return 0
	}
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			if !isBlack(m, x, y) {
				share += (1 - lost(x-1, y) - lost(x+1, y)) * (1 - lost(x, y-1) - lost(x, y+1))
			}
		}
	}
	return share / float64(r.Dx()*r.Dy())
}

// checkers finds the lower halves of a tone card's patches, in reading order.
func checkers(card *image.NRGBA) (found []image.Rectangle) {
	alternates := func(x, y int) bool { return isBlack(card, x, y) != isBlack(card, x+1, y) }
	var covered image.Rectangle
	for y := range card.Rect.Dy() {
		for x := 0; x < card.Rect.Dx(); x++ {
			r := image.Rect(x, y, x, y)
			for isBlack(card, x, y) && isBlack(card, r.Max.X, y) && alternates(r.Max.X, y) {
				r.Max.X += 2
			}
			if r.Dx() < 30 || y > covered.Min.Y && y < covered.Max.Y {
				continue
			}
			for alternates(x+4, r.Max.Y) && alternates(x+5, r.Max.Y) && alternates(x+6, r.Max.Y) {
				r.Max.Y++
			}
			found, covered, x = append(found, r), r, r.Max.X
		}
	}
	return found
}

func TestToneCardGivesTheDotGain(t *testing.T) {
	for _, size := range []image.Point{{104, 212}, {212, 104}, {152, 152}, {122, 250}, {800, 480}} {
		card, err := raster.ToneCard(size)
		if err != nil {
			t.Fatal(err)
		}
		patches := checkers(card)
		if len(patches) != 11 {
			t.Fatalf("%v: found %d patches, want 11", size, len(patches))
		}
		for gain := 0.0; gain <= 30; gain += 6 {
			reading, least := 0.0, 1.0
			for i, checker := range patches {
				stripes := checker.Sub(image.Pt(0, checker.Dy()))
				if difference := math.Abs(seenWhite(card, checker, gain) - seenWhite(card, stripes, gain)); difference < least {
					reading, least = float64(3*i), difference
				}
			}
			if reading != gain {
				t.Errorf("%v: a gain of %g reads as %g", size, gain, reading)
			}
		}
	}
	if _, err := raster.ToneCard(image.Pt(60, 60)); err == nil {
		t.Error("got a card that is too small to read")
	}
}

func TestDotGainRestoresTheTone(t *testing.T) {
	glass := palette.BlackWhite
	black, white := light.FromLightness(glass.BlackLightness), light.FromLightness(glass.WhiteLightness)
	lightness := func(share float64) float64 { return light.Lightness((black + share*(white-black)) / white) }
	flat := image.NewGray(image.Rect(0, 0, 96, 96))
	meanError := func(gain, setting float64) (mean float64) {
		const steps = 15
		for step := 1; step <= steps; step++ {
			grey := color.Gray{uint8(16 * step)}
			draw.Draw(flat, flat.Rect, image.NewUniform(grey), image.Point{}, draw.Src)
			frame := convert(t, flat, panel.Panel{}, &epdconv.Options{Size: epdconv.SourceSize, DotGain: &setting})
			want := glass.Separator(palette.ToneGlass).Shares(grey)[palette.White]
			mean += math.Abs(lightness(seenWhite(frame.Image, flat.Rect, gain))-lightness(want)) / steps
		}
		return mean
	}
	for _, gain := range []float64{6, 12, 24} {
		before, after := meanError(gain, 0), meanError(gain, gain)
		t.Logf("at a gain of %g, the mean L* error goes from %.1f to %.1f", gain, before, after)
		if after > before/2 {
			t.Error("want it halved at least")
		}
	}
}
