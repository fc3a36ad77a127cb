package screens

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"path/filepath"

	"github.com/epdconv/epdconv/internal/secret"
	"github.com/epdconv/epdconv/raster"
	"github.com/epdconv/epdconv/raster/label"
)

// A templateSource draws a label, and again when any file that went into it changes.
type templateSource struct {
	screen *Screen
	last   memo
	used   []string // the fonts and pictures of the last label
}

func (t *templateSource) look(ctx context.Context, step step, _ place) (*picture, place, error) {
	c := &t.screen.config
	if step != check {
		t.last = memo{}
	}
	paths := append([]string{c.Source}, t.used...)
	if c.Data != "" {
		paths = append(paths, c.Data)
	}
	name := filepath.Base(secret.Path(c.Source))
	picture, err := t.last.get(ctx, paths, func() (*picture, error) { return t.draw(ctx, name) })
	if err != nil {
		return nil, place{}, fmt.Errorf("%s: %w", name, err)
	}
	return picture, place{}, nil
}

// takesRotation reports whether the screen leaves it to a template to say how it hangs.
func (c *Config) takesRotation() bool {
	return isTemplate(c.Source) && c.Settings["rotate"] == "" && c.Options.Raster.Rotate == raster.Rotate0
}

func (t *templateSource) draw(ctx context.Context, name string) (*picture, error) {
	c := &t.screen.config
	file, err := readText(c.Source, label.MaxTemplateSize)
	if err != nil {
		return nil, err
	}
	parsing := label.Options{Inks: cmp.Or(c.Options.Inks, c.Panel.Glass.Inks).Palette(), Folder: filepath.Dir(c.Source)}
	if !c.takesRotation() {
		parsing.Rotate = c.Options.Raster.Rotate
	}
	options := c.Options
	return t.screen.convert(ctx, name, &options, func(context.Context) (*raster.Source, error) {
		template, err := label.Parse(file, c.Panel.Bounds().Size(), &parsing)
		if err != nil {
			return nil, err
		}
		row, err := t.row(template)
		if err != nil {
			return nil, err
		}
		t.used, options.Raster.Rotate = template.Files(row.Values()), template.Rotation()
		drawn, err := template.DrawRow(row)
		return raster.FromImage(drawn), err
	})
}

func (t *templateSource) row(template *label.Template) (label.Row, error) {
	c := &t.screen.config
	options := &label.TableOptions{Shared: c.Fields, Encoding: c.Encoding, Sheet: c.Sheet, Folder: filepath.Dir(c.Data)}
	if c.Data == "" {
		row, err := template.SingleRow(options)
		return row, cmp.Or(err, row.Err)
	}
	var table *label.Table
	file, err := readText(c.Data, label.MaxTableSize)
	if err == nil {
		table, err = template.ReadTable(bytes.NewReader(file), options)
	}
	switch {
	case err != nil:
	case len(table.Rows) != 1:
		err = fmt.Errorf("a screen shows one row, and there are %d", len(table.Rows))
	default:
		err = table.Rows[0].Err
	}
	if err != nil {
		return label.Row{}, fmt.Errorf("%s: %w", filepath.Base(secret.Path(c.Data)), err)
	}
	return table.Rows[0], nil
}
