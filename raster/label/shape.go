package label

import (
	"image"

	"github.com/epdconv/epdconv/internal/yamlfile"
	"github.com/epdconv/epdconv/raster/label/internal/fields"
)

// Shapes may run off the edge, and both of their ends are included.

// A shapeStyle says how a shape is painted. The outline lies inside the shape.
type shapeStyle struct {
	fill, outline paint
	filled        bool
	width         int
}

// thinStroke is the most pixels of a stroke that can cross text and leave it readable.
const thinStroke = 2

func (p *parser) shapeStyle(m *yamlfile.Map, width int) shapeStyle {
	s, outline := shapeStyle{width: width}, "black"
	if v, ok := m.Get("fill"); ok {
		s.fill, s.filled, outline = p.ink(v), true, v.Text()
	}
	s.outline = p.ink(m.Or(outline, "outline"))
	return s
}

func (p *parser) outlineWidth(m *yamlfile.Map) int { return length(m.Or("1", "width"), p.size.Y, 0) }

// slanted is the style for an outline that is not all level and upright.
func (s shapeStyle) slanted() shapeStyle {
	if s.outline != s.fill {
		s.outline = s.outline.forStroke(s.width, false)
	}
	return s
}

func (s shapeStyle) paint(c *canvas, inside, outline region) {
	if s.filled {
		c.cover(inside, s.fill)
	}
	if s.outline != s.fill {
		s.outline = s.outline.forStroke(s.width, true)
	}
	c.cover(outline, s.outline)
}

// shape draws a shape that must not hide text or codes.
func (s shapeStyle) shape(inside, outline region) drawFunc {
	return func(c *canvas, _ fields.Values) error {
		if s.paint(c, inside, outline); s.filled {
			return c.checkUncovered(union(inside, outline), false)
		}
		return c.checkUncovered(outline, s.width <= thinStroke)
	}
}

func spanning(a, b image.Point) image.Rectangle {
	r := image.Rectangle{a, b}.Canon()
	return image.Rectangle{r.Min, r.Max.Add(image.Pt(1, 1))}
}

func (p *parser) bounds(m *yamlfile.Map) image.Rectangle {
	return spanning(p.point(m.Need("x_start"), m.Need("y_start")), p.point(m.Need("x_end"), m.Need("y_end")))
}

// disc returns the middle of a circle, and the square around it.
func (p *parser) disc(m *yamlfile.Map) (image.Point, image.Rectangle) {
	middle := p.point(m.Need("x"), m.Need("y"))
	return middle, spanning(middle, middle).Inset(-length(m.Need("radius"), p.size.Y, 1))
}

func (p *parser) circle(m *yamlfile.Map) drawFunc {
	_, square := p.disc(m)
	return p.oval(m, square)
}

func (p *parser) ellipse(m *yamlfile.Map) drawFunc { return p.oval(m, p.bounds(m)) }

func (p *parser) oval(m *yamlfile.Map, r image.Rectangle) drawFunc {
	style := p.shapeStyle(m, p.outlineWidth(m)).slanted()
	inside := ellipseShape(r.Inset(style.width))
	return style.shape(inside.region(), ellipseShape(r).without(inside))
}

func (p *parser) polygon(m *yamlfile.Map) drawFunc {
	const maxCorners = 256
	list := m.Need("points")
	points := list.List("point")
	if len(points) < 3 || len(points) > maxCorners {
		list.Failf("a polygon has 3 to %d, not %d", maxCorners, len(points))
		points = nil
	}
	corners := make([]image.Point, len(points))
	for i, point := range points {
		if pair := point.List("number"); len(pair) == 2 {
			corners[i] = p.point(pair[0], pair[1])
		} else {
			point.Failf("expected x and y, such as [10, 20]")
		}
	}
	outline := func(within image.Rectangle, yield func(image.Rectangle)) {
		for i, corner := range corners {
			edgeRegion(corner, corners[(i+1)%len(corners)])(within, yield)
		}
	}
	return p.shapeStyle(m, 1).slanted().shape(polygonRegion(corners), outline)
}
