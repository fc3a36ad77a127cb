// Package epdconv turns pictures into the RAM bytes of e-paper controllers.
//
// [Convert] runs the stages in order: package raster fits the picture, packages
// palette and dither turn it into inks, and package pack lays those out for a
// panel from package panel. Package export writes the result to files, and package
// driver/host shows it on the glass.
//
// Nothing here prints, exits or panics on input, and all of it is safe for
// concurrent use.
package epdconv

import (
	"cmp"
	"context"
	"errors"
	"image"

	"github.com/epdconv/epdconv/internal/scratch"
	"github.com/epdconv/epdconv/panel"
	"github.com/epdconv/epdconv/raster"
)

// Convert fits, dithers and packs a picture for a panel.
func Convert(img image.Image, p panel.Panel, opts *Options) (*Frame, error) {
	return ConvertSource(raster.FromImage(img), p, opts)
}

// ConvertSource is like [Convert] for a file that [raster.Open] or [raster.Read]
// has opened. It honours the file's orientation, and decodes no more than it needs.
func ConvertSource(source *raster.Source, p panel.Panel, opts *Options) (*Frame, error) {
	return ConvertContext(context.Background(), source, p, opts)
}

// ConvertContext is like [ConvertSource], but stops, together with any outside
// program, once ctx is done.
func ConvertContext(ctx context.Context, source *raster.Source, p panel.Panel, opts *Options) (*Frame, error) {
	if source == nil {
		return nil, errors.New("there is no picture to convert")
	}
	o := *cmp.Or(opts, new(Options))
	frame, err := o.emptyFrame(p, source.Size())
	if err != nil {
		return nil, err
	}
	o.Raster.Rotate = frame.Rotation
	if named, ok := o.Raster.Background.(inkName); ok && cmp.Or(o.Inks, frame.Panel.Glass.Inks).Has(named.ink) {
		o.Raster.Background = named.ink
	}
	placed, err := source.Place(ctx, frame.Window.Size(), &o.Raster)
	if err != nil {
		return nil, err
	}
	defer scratch.Give(placed.Canvas.Pix)
	frame.Image = o.halftone(placed, frame)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	frame.Warnings = frame.warnings(placed)
	if frame.Planes, err = frame.Layout.Pack(frame.Image); err != nil {
		return nil, err
	}
	return frame, nil
}
