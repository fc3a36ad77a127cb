package look

import (
	"image"
	"image/color"
)

// A Part is something that a look takes a pixel for.
type Part uint8

// The parts, which are the indices of [Look.Explain].
const (
	Untouched Part = iota // left to the kernel
	InPhoto               // given the photo look
	OnPage                // the pale or dark ground of a page, which prints clean
	InStroke              // text or a thin line, which prints solid
	OnPlate               // cleared of dots, so that text can be read
	AtEdge                // the settled edge of a fill, or a line between two
)

// Explain returns the [Part] of each pixel of an opaque picture, which stays as it is.
func (l Look) Explain(m *image.NRGBA, opts *Options) *image.Paletted {
	parts := image.NewPaletted(m.Rect, color.Palette{
		Untouched: color.RGBA{0xff, 0xff, 0xff, 0xff}, InPhoto: color.RGBA{0x3c, 0xb4, 0x4b, 0xff},
		OnPage: color.RGBA{0x9e, 0xc9, 0xff, 0xff}, InStroke: color.RGBA{0xd0, 0x00, 0x30, 0xff},
		OnPlate: color.RGBA{0xff, 0xd0, 0x00, 0xff}, AtEdge: color.RGBA{0x70, 0x30, 0xd0, 0xff},
	})
	if l == Plain || m.Rect.Empty() {
		return parts
	}
	p := l.planFor(atOrigin(m), opts.orDefault())
	if p == nil {
		fillAll(parts.Pix, uint8(InPhoto))
		return parts
	}
	defer p.release()
	for y := range m.Rect.Dy() {
		for x := range m.Rect.Dx() {
			parts.Pix[y*parts.Stride+x] = uint8(p.partAt(x, y))
		}
	}
	return parts
}

func (p *plan) partAt(x, y int) Part {
	m, c := mark(p.marks.at(x, y)), p.page.cleaned(p.colorAt(x, y), pageFade)
	isGraphic := p.tile(image.Pt(x, y).Div(tileSide)).graphic > whole/2
	switch {
	case m.kind() == asStroke:
		return InStroke
	case isGraphic && (c == white || c == black):
		return OnPage
	case m.kind() == asEdge:
		return AtEdge
	case m != 0:
		return OnPlate
	case !isGraphic:
		return InPhoto
	}
	return Untouched
}
