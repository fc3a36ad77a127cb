package epdconv

import (
	"cmp"
	"image"
	"image/color"
	"image/draw"

	"github.com/epdconv/epdconv/dither"
	"github.com/epdconv/epdconv/internal/scratch"
	"github.com/epdconv/epdconv/raster"
	"github.com/epdconv/epdconv/raster/look"
)

// halftone turns the picture of a frame's window into the inks of its packed area.
func (o *Options) halftone(placed *raster.Placement, frame *Frame) *image.Paletted {
	picture := &image.NRGBA{Pix: placed.Canvas.Pix, Stride: placed.Canvas.Stride, Rect: frame.Window}
	glass := frame.Panel.Glass
	glass.Inks = cmp.Or(o.Inks, glass.Inks)
	glass.DotGain = *cmp.Or(o.DotGain, &glass.DotGain)
	dots := image.NewPaletted(frame.packedArea(), glass.Inks.Palette())
	background := cmp.Or[color.Color](o.Raster.Background, color.White)

	// The background is no part of the picture, and must not pass for a page.
	own, treatment := picture, o.Look
	if o.Raster.Fit != raster.Blur {
		own = picture.SubImage(placed.Area.Add(frame.Window.Min)).(*image.NRGBA)
	}
	o.Theme.Apply(own)
	isFinished := o.Kernel == dither.Auto && copyFinished(dots, picture, background)
	if isFinished || treatment == look.Auto && (placed.PixelArt || adoptDots(own, glass)) {
		treatment = look.Plain
	}
	lookOptions := &look.Options{
		Glass: glass, Tone: o.Tone, SoftEdges: o.SoftEdges,
		Turned: frame.Rotation == raster.Rotate90 || frame.Rotation == raster.Rotate270,
	}
	if o.Explain {
		parts := treatment.Explain(own, lookOptions)
		all := image.NewPaletted(dots.Rect, parts.Palette)
		draw.Draw(all, parts.Rect, parts, parts.Rect.Min, draw.Src)
		frame.Parts = frame.Rotation.Inverse().Paletted(all)
	}
	if isFinished {
		return dots
	}
	if fills := treatment.Apply(own, lookOptions); fills != nil {
		scratch.Give(fills.Pix)
	}
	if dots.Rect != picture.Rect {
		picture = widen(picture, dots.Rect, background)
		defer scratch.Give(picture.Pix)
	}

	drawer := dither.Drawer{Kernel: o.Kernel, Serpentine: o.Serpentine, Tone: o.Tone, Glass: glass, Threshold: o.Threshold}
	if o.Kernel == dither.Auto && o.Look == look.Plain {
		drawer.Kernel = dither.FloydSteinberg
	}
	drawer.Draw(dots, dots.Rect, picture, dots.Rect.Min)
	return dots
}

// widen extends a picture to r with background.
func widen(picture *image.NRGBA, r image.Rectangle, background color.Color) *image.NRGBA {
	wide := &image.NRGBA{Pix: scratch.Take(4 * r.Dx() * r.Dy()), Stride: 4 * r.Dx(), Rect: r}
	draw.Draw(wide, r, image.NewUniform(background), image.Point{}, draw.Src)
	draw.Draw(wide, picture.Rect, picture, picture.Rect.Min, draw.Src)
	return wide
}
