package label

import (
	"fmt"
	"slices"
	"strings"

	"github.com/epdconv/epdconv/internal/enum"
	"github.com/epdconv/epdconv/internal/yamlfile"
	"github.com/epdconv/epdconv/raster/label/internal/fields"
)

// conditional reads the keys that can hide an element, after all its others.
func (p *parser) conditional(m *yamlfile.Map, draw drawFunc) drawFunc {
	var guards []string // the fields that hide it by being empty
	if v, ok := m.Get("hide_if_empty"); ok {
		if guards = p.pattern(v).Keys(); len(guards) == 0 && v.Bool() {
			if guards = slices.Clone(p.elementFields); len(guards) == 0 {
				v.Failf(`the element has no field: name one, as in "{{.offer}}"`)
			}
		}
	}
	v := m.Or("true", "visible")
	visible := p.pattern(v)
	if len(visible.Keys()) == 0 {
		_, err := isTrue(v.Text())
		v.Check(err)
	}
	for _, key := range p.elementFields {
		if !slices.Contains(guards, key) && !slices.Contains(visible.Keys(), key) {
			p.required = append(p.required, key)
		}
	}
	p.elementFields = nil
	return func(c *canvas, values fields.Values) error {
		for _, key := range guards {
			if value, given := values[key]; !given {
				return fmt.Errorf("there is no value for the field %q", key)
			} else if strings.TrimSpace(value.Text) == "" {
				return nil
			}
		}
		word, err := visible.Fill(values)
		if err != nil {
			return err
		}
		if shown, err := isTrue(word); !shown {
			return err
		}
		return draw(c, values)
	}
}

// isTrue refuses other words, since a spreadsheet's FALSCH must not show an offer.
func isTrue(word string) (bool, error) {
	switch enum.Fold(word) {
	case "true", "yes", "on", "1":
		return true, nil
	case "false", "no", "off", "0", "none", "":
		return false, nil
	}
	return false, fmt.Errorf("%s is neither true nor false: for visible, use those, yes and no, or 1 and 0", quote(word))
}

// optional reports whether every element that uses a field is hidden when that is empty.
func (t *Template) optional(key string) bool {
	return slices.Contains(t.fields, key) && !slices.Contains(t.required, key)
}
