package label

import (
	"image"
	"math"

	"github.com/fogleman/gg"

	"github.com/epdconv/epdconv/internal/yamlfile"
	"github.com/epdconv/epdconv/raster/label/internal/fields"
)

func (p *parser) line(m *yamlfile.Map) drawFunc {
	y := m.Need("y_start")
	from, to := p.point(m.Need("x_start"), y), p.point(m.Need("x_end"), m.Or(y.Text(), "y_end"))
	ink, width := p.ink(m.Or("black", "fill", "color")), length(m.Or("1", "width"), p.size.Y, 1)
	straight := from.X == to.X || from.Y == to.Y
	shape := boxShape(straightLine(from, to, width))
	if !straight {
		shape = trace(image.Rectangle{from, to}.Canon().Inset(-width-1).Intersect(image.Rectangle{Max: p.size}), func(dc *gg.Context) {
			// An odd width lies evenly about the middle of a pixel, and an even one about a corner.
			centre := float64(float64(width%2) / 2) // the conversion forbids a fused multiply-add
			dc.DrawLine(float64(from.X)+centre, float64(from.Y)+centre, float64(to.X)+centre, float64(to.Y)+centre)
			dc.SetLineWidth(float64(width))
			dc.SetLineCapSquare()
			dc.Stroke()
		})
	} else if from == to {
		shape = nothing
	}
	stroke := shape.region()
	dash, space := length(m.Or("5", "dash_length"), p.size.Y, 1), length(m.Or("3", "space_length"), p.size.Y, 1)
	if m.Or("false", "dashed").Bool() {
		stroke = stroke.where(dashes(from, to, dash, space))
	}
	return func(c *canvas, _ fields.Values) error {
		c.cover(stroke, ink.forStroke(width, straight))
		return nil
	}
}

func straightLine(from, to image.Point, width int) image.Rectangle {
	r := spanning(from, to)
	if from.Y == to.Y {
		r.Min.Y, r.Max.Y = from.Y-width/2, from.Y-width/2+width
	} else {
		r.Min.X, r.Max.X = from.X-width/2, from.X-width/2+width
	}
	return r
}

// dashes returns a test for the pixels of a line that lie in a dash.
func dashes(from, to image.Point, dash, space int) func(image.Point) bool {
	way := to.Sub(from)
	distance := max(1, int(math.Sqrt(float64(way.X*way.X+way.Y*way.Y))))
	return func(at image.Point) bool {
		at = at.Sub(from)
		return max(0, at.X*way.X+at.Y*way.Y)/distance%(dash+space) < dash
	}
}

// trace returns the pixels of an area that draw covers at least half of.
func trace(area image.Rectangle, draw func(*gg.Context)) convex {
	if area.Empty() {
		return nothing
	}
	picture := image.NewRGBA(image.Rectangle{Max: area.Size()})
	dc := gg.NewContextForRGBA(picture)
	dc.Translate(float64(-area.Min.X), float64(-area.Min.Y))
	dc.SetColor(black)
	draw(dc)
	runs := make([][2]int32, area.Dy())
	for y := range runs {
		row, from, to := picture.Pix[y*picture.Stride:], 0, area.Dx()
		for from < to && row[4*from+3] < halfCover {
			from++
		}
		for from < to && row[4*to-1] < halfCover {
			to--
		}
		runs[y] = [2]int32{int32(area.Min.X + from), int32(area.Min.X + to)}
	}
	return func(y int) (from, to int) {
		if y < area.Min.Y || y >= area.Max.Y {
			return 0, 0
		}
		return int(runs[y-area.Min.Y][0]), int(runs[y-area.Min.Y][1])
	}
}
