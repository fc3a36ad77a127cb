package compare

import (
	"errors"
	"image"
	"image/color"
	"image/draw"

	"github.com/epdconv/epdconv"
	"github.com/epdconv/epdconv/raster/look"
)

var legend = [...]string{
	look.Untouched: "left to the kernel", look.InPhoto: "photo", look.OnPage: "page",
	look.InStroke: "stroke", look.OnPlate: "plate", look.AtEdge: "edge",
}

// Explanation shows in colours what the look took each part of a frame for, above a legend. The
// frame must have been made with [epdconv.Options.Explain].
func Explanation(frame *epdconv.Frame) (*image.RGBA, error) {
	if frame == nil || frame.Parts == nil {
		return nil, errors.New("the frame was made without the option Explain")
	}
	words, err := newPen(figureSize, color.Black)
	if err != nil {
		return nil, err
	}
	const swatch = figureSize
	size := frame.Parts.Rect.Size()
	width, at := max(size.X, words.width(legend[look.Untouched])+swatch+2*gap), image.Pt(gap/2, size.Y+gap/2)
	var places []image.Point
	for _, name := range legend {
		length := swatch + gap/4 + words.width(name)
		if at.X+length > width {
			at = image.Pt(gap/2, at.Y+lineHeight)
		}
		places, at.X = append(places, at), at.X+length+gap
	}

	sheet := image.NewRGBA(image.Rect(0, 0, width, at.Y+lineHeight+gap/4))
	draw.Draw(sheet, sheet.Rect, image.White, image.Point{}, draw.Src)
	picture, dots := image.Rectangle{Max: size}, frame.Upright()
	draw.Draw(sheet, picture, frame.Parts, frame.Parts.Rect.Min, draw.Src)
	faintly := image.NewUniform(color.Alpha{0x40})
	draw.DrawMask(sheet, picture, dots, dots.Rect.Min, faintly, image.Point{}, draw.Over)
	for part, at := range places {
		box := image.Rectangle{at, at.Add(image.Pt(swatch, swatch))}
		draw.Draw(sheet, box, image.Black, image.Point{}, draw.Src)
		draw.Draw(sheet, box.Inset(1), image.NewUniform(frame.Parts.Palette[part]), image.Point{}, draw.Src)
		words.write(sheet, at.Add(image.Pt(swatch+gap/4, swatch-1)), legend[part])
	}
	return sheet, nil
}
