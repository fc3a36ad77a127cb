package raster

import (
	"image"

	"github.com/epdconv/epdconv/raster/internal/resample"
)

// A layout says which part of a picture is shown, and where in the frame.
type layout struct {
	crop  image.Rectangle // in steps of 1/resample.Unit pixel
	place image.Rectangle
}

func (f Fit) layout(picture, frame image.Point, focus Focus) layout {
	all := picture.Mul(resample.Unit)
	l := layout{crop: image.Rectangle{Max: all}, place: image.Rectangle{Max: frame}}
	coversAsIs := min(picture.X-frame.X, picture.Y-frame.Y) == 0
	switch {
	case f == Unscaled, f == Cover && coversAsIs:
		shown := smaller(picture, frame)
		l.crop = inSteps(focus.around(shown, picture))
		l.place = centred(shown, frame)
	case f == Cover:
		l.crop = focus.around(largestWithin(frame, all), all)
	case f == Contain, f == Blur:
		l.place = centred(largestWithin(picture, frame), frame)
	}
	return l
}

// inSteps measures whole pixels in steps of 1/resample.Unit.
func inSteps(r image.Rectangle) image.Rectangle {
	return image.Rectangle{Min: r.Min.Mul(resample.Unit), Max: r.Max.Mul(resample.Unit)}
}

func smaller(a, b image.Point) image.Point { return image.Pt(min(a.X, b.X), min(a.Y, b.Y)) }

// largestWithin scales shape to just fit in limit, keeping each side at least 1.
func largestWithin(shape, limit image.Point) image.Point {
	if int64(shape.X)*int64(limit.Y) > int64(shape.Y)*int64(limit.X) {
		return image.Pt(limit.X, max(1, mulDiv(shape.Y, limit.X, shape.X)))
	}
	return image.Pt(max(1, mulDiv(shape.X, limit.Y, shape.Y)), limit.Y)
}

func centred(size, within image.Point) image.Rectangle {
	return image.Rectangle{Max: size}.Add(within.Sub(size).Div(2))
}

// needed returns the smallest size of a picture at which crop, measured in the
// full picture, still has as many pixels as out.
func needed(full image.Point, crop image.Rectangle, out image.Point) image.Point {
	side := func(full, crop, out int) int {
		scaled := int64(full) * int64(out) * resample.Unit
		return int(min(resample.MaxSide, (scaled+int64(crop)-1)/int64(crop)))
	}
	return image.Pt(side(full.X, crop.Dx(), out.X), side(full.Y, crop.Dy(), out.Y))
}

// rescale moves r from a picture of size from to one of size to. It stays non-empty.
func rescale(r image.Rectangle, from, to image.Point) image.Rectangle {
	x0 := min(mulDiv(r.Min.X, to.X, from.X), to.X-1)
	y0 := min(mulDiv(r.Min.Y, to.Y, from.Y), to.Y-1)
	return image.Rect(x0, y0, max(mulDiv(r.Max.X, to.X, from.X), x0+1), max(mulDiv(r.Max.Y, to.Y, from.Y), y0+1))
}

// mulDiv returns a*b/c, rounded, without overflow where int has 32 bits.
func mulDiv(a, b, c int) int {
	return int((int64(a)*int64(b) + int64(c)/2) / int64(c))
}
