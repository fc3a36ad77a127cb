package label

import (
	"errors"
	"fmt"
	"image"
	"slices"
	"strings"

	"github.com/epdconv/epdconv/internal/enum"
	"github.com/epdconv/epdconv/internal/yamlfile"
	"github.com/epdconv/epdconv/raster/label/internal/fields"
)

const (
	minTextSize, maxTextSize = 6, 1024 // in pixels
	maxTextBytes             = 1 << 14
)

// An anchor says which point of a text its position gives, in the letters of Pillow.
type anchor struct {
	across int  // halves of the width that lie to the left of it
	down   byte // ascender, top, middle, baseline (s), bottom or descender
}

func parseAnchor(v yamlfile.Value) anchor {
	name := enum.Fold(v.Text())
	if len(name) != 2 || !strings.ContainsRune("lmr", rune(name[0])) || !strings.ContainsRune("atmsbd", rune(name[1])) {
		v.Failf("%q is not an anchor: use l, m or r and then a, t, m, s, b or d, such as lt or mm", v.Text())
		return anchor{}
	}
	return anchor{strings.IndexByte("lmr", name[0]), name[1]}
}

// in returns the anchor's place relative to a block's origin.
func (a anchor) in(b *block) image.Point {
	p := image.Pt(b.width*a.across/2, 0)
	switch top, bottom := -b.ascent, (len(b.lines)-1)*b.pitch+b.descent; a.down {
	case 'a':
		p.Y = top
	case 't':
		p.Y = b.ink.Min.Y
	case 'm':
		p.Y = (top + bottom) / 2
	case 'b':
		p.Y = b.ink.Max.Y
	case 'd':
		p.Y = bottom
	}
	return p
}

// inBox returns the anchor's place in something that has no letters.
func (a anchor) inBox(size image.Point) image.Point {
	down := map[byte]int{'m': 1, 's': 2, 'b': 2, 'd': 2}[a.down]
	return image.Pt(size.X*a.across/2, size.Y*down/2)
}

func (p *parser) text(m *yamlfile.Map) drawFunc {
	value, at := p.richText(m), p.point(m.Need("x"), m.Need("y"))
	anchor := parseAnchor(m.Or("lt", "anchor"))
	box := p.textBox(m, anchor)
	return func(c *canvas, values fields.Values) error {
		text, err := value.fill(values)
		if err != nil {
			return err
		}
		_, err = box.draw(c, text, value.inks, at, anchor)
		return err
	}
}

// multiline draws each part of its value as a text of its own, one below the other.
func (p *parser) multiline(m *yamlfile.Map) drawFunc {
	value, at := p.richText(m), p.point(m.Need("x"), m.Need("y", "start_y"))
	pitch, anchor := length(m.Need("offset_y"), p.size.Y, 1), parseAnchor(m.Or("lm", "anchor"))
	box, delimiter := p.textBox(m, anchor), m.Need("delimiter")
	separator := unstyled(delimiter.Text()).String()
	if separator == "" {
		delimiter.Failf(`it is empty: use one such as "|"`)
	}
	return func(c *canvas, values fields.Values) error {
		text, err := value.fill(values)
		if err != nil {
			return err
		}
		var above image.Rectangle
		for i, part := range text.split(separator) {
			// Line breaks only lay a long value out in its file.
			part = slices.DeleteFunc(part, func(c styledChar) bool { return c.char == '\n' || c.char == '\r' })
			area, err := box.draw(c, part, value.inks, at.Add(image.Pt(0, i*pitch)), anchor)
			if err != nil {
				return err
			}
			if 3*area.Intersect(above).Dy() > above.Dy() {
				return fmt.Errorf("%s overlaps the line above: raise offset_y", quote(part.String()))
			}
			above = area
		}
		return nil
	}
}

// draw lays a text out with its anchor at a point, and returns the box of its ink.
func (t *textBox) draw(c *canvas, text styledText, inks []paint, at image.Point, a anchor) (image.Rectangle, error) {
	b, err := t.layOut(text)
	if err != nil {
		return image.Rectangle{}, err
	}
	origin := at.Sub(a.in(b))
	if err := c.write(b, origin, inks...); err != nil {
		return image.Rectangle{}, fmt.Errorf("%s %w", quote(text.String()), err)
	}
	return b.ink.Add(origin), nil
}

func (p *parser) textBox(m *yamlfile.Map, a anchor) *textBox {
	box := &textBox{
		fonts:     p.fontList(m.Or("regular", "font")),
		largest:   min(length(m.Or("20", "size"), p.size.Y, minTextSize), maxTextSize),
		limit:     image.Pt(optionalLength(m, p.size.X, "max_width"), optionalLength(m, p.size.Y, "max_height")),
		truncates: m.Or("false", "truncate").Bool(),
		spacing:   -1,
		align:     a.across,
	}
	if v, ok := m.Get("align"); ok {
		box.align = choose(v, map[string]int{"left": 0, "center": 1, "centre": 1, "right": 2})
	}
	if v, ok := m.Get("spacing"); ok {
		box.spacing = v.Int(0, maxSide)
	}
	shrinks, least := m.Or("false", "shrink").Bool(), length(m.Or("10", "min_size"), p.size.Y, minTextSize)
	if box.smallest = box.largest; shrinks {
		box.smallest = min(least, box.largest)
	}
	if (shrinks || box.truncates) && box.limit == (image.Point{}) {
		m.Failf("shrink and truncate need max_width or max_height")
	}
	// With no height to fill, text that may shrink or be cut stays on one line.
	box.wraps = box.limit.X > 0 && (box.limit.Y > 0 || !shrinks && !box.truncates)
	return box
}

// write draws a block with its origin at a point.
func (c *canvas) write(b *block, at image.Point, inks ...paint) error {
	if b.ink.Empty() {
		return nil
	}
	if err := c.checkInside(b.ink.Add(at)); err != nil {
		return err
	}
	inks = slices.Clone(inks)
	for i, ink := range inks {
		inks[i] = c.legible(ink, b.ink.Add(at), b.ascent+b.descent)
	}
	for i, l := range b.lines {
		origin := at.Add(b.origin(i))
		box, _ := l.measure()
		if err := c.claim(box.Add(origin), false); err != nil {
			return err
		}
		for x, letter := range l.places() {
			if !c.stamp(letter.mask, origin.Add(image.Pt(x, 0)), inks[letter.ink]) && !letter.mask.Rect.Empty() && letter.advance > 0 {
				return errors.New("has the colour of what lies behind it")
			}
		}
	}
	return nil
}
