package label

import (
	"fmt"
	"image"
	"math"
	"strconv"
	"strings"

	"github.com/epdconv/epdconv/internal/yamlfile"
	"github.com/epdconv/epdconv/raster/label/internal/fields"
)

func (p *parser) progressBar(m *yamlfile.Map) drawFunc {
	r, width, v := p.bounds(m), p.outlineWidth(m), m.Need("progress")
	progress := p.pattern(v)
	if len(progress.Keys()) == 0 {
		_, err := parseProgress(v.Text())
		v.Check(err)
	}
	way := choose(m.Or("right", "direction"), map[string]image.Point{"right": {1, 0}, "left": {-1, 0}, "down": {0, 1}, "up": {0, -1}})
	background, fill, outline := p.ink(m.Or("white", "background")), p.ink(m.Or("accent", "fill")), p.ink(m.Or("black", "outline"))
	if fill == background {
		m.Failf("fill and background are the same on this panel")
	}
	inside := r.Inset(width)
	size := min(max(inside.Dy()*3/4, minTextSize), maxTextSize)
	caption := &textBox{fonts: p.fontList(m.Or("bold", "font", "font_name")), largest: size, smallest: minTextSize, limit: inside.Size(), spacing: -1}
	captioned := m.Or("false", "show_percentage").Bool()
	return func(c *canvas, values fields.Values) error {
		text, err := progress.Fill(values)
		if err != nil {
			return err
		}
		percent, err := parseProgress(text)
		if err != nil {
			return err
		}
		if err := c.checkClear(r, false); err != nil {
			return err
		}
		c.fill(r, outline.forStroke(width, true))
		c.fill(inside, background)
		rest := func(whole int) int { return whole - int(math.Round(float64(whole)*percent/100)) }
		c.fill(inside.Intersect(inside.Sub(image.Pt(way.X*rest(inside.Dx()), way.Y*rest(inside.Dy())))), fill)
		if !captioned {
			return nil
		}
		return c.writeOnPlate(caption, fmt.Sprintf("%.0f%%", percent), inside)
	}
}

// writeOnPlate centres black text in an area, on white so that it reads over any fill.
func (c *canvas) writeOnPlate(box *textBox, text string, area image.Rectangle) error {
	b, err := box.layOut(unstyled(text))
	if err != nil {
		return err
	}
	origin := area.Min.Add(area.Size().Sub(b.ink.Size()).Div(2)).Sub(b.ink.Min)
	c.fill(b.ink.Add(origin).Inset(-2).Intersect(area), solid(white))
	if err := c.write(b, origin, solid(black)); err != nil {
		return fmt.Errorf("%s %w", quote(text), err)
	}
	return nil
}

// parseProgress reads a percentage as spreadsheets write it. 1,000 may be a thousand.
func parseProgress(text string) (float64, error) {
	number := strings.TrimSpace(strings.TrimSuffix(strings.TrimSpace(text), "%"))
	whole, decimals, hasComma := strings.Cut(number, ",")
	if hasComma && (len(decimals) != 3 || whole == "0") {
		number = whole + "." + decimals
	}
	percent, err := strconv.ParseFloat(number, 64)
	if err != nil || !(0 <= percent && percent <= 100) {
		return 0, fmt.Errorf("the progress %s is not a number from 0 to 100", quote(text))
	}
	return math.Abs(percent), nil
}
