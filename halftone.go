package epdconv

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"image"
	"image/color"
	"image/draw"

	"github.com/epdconv/epdconv/dither"
	"github.com/epdconv/epdconv/internal/band"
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
	fills := treatment.Apply(own, lookOptions)
	if fills != nil {
		defer scratch.Give(fills.Pix)
	}
	if dots.Rect != picture.Rect {
		picture = widen(picture, dots.Rect, background)
		defer scratch.Give(picture.Pix)
	}

	drawer := dither.Drawer{Kernel: o.Kernel, Serpentine: o.Serpentine, Tone: o.Tone, Glass: glass, Threshold: o.Threshold}
	if o.Kernel == dither.Auto && o.Look == look.Plain {
		drawer.Kernel = dither.FloydSteinberg
	}
	pattern := drawer
	pattern.Kernel = dither.Bayer
	switch {
	case o.Kernel != dither.Auto || fills == nil:
		drawer.Draw(dots, dots.Rect, picture, dots.Rect.Min)
	case bytes.IndexByte(fills.Pix, 0) < 0:
		pattern.Draw(dots, dots.Rect, picture, dots.Rect.Min)
	default:
		drawer.Draw(dots, dots.Rect, picture, dots.Rect.Min)
		drawThrough(fills, pattern, dots, picture)
	}
	return dots
}

// drawThrough draws the pixels that are opaque in a mask again, with a kernel that treats
// each pixel by itself.
func drawThrough(mask *image.Alpha, drawer dither.Drawer, dots *image.Paletted, picture image.Image) {
	const stripHeight = 32
	all := mask.Rect
	band.Each(all.Dx(), all.Dy(), func(top, bottom int) {
		strip := &image.Paletted{Pix: scratch.Take(all.Dx() * stripHeight), Stride: all.Dx(), Palette: dots.Palette}
		defer scratch.Give(strip.Pix)
		for ; top < bottom; top += stripHeight {
			r := image.Rect(0, top, all.Dx(), min(top+stripHeight, bottom)).Add(all.Min)
			if bytes.IndexByte(mask.Pix[top*mask.Stride:][:r.Dy()*mask.Stride], 0xff) < 0 {
				continue
			}
			strip.Rect = r
			drawer.Draw(strip, r, picture, r.Min)
			for x, y := r.Min.X, r.Min.Y; y < r.Max.Y; y++ {
				copyThrough(mask.Pix[mask.PixOffset(x, y):][:r.Dx()], dots.Pix[dots.PixOffset(x, y):], strip.Pix[strip.PixOffset(x, y):])
			}
		}
	})
}

// copyThrough copies the bits that are set in a mask.
func copyThrough(mask, to, from []uint8) {
	for le := binary.LittleEndian; len(mask) >= 8; mask, to, from = mask[8:], to[8:], from[8:] {
		le.PutUint64(to, le.Uint64(to)&^le.Uint64(mask)|le.Uint64(from)&le.Uint64(mask))
	}
	for x, bits := range mask {
		to[x] = to[x]&^bits | from[x]&bits
	}
}

// widen extends a picture to r with background.
func widen(picture *image.NRGBA, r image.Rectangle, background color.Color) *image.NRGBA {
	wide := &image.NRGBA{Pix: scratch.Take(4 * r.Dx() * r.Dy()), Stride: 4 * r.Dx(), Rect: r}
	draw.Draw(wide, r, image.NewUniform(background), image.Point{}, draw.Src)
	draw.Draw(wide, picture.Rect, picture, picture.Rect.Min, draw.Src)
	return wide
}
