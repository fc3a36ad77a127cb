package compare

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/epdconv/epdconv/palette"
)

// Standard deviations of Gaussian blurs, in pixels.
const (
	colorSigma             = 2.5 // the eye resolves colour less finely than lightness
	fineSigma, coarseSigma = 1, 3
)

// rounding bounds the chroma that floats give a grey, and the detail that they give a flat picture.
const rounding = 1e-6

// Likeness says how much of a photo survives on the glass. Unlike [Errors], it holds
// the glass to the photo's full colour, and to no tone curve of this module's.
type Likeness struct {
	// Error is the mean distance in CIELAB. Lower is better.
	Error float64
	// Detail is the correlation of fine detail in L*, whatever the tone; at best 1.
	// Grain lowers it, which flatters light pictures.
	Detail float64
	// Chroma is the share of the source's chroma that is kept along its own hue. Strong
	// colours count most.
	Chroma float64
}

// MeasureLikeness compares the simulated glass with the source, aligned as in [Measure].
// Inks have their measured colours and mix in linear light. The glass's white counts as
// white, and the source's black is moved to the glass's.
func MeasureLikeness(source image.Image, dithered *image.Paletted, glass palette.Set) Likeness {
	origin := source.Bounds().Min
	size := image.Pt(min(source.Bounds().Dx(), dithered.Rect.Dx()), min(source.Bounds().Dy(), dithered.Rect.Dy()))
	if size.X <= 0 || size.Y <= 0 {
		return Likeness{}
	}
	white := linearOf(glass.Colors[palette.White])
	var dots [256]xyz
	measured := glass.Preview(dithered).Palette
	for i, c := range measured[:min(len(measured), len(dots))] {
		dots[i] = linearOf(c).over(white).xyz()
	}
	got := newPicture(size, func(x, y int) xyz { return dots[dithered.Pix[y*dithered.Stride+x]] })

	// The source as it is, with its black raised to the glass's, and shrunk evenly in CIELAB to the same range.
	black := linearOf(glass.Colors[palette.Black]).over(white)
	dark := black.xyz().lab()
	as := func(change func(linearRGB) xyz) picture {
		return newPicture(size, func(x, y int) xyz { return change(linearOf(source.At(origin.X+x, origin.Y+y))) })
	}
	raised := as(func(c linearRGB) xyz {
		return linearRGB{c[0] + black[0]*(1-c[0]), c[1] + black[1]*(1-c[1]), c[2] + black[2]*(1-c[2])}.xyz()
	}).seen()
	shrunk := as(func(c linearRGB) xyz {
		v, kept := c.xyz().lab(), 1-dark.l/100
		return lab{v.l*kept + dark.l, v.a*kept + dark.a*(1-v.l/100), v.b*kept + dark.b*(1-v.l/100)}.xyz()
	}).seen()

	// The tint of the black ink is no colour of the picture's.
	untinted := func(c lab) (a, b float64) {
		tint := ratio(100-c.l, 100-dark.l)
		return c.a - dark.a*tint, c.b - dark.b*tint
	}
	var distance, kept, chroma float64
	for i, g := range got.seen() {
		distance += math.Sqrt(square(raised[i].l-g.l) + square(raised[i].a-g.a) + square(raised[i].b-g.b))
		wantA, wantB := untinted(shrunk[i])
		gotA, gotB := untinted(g)
		kept, chroma = kept+wantA*gotA+wantB*gotB, chroma+square(wantA)+square(wantB)
	}
	pixels := float64(len(raised))
	if chroma < rounding*pixels {
		kept = 0
	}
	return Likeness{distance / pixels, detail(as(linearRGB.xyz).luminance(), got.luminance()), ratio(kept, chroma)}
}

// seen returns each pixel as an eye blurs it.
func (p picture) seen() []lab {
	sharp, soft := p.luminance().blur(eyeSigma), p.blur(colorSigma)
	seen := make([]lab, len(sharp.values))
	for i, luminance := range sharp.values {
		c := soft.at(i)
		seen[i] = xyz{c[0] - c[1] + luminance, luminance, c[2] - c[1] + luminance}.lab()
	}
	return seen
}

// detail correlates the band-passed L* of two planes of luminance.
func detail(want, got plane) float64 {
	want = toneFitted(want, got)
	p, q := want.bandPass(), got.bandPass()
	energy := math.Sqrt(p.times(p).sum() * q.times(q).sum())
	if energy < rounding {
		return 0
	}
	return p.times(q).sum() / energy
}

// toneFitted sends a plane of luminance through the rising curve that brings it closest to
// another, once both are blurred: their means wherever this one has the same L*, to the nearest 4.
func toneFitted(p, to plane) plane {
	const step, sigma = 4, 2
	type knot struct{ from, to, pixels float64 }
	var bins [100 / step]knot
	from, to := p.blur(sigma), to.blur(sigma)
	for i, v := range from.values {
		k := &bins[min(max(int(lightness(v)/step), 0), len(bins)-1)]
		k.from, k.to, k.pixels = k.from+v, k.to+to.values[i], k.pixels+1
	}
	var knots []knot
	highest := 0.0
	for _, k := range bins {
		if k.pixels > 0 {
			highest = max(highest, k.to/k.pixels)
			knots = append(knots, knot{from: k.from / k.pixels, to: highest})
		}
	}
	return p.each(func(i int) float64 {
		n, _ := slices.BinarySearchFunc(knots, p.values[i], func(k knot, v float64) int { return cmp.Compare(k.from, v) })
		below, above := knots[max(n-1, 0)], knots[min(n, len(knots)-1)]
		return below.to + (above.to-below.to)*ratio(p.values[i]-below.from, above.from-below.from)
	})
}

// ratio is 0 where there is nothing to divide by.
func ratio(a, b float64) float64 {
	if b == 0 {
		return 0
	}
	return a / b
}
