package label

import (
	"errors"
	"fmt"
	"image"
	"strings"

	"github.com/epdconv/epdconv/internal/yamlfile"
	"github.com/epdconv/epdconv/raster"
	"github.com/epdconv/epdconv/raster/label/internal/fields"
)

func (p *parser) image(m *yamlfile.Map) drawFunc {
	source := m.Need("url", "path")
	name, at := p.pattern(source), p.point(m.Need("x"), m.Need("y"))
	p.pictures = append(p.pictures, name)
	extent := func(from, whole int, names ...string) int {
		if v, ok := m.Get(names...); ok {
			return min(lengthUpTo(200, v, whole, 1), maxSide) // to crop it, a picture may run off the edge
		}
		return whole - from
	}
	size := image.Pt(extent(at.X, p.size.X, "xsize", "width"), extent(at.Y, p.size.Y, "ysize", "height"))
	if err := checkSize(size); err != nil {
		m.Failf("it starts beyond the %dx%d label", p.size.X, p.size.Y)
	}
	if p.used.picturePixels += size.X * size.Y; len(p.pictures) > maxPictures || p.used.picturePixels > maxPicturePixels {
		m.Failf("a template may have %d pictures, of %d million pixels in all", maxPictures, maxPicturePixels/1_000_000)
	}
	fit := choose(m.Or("contain", "resize_method", "fit"),
		map[string]raster.Fit{"contain": raster.Contain, "cover": raster.Cover, "crop": raster.Cover, "stretch": raster.Stretch, "none": raster.Unscaled})
	load := func(values fields.Values) (*picture, error) {
		path, err := name.Fill(values)
		switch {
		case err != nil:
			return nil, err
		case path == "":
			return nil, errors.New("the picture has no name")
		case strings.Contains(path, "://"):
			return nil, fmt.Errorf("%s is not a local file; download it first", quote(path))
		}
		if err := checkWithin(source.Text(), path); err != nil {
			return nil, err
		}
		return p.store.get(p.files, path, size, fit)
	}
	if len(name.Keys()) == 0 && m.Err() == nil {
		fixed, err := load(nil)
		source.Check(err)
		load = func(fields.Values) (*picture, error) { return fixed, err }
	}
	return func(c *canvas, values fields.Values) error {
		pic, err := load(values)
		if err != nil {
			return err
		}
		c.lay(pic, at)
		return c.checkClear(pic.opaque.Add(at), false)
	}
}

func (c *canvas) lay(pic *picture, at image.Point) {
	r := pic.onBlack.Rect.Add(at).Intersect(c.Rect)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		from := pic.onBlack.PixOffset(r.Min.X-at.X, y-at.Y)
		row := c.Pix[c.PixOffset(r.Min.X, y):][:4*r.Dx()]
		for i, behind := range row {
			dark, light := int(pic.onBlack.Pix[from+i]), int(pic.onWhite.Pix[from+i])
			row[i] = uint8(dark + (light-dark)*int(behind)/0xff)
		}
	}
}
