package label

import (
	"image"
	"strings"

	"github.com/fogleman/gg"

	"github.com/epdconv/epdconv/internal/enum"
	"github.com/epdconv/epdconv/internal/yamlfile"
	"github.com/epdconv/epdconv/raster/label/internal/fields"
)

// radii are those of a rectangle's corners, clockwise from the top right.
type radii [4]int

func (p *parser) radii(m *yamlfile.Map) (r radii) {
	usual := "0"
	if _, ok := m.Get("corners"); ok {
		usual = "10"
	}
	radius, names := length(m.Or(usual, "radius"), p.size.Y, 0), m.Or("all", "corners")
	for name := range strings.SplitSeq(names.Text(), ",") {
		corners, ok := map[string][]int{
			"all": {0, 1, 2, 3}, "top-right": {0}, "bottom-right": {1}, "bottom-left": {2}, "top-left": {3},
		}[enum.Fold(name)]
		if !ok {
			names.Failf("%q is not known: use all, or some of top_left, top_right, bottom_left and bottom_right with commas between", name)
		}
		for _, corner := range corners {
			r[corner] = radius
		}
	}
	return r
}

// rounded returns what is visible of a rectangle that is inset by some pixels.
func (radii radii) rounded(whole image.Rectangle, inset int, visible image.Rectangle) convex {
	r := whole.Inset(inset)
	for i, radius := range radii {
		radii[i] = max(0, min(radius-inset, r.Dx()/2, r.Dy()/2))
	}
	if radii == [4]int{} {
		return boxShape(r)
	}
	return trace(whole.Intersect(visible), func(dc *gg.Context) {
		dc.MoveTo(float64(r.Min.X+radii[3]), float64(r.Min.Y))
		a, b, c, d := radii[0], radii[1], radii[2], radii[3]
		for i, corner := range [4]struct{ start, middle image.Point }{
			{image.Pt(r.Max.X-a, r.Min.Y), image.Pt(r.Max.X-a, r.Min.Y+a)},
			{image.Pt(r.Max.X, r.Max.Y-b), image.Pt(r.Max.X-b, r.Max.Y-b)},
			{image.Pt(r.Min.X+c, r.Max.Y), image.Pt(r.Min.X+c, r.Max.Y-c)},
			{image.Pt(r.Min.X, r.Min.Y+d), image.Pt(r.Min.X+d, r.Min.Y+d)},
		} {
			degrees := (270 + 90*i) % 360
			dc.LineTo(float64(corner.start.X), float64(corner.start.Y))
			dc.DrawArc(float64(corner.middle.X), float64(corner.middle.Y), float64(radii[i]), gg.Radians(float64(degrees)), gg.Radians(float64(degrees+90)))
		}
		dc.ClosePath()
		dc.Fill()
	})
}

func (radii radii) regions(r image.Rectangle, width int, visible image.Rectangle) (inside, outline region) {
	hole := radii.rounded(r, width, visible)
	return hole.region(), radii.rounded(r, 0, visible).without(hole)
}

func (p *parser) rectangle(m *yamlfile.Map) drawFunc {
	r, radii, style := p.bounds(m), p.radii(m), p.shapeStyle(m, p.outlineWidth(m))
	inside, outline := radii.regions(r, style.width, image.Rectangle{Max: p.size})
	return func(c *canvas, _ fields.Values) error {
		if style.paint(c, inside, outline); style.filled {
			return c.checkClear(r, false)
		}
		return nil
	}
}

func (p *parser) rectanglePattern(m *yamlfile.Map) drawFunc {
	first := p.point(m.Need("x_start"), m.Need("y_start"))
	size := image.Pt(length(m.Need("x_size"), p.size.X, 1), length(m.Need("y_size"), p.size.Y, 1))
	gap := image.Pt(length(m.Need("x_offset"), p.size.X, 0), length(m.Need("y_offset"), p.size.Y, 0))
	count := image.Pt(m.Need("x_repeat").Int(0, maxSide), m.Need("y_repeat").Int(0, maxSide))
	if size.X > p.size.X || size.Y > p.size.Y {
		m.Failf("a rectangle of %dx%d is larger than the %dx%d label", size.X, size.Y, p.size.X, p.size.Y)
		size = image.Pt(1, 1)
	}
	cell, style := image.Rectangle{Max: size}, p.shapeStyle(m, p.outlineWidth(m))
	inside, outline := p.radii(m).regions(cell, style.width, cell)
	return style.shape(inside.tiled(size, first, size.Add(gap), count), outline.tiled(size, first, size.Add(gap), count))
}
