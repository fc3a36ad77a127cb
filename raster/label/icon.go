package label

import (
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"path/filepath"
	"strings"

	"golang.org/x/image/font/sfnt"

	"github.com/epdconv/epdconv/internal/enum"
	"github.com/epdconv/epdconv/internal/yamlfile"
	"github.com/epdconv/epdconv/raster/label/internal/fields"
)

const iconFontFile = "materialdesignicons-webfont.ttf"

// An iconSet is a font whose glyphs have names.
type iconSet struct {
	*typeface
	byName     map[string]sfnt.GlyphIndex
	hasAliases bool
}

func (p *parser) icon(m *yamlfile.Map) drawFunc {
	v := m.Need("value")
	name, at := p.pattern(v), p.point(m.Need("x"), m.Need("y"))
	size := min(length(m.Need("size"), p.size.Y, minTextSize), maxTextSize)
	ink, anchor := p.ink(m.Or("black", "color", "fill")), parseAnchor(m.Or("la", "anchor"))
	font := m.Or("", "font")
	icons, err := p.iconSet(font.Text())
	if font.Check(err); err == nil && len(name.Keys()) == 0 {
		_, err := icons.find(v.Text())
		v.Check(err)
	}
	return func(c *canvas, values fields.Values) error {
		text, err := name.Fill(values)
		if err != nil {
			return err
		}
		g, ascent, err := icons.draw(text, size)
		if err != nil {
			return err
		}
		origin := at.Sub(anchor.inBox(image.Pt(size, size))).Add(image.Pt(0, ascent))
		area := g.mask.Rect.Add(origin)
		if err = c.checkInside(area); err == nil {
			err = c.claim(area, false)
		}
		if err == nil && !c.stamp(g.mask, origin, c.legible(ink, area, size)) && !area.Empty() {
			err = errors.New("has the colour of what lies behind it")
		}
		if err != nil {
			return fmt.Errorf("the icon %s %w", quote(text), err)
		}
		return nil
	}
}

// iconSet loads the font at a path, or for "" the installed one.
func (p *parser) iconSet(path string) (*iconSet, error) {
	if path == "" && p.FS == nil {
		path = installedPath(iconFontFile)
	}
	if path == "" {
		return nil, fmt.Errorf("icons need Material Design Icons: give the path of %s as font, "+
			"or install it (on Debian, fonts-materialdesignicons-webfont)", iconFontFile)
	}
	t, err := p.namedTypeface(path)
	if err != nil {
		return nil, err
	}
	if known := p.iconSets[t]; known != nil {
		return known, nil
	}
	icons := &iconSet{typeface: t, byName: t.glyphNames()}
	if p.iconSets == nil {
		p.iconSets = map[*typeface]*iconSet{}
	}
	p.iconSets[t] = icons
	return icons, icons.addAliases(p.files, filepath.ToSlash(filepath.Join(filepath.Dir(path), "meta.json")))
}

// addAliases reads the icons' catalogue, if there is one. The font itself has one name for each.
func (s *iconSet) addAliases(from files, path string) error {
	const maxBytes = 8 << 20
	id, missing := from.find(path)
	if s.hasAliases = missing == nil; !s.hasAliases {
		return nil
	}
	if id.size > maxBytes {
		return fmt.Errorf("%s is larger than the limit of %d MiB", from.path(path), maxBytes>>20)
	}
	var catalogue []struct {
		Name    string   `json:"name"`
		Aliases []string `json:"aliases"`
	}
	file, err := from.read(id)
	if err == nil {
		err = json.Unmarshal(file, &catalogue)
	}
	if err != nil {
		return fmt.Errorf("%s is not a list of icons with their aliases: %w", from.path(path), err)
	}
	for _, icon := range catalogue {
		for _, alias := range icon.Aliases {
			if s.byName[alias] == 0 {
				s.byName[alias] = s.byName[icon.Name]
			}
		}
	}
	return nil
}

func (s *iconSet) find(name string) (sfnt.GlyphIndex, error) {
	index := s.byName[strings.TrimPrefix(enum.Fold(name), "mdi:")]
	switch {
	case index != 0:
		return index, nil
	case s.hasAliases:
		return 0, fmt.Errorf("the font %s has no icon %s", s.name, quote(name))
	}
	return 0, fmt.Errorf("the font %s has no icon %s: a later icon needs a later font, and an alias needs meta.json beside it", s.name, quote(name))
}

// draw returns an icon, and how far its baseline lies below the top of its square.
func (s *iconSet) draw(name string, size int) (g *glyph, ascent int, err error) {
	index, err := s.find(name)
	if err != nil {
		return nil, 0, err
	}
	f, err := s.at(em{pixels: size})
	if err != nil {
		return nil, 0, err
	}
	g, err = f.symbol(index)
	return g, f.ascent, err
}
