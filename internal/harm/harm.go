// Package harm measures what a look does to a picture that it should not. It serves tests
// and benchmarks. All pictures start at 0, 0, have one size, and name inks by their pure colours.
package harm

import (
	"image"
	"image/color"

	"github.com/disintegration/imaging"
)

// The limits of what counts as no harm.
const (
	MostInvented = 400  // pixels
	LeastKept    = 0.80 // of the colour ink
)

// Invented counts the pixels of calm mid-tone ground, 3 pixels or more from any edge in the
// source, at which a result is over 110 levels from the plain one, as an eye blurs them.
func Invented(source, plain, result image.Image) (pixels int) {
	const margin, edge, darkest, lightest, shape = 3, 24, 24, 232, 110
	s, a, b := imaging.Clone(source), blurred(plain), blurred(result)
	isCalm := func(x, y int) bool {
		around := image.Rect(x-margin, y-margin, x+margin+1, y+margin+1).Intersect(s.Rect)
		for at := range points(around) {
			if distance(s.NRGBAAt(x, y), s.NRGBAAt(at.X, at.Y)) > edge {
				return false
			}
		}
		return true
	}
	for at := range points(s.Rect) {
		x, y := at.X, at.Y
		tone := color.GrayModel.Convert(s.NRGBAAt(x, y)).(color.Gray).Y
		if distance(a.NRGBAAt(x, y), b.NRGBAAt(x, y)) > shape && tone > darkest && tone < lightest && isCalm(x, y) {
			pixels++
		}
	}
	return pixels
}

// ColorKept returns how much colour ink a result gives the source's vivid pixels, as a share
// of what the plain one gives them. Yellow does not count, since yellow text must turn black.
// With too few such pixels to tell, it returns 1.
func ColorKept(source, plain, result image.Image) float64 {
	const vivid, fewest = 100, 200
	s, a, b := imaging.Clone(source), imaging.Clone(plain), imaging.Clone(result)
	var before, after float64
	for at := range points(s.Rect) {
		c := s.NRGBAAt(at.X, at.Y)
		if isYellow := int(min(c.R, c.G))-int(c.B) > chroma(c)/2; chroma(c) < vivid || isYellow {
			continue
		}
		before += float64(min(chroma(a.NRGBAAt(at.X, at.Y)), 1))
		after += float64(min(chroma(b.NRGBAAt(at.X, at.Y)), 1))
	}
	if before < fewest {
		return 1
	}
	return after / before
}

// Changed returns the share of the area in which an eye tells two results apart: they
// differ by over 48 levels after a blur.
func Changed(one, other image.Image) float64 {
	const visible = 48
	a, b, pixels := blurred(one), blurred(other), 0
	for at := range points(a.Rect) {
		if distance(a.NRGBAAt(at.X, at.Y), b.NRGBAAt(at.X, at.Y)) > visible {
			pixels++
		}
	}
	return float64(pixels) / float64(a.Rect.Dx()*a.Rect.Dy())
}

func blurred(m image.Image) *image.NRGBA { return imaging.Blur(m, 2) }

func chroma(c color.NRGBA) int { return int(max(c.R, c.G, c.B) - min(c.R, c.G, c.B)) }

func distance(a, b color.NRGBA) int {
	apart := func(u, v uint8) int { return int(max(u, v) - min(u, v)) }
	return max(apart(a.R, b.R), apart(a.G, b.G), apart(a.B, b.B))
}

func points(r image.Rectangle) func(func(image.Point) bool) {
	return func(yield func(image.Point) bool) {
		for y := r.Min.Y; y < r.Max.Y; y++ {
			for x := r.Min.X; x < r.Max.X; x++ {
				if !yield(image.Pt(x, y)) {
					return
				}
			}
		}
	}
}
