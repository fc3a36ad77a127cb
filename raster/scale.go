package raster

import (
	"context"
	"image"

	"github.com/epdconv/epdconv/raster/internal/codec"
	"github.com/epdconv/epdconv/raster/internal/grid"
	"github.com/epdconv/epdconv/raster/internal/icc"
	"github.com/epdconv/epdconv/raster/internal/resample"
)

// A fitting is the shown part of a picture at its final size, in sRGB.
type fitting struct {
	picture    *image.RGBA     // lying as it is stored
	place      image.Rectangle // in the frame
	hasContent bool            // the whole picture has more than one colour
	cropped    bool
	isPixelArt bool
	warnings   []error
}

// fit scales the picture for a frame, in which it will lie as mirror has it. Unless the
// options adjust it, the result may share the pixels of the source.
func (s *Source) fit(ctx context.Context, frame image.Point, mirror transform, opts *Options) (*fitting, error) {
	// storedCrop turns the crop of a layout back, for a stored picture of some size.
	storedCrop := func(l layout, size image.Point) image.Rectangle {
		return mirror.inverse().rect(l.crop, mirror.size(size).Mul(resample.Unit))
	}
	focus, err := s.focusOn(ctx, frame, opts)
	if err != nil {
		return nil, err
	}
	l := opts.Fit.layout(s.Size(), frame, focus)
	crop, size := storedCrop(l, s.stored), mirror.size(l.place.Size())
	d, err := s.decodeFor(ctx, crop, size, opts.Filter)
	if err != nil {
		return nil, err
	}
	profile := icc.New(s.profile)
	toSRGB := profile.Apply
	if inks, ok := d.Image.(*image.CMYK); ok {
		// Resizing yields RGB, so inks cannot wait until the picture is small.
		d.Image, toSRGB = profile.Inks(ctx, inks), func(*image.RGBA) {}
	}

	slightly := !s.scalable && isSlightRescale(crop.Size(), size)
	wantsGrid := crop.Size() != size.Mul(resample.Unit) && (opts.Filter == FilterAuto || slightly)
	region := rescale(crop, s.stored.Mul(resample.Unit), d.Extent)
	plan := opts.Filter.shrinking(d.Size(), region, size)
	var seen survey
	if d.Rows == nil {
		seen = s.surveyImage(ctx, d.Image, wantsGrid)
	} else if seen, err = surveyRows(ctx, d, plan, wantsGrid); err != nil {
		return nil, err
	}

	f := &fitting{place: l.place, hasContent: seen.hasContent, cropped: crop.Size() != s.stored.Mul(resample.Unit)}
	g := seen.grid
	isCode := g != nil && g.Code != grid.NoCode
	finished := g != nil && slightly && 0 < g.Colors && g.Colors <= maxInks
	if g != nil && opts.Filter == FilterAuto && (isCode || !finished && !s.scalable) {
		if whole, ok := opts.Fit.blockSize(g, mirror.size(frame)); ok {
			l = Unscaled.layout(mirror.size(whole), frame, focus)
			part := storedCrop(l, whole)
			f.place, f.picture = l.place, blocks(g.Cells, whole, image.Rectangle{Min: part.Min.Div(resample.Unit), Max: part.Max.Div(resample.Unit)})
			toSRGB(f.picture)
			f.isPixelArt = !isCode && g.Colors > 2
			return f, nil
		}
	}
	if finished {
		f.warnings = append(f.warnings, rescaledWarning(s.Size(), mirror.size(crop.Size()), l.place.Size()))
	} else if isCode && g.Code == grid.QR && opts.Filter == FilterAuto {
		f.warnings = append(f.warnings, tooFineWarning(mirror.size(g.Cells.Rect.Size()), frame))
	}

	if m, ok := d.Image.(*image.RGBA); ok && !opts.adjusts() && s.profile == nil && m.Rect.Size() == size && region.Size() == size.Mul(resample.Unit) {
		f.picture = m
		return f, nil
	}
	m := seen.shrunk
	if m == nil {
		if m, err = resample.Resize(ctx, d.Image, plan.region, plan.via); err != nil {
			return nil, err
		}
	}
	f.picture = plan.finish(m)
	toSRGB(f.picture)
	return f, nil
}

// decodeFor decodes no more pixels than a filter needs to bring a crop to a size.
func (s *Source) decodeFor(ctx context.Context, crop image.Rectangle, size image.Point, filter Filter) (codec.Decoded, error) {
	need := needed(s.stored, crop, size)
	if !s.scalable {
		if filter != FilterAuto {
			need = need.Mul(filterHeadroom)
		}
		need = smaller(need, s.stored)
	}
	d, err := s.decode(ctx, need)
	if err != nil {
		return d, err
	}
	return d, checkSize(d.Size())
}
