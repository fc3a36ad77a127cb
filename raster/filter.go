package raster

import (
	"context"
	"image"
	"image/draw"

	"github.com/disintegration/imaging"

	"github.com/epdconv/epdconv/internal/enum"
	"github.com/epdconv/epdconv/raster/internal/resample"
)

// Filter is a way to scale a picture.
type Filter uint8

// The filters. All but the first are those of github.com/disintegration/imaging, and
// their results may differ by a level from one processor to another.
const (
	// FilterAuto scales codes and pixel art by whole pixels, so that they may come out
	// smaller than the canvas allows, and all else smoothly.
	FilterAuto Filter = iota
	Nearest
	Box
	Linear
	CatmullRom
	Lanczos
)

var (
	filterNames = enum.Names[Filter]{
		FilterAuto: "auto", Nearest: "nearest", Box: "box", Linear: "linear", CatmullRom: "catmull-rom", Lanczos: "lanczos",
	}
	imagingFilters = [...]*imaging.ResampleFilter{
		Nearest: &imaging.NearestNeighbor, Box: &imaging.Box, Linear: &imaging.Linear, CatmullRom: &imaging.CatmullRom, Lanczos: &imaging.Lanczos,
	}
)

// String returns a name such as "auto" or "catmull-rom".
func (f Filter) String() string { return filterNames.String(f) }

// MarshalText returns the name that String does, or an error for an unknown value.
func (f Filter) MarshalText() ([]byte, error) { return marshalName(f, new(Filter)) }

// UnmarshalText accepts the names of String in any letter case.
func (f *Filter) UnmarshalText(text []byte) error { return filterNames.Parse(f, "filter", text) }

// A named filter needs a copy of the picture, and cannot be stopped. So a picture of more
// than maxFilterPixels first shrinks to filterHeadroom times the size of the result.
const (
	maxFilterPixels = 1 << 22
	filterHeadroom  = 4
)

// A shrinking is a filter's work in two steps: the part that package resample does on the
// whole picture, and the rest.
type shrinking struct {
	region image.Rectangle // as [resample.Resize] takes it
	via    image.Point     // the size between the steps
	size   image.Point
	filter Filter
}

// shrinking plans to bring a region, of a picture of so many pixels, to a size.
func (f Filter) shrinking(pixels image.Point, region image.Rectangle, size image.Point) shrinking {
	if f == FilterAuto {
		return shrinking{region, size, size, f}
	}
	whole := rescale(region, pixels.Mul(resample.Unit), pixels) // imaging cannot crop within a pixel
	via := whole.Size()
	if int64(max(via.X, size.X))*int64(via.Y) > maxFilterPixels {
		via = smaller(via, size.Mul(filterHeadroom))
	}
	return shrinking{inSteps(whole), via, size, f}
}

// finish does the second step.
func (s shrinking) finish(m *image.RGBA) *image.RGBA {
	if s.via == s.size {
		return m
	}
	return premultiplied(imaging.Resize(m, s.size.X, s.size.Y, *imagingFilters[s.filter]))
}

// backdrop returns a blurred copy of a picture that covers a frame.
func backdrop(ctx context.Context, picture *image.RGBA, frame image.Point) (*image.RGBA, error) {
	// A blur this wide leaves no detail, so it is done on a thumbnail.
	const thumbnailSide, sigma = 96, 3
	size := largestWithin(frame, image.Pt(thumbnailSide, thumbnailSide))
	thumbnail, err := resample.Resize(ctx, picture, Cover.layout(picture.Rect.Size(), frame, Focus{}).crop, size)
	if err != nil {
		return nil, err
	}
	return resample.Resize(ctx, imaging.Blur(thumbnail, sigma), inSteps(thumbnail.Rect), frame)
}

func premultiplied(m *image.NRGBA) *image.RGBA {
	dst := image.NewRGBA(m.Rect)
	draw.Draw(dst, dst.Rect, m, m.Rect.Min, draw.Src)
	return dst
}
