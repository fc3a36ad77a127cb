package compare

import (
	"image/color"
	"math"
	"sync"

	"github.com/epdconv/epdconv/internal/light"
)

// xyz is a colour in linear light: CIE X, Y and Z, each relative to that of white.
type xyz [3]float64

// lab is a colour in CIELAB.
type lab struct{ l, a, b float64 }

var linear = sync.OnceValue(func() *[256]float64 {
	table := new([256]float64)
	for level := range table {
		table[level] = light.Linear(float64(level) / 255)
	}
	return table
})

// xyzOf lays an sRGB colour on white.
func xyzOf(c color.Color) xyz { return linearOf(c).xyz() }

// linearRGB is the light in each channel of sRGB.
type linearRGB [3]float64

func linearOf(c color.Color) linearRGB {
	red, green, blue, alpha := c.RGBA()
	table := linear()
	onWhite := func(channel uint32) float64 { return table[min((channel+0xffff-alpha)>>8, 255)] }
	return linearRGB{onWhite(red), onWhite(green), onWhite(blue)}
}

func (c linearRGB) xyz() xyz {
	r, g, b := c[0], c[1], c[2]
	return xyz{
		(0.4124*r + 0.3576*g + 0.1805*b) / 0.9505,
		0.2126*r + 0.7152*g + 0.0722*b,
		(0.0193*r + 0.1192*g + 0.9505*b) / 1.089,
	}
}

func (c xyz) lab() lab {
	x, y, z := lightness(c[0]), lightness(c[1]), lightness(c[2])
	return lab{y, (x - y) * 500 / 116, (y - z) * 200 / 116}
}

func (c lab) xyz() xyz {
	return xyz{light.FromLightness(c.l + c.a*116/500), light.FromLightness(c.l), light.FromLightness(c.l - c.b*116/200)}
}

// lightness is a quicker [light.Lightness], whose last bit may vary by processor.
func lightness(luminance float64) float64 {
	const toe = 216.0 / 24389
	if luminance <= toe {
		return light.Lightness(luminance)
	}
	return 116*math.Cbrt(luminance) - 16
}

// over returns the colour as an eye sees it that has adapted to a white.
func (c linearRGB) over(white linearRGB) linearRGB {
	return linearRGB{ratio(c[0], white[0]), ratio(c[1], white[1]), ratio(c[2], white[2])}
}
