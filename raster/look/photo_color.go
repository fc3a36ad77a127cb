package look

import (
	"image/color"

	"github.com/epdconv/epdconv/internal/separation"
	"github.com/epdconv/epdconv/raster/look/internal/amount"
)

// A gamut says how to enrich colours for some inks. The zero value is for greys alone.
type gamut struct {
	// richness is the chroma that the palest colours gain, in 128ths. Stronger colours
	// gain less, so that their shades do not all become solid ink.
	richness int32
	// glow is how many levels lighter a colour gets when its chroma doubles, since colour
	// inks are dark and make faces dim.
	glow int32
	// coolest is the excess of green or blue over red at which no chroma is gained.
	coolest int32
	// reddening takes green out of reds, in 128ths of their hue, since a little yellow
	// ink turns red ink brown.
	reddening int32
}

func gamutOf(inks color.Palette) gamut {
	var warm, cool int
	for _, ink := range inks {
		switch r, g, b, _ := ink.RGBA(); {
		case max(g, b) > r:
			cool++
		case min(g, b) < r:
			warm++
		}
	}
	// Without green ink, richer foliage would only turn to autumn.
	const olive, anyHue = amount.Fade * 3 / 4, 255 + amount.Fade
	switch {
	case cool > 0:
		return gamut{richness: 24, glow: 12, coolest: anyHue}
	case warm > 1:
		return gamut{richness: 180, glow: 3, coolest: olive, reddening: 14}
	case warm > 0:
		return gamut{richness: 160, glow: -2, coolest: olive}
	}
	return gamut{}
}

// freedom returns how much of a change a pixel takes, out of amount.Fade. It is 0 near black,
// white and the other corners of the colour cube, which must print solid. It is 0 beside
// the photo too, where the luma is.
func freedom(luma, r, g, b int32) int32 {
	fromCorner := max(min(r, 255-r), min(g, 255-g), min(b, 255-b))
	return min(max(min(fromCorner, luma, 255-luma)-amount.CleanMargin, 0), amount.Fade)
}

func faded(v, part int32) int32 { return (v*part + amount.Fade/2) >> amount.FadeShift }

func liftGrays(pixels, lumas []uint8, lifts []int16) {
	lifts = lifts[:len(lumas)]
	x := vectored(len(lumas))
	if x > 0 {
		liftGraysVectors(&pixels[0], &lumas[0], &lifts[0], x/lanes)
	}
	for ; x < len(lumas); x++ {
		c := pixels[4*x : 4*x+4 : 4*x+4]
		r, g, b := int32(c[0]), int32(c[1]), int32(c[2])
		lift := faded(int32(lifts[x]), freedom(int32(lumas[x]), r, g, b))
		c[0], c[1], c[2], c[3] = channel(r+lift), channel(g+lift), channel(b+lift), 0xff
	}
}

// lift lightens or darkens a row of pixels, and enriches the colours within the gamut.
func (t gamut) lift(pixels, lumas []uint8, lifts []int16) {
	if t.richness == 0 {
		liftGrays(pixels, lumas, lifts)
		return
	}
	lifts = lifts[:len(lumas)]
	x := vectored(len(lumas))
	if x > 0 {
		settings := [...]uint32{twice(t.richness), twice(t.glow), twice(t.coolest), twice(t.reddening)}
		liftColorsVectors(&pixels[0], &lumas[0], &lifts[0], &settings, x/lanes)
	}
	for ; x < len(lumas); x++ {
		c := pixels[4*x : 4*x+4 : 4*x+4]
		r, g, b, y := int32(c[0]), int32(c[1]), int32(c[2]), int32(lumas[x])
		free, cool := freedom(y, r, g, b), max(g, b)
		lift := faded(int32(lifts[x]), free)
		spread := max(r, cool) - min(r, g, b)
		part := max(min(free, 2*(spread-separation.Tint), t.coolest+r-cool), 0)
		g -= faded(max(min(g-b, (r-g)*t.reddening>>7), 0), part)
		// Chroma follows the lift, as it follows light: in a strong colour, which has no
		// white left to lose, that alone shows the shading.
		gain := faded((255-spread)*(255-spread)>>8*t.richness>>8+lift, part)
		base := lift<<7 + 64 + (t.glow-y)*gain
		gain += 128
		c[0], c[1], c[2], c[3] = channel((base+r*gain)>>7), channel((base+g*gain)>>7), channel((base+b*gain)>>7), 0xff
	}
}

// twice returns two 16-bit lanes of v, which is quicker to spread over a vector than one.
func twice(v int32) uint32 { return uint32(uint16(v)) * 0x1_0001 }

func channel(v int32) uint8 { return uint8(min(max(v, 0), 255)) }
