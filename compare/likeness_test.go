package compare

import (
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/epdconv/epdconv"
	"github.com/epdconv/epdconv/internal/testenv"
	"github.com/epdconv/epdconv/palette"
	"github.com/epdconv/epdconv/panel"
	"github.com/epdconv/epdconv/raster"
)

func TestLikenessOfKnownPictures(t *testing.T) {
	// On this glass the inks are their pure colours.
	ideal := palette.Set{Inks: palette.BWRY}
	for _, ink := range ideal.Inks.List() {
		ideal.Colors[ink] = color.RGBAModel.Convert(ink).(color.RGBA)
	}
	r := image.Rect(0, 0, 48, 8)
	stripes := func(a, b palette.Ink) *image.Paletted {
		return pattern(r, func(x, _ int) palette.Ink { return []palette.Ink{a, b}[x/4%2] })
	}
	for _, c := range []struct {
		name   string
		source image.Image
		dots   *image.Paletted
		glass  palette.Set
		want   Likeness
	}{
		{"a copy", stripes(palette.Red, palette.White), stripes(palette.Red, palette.White), ideal, Likeness{0, 1, 1}},
		{"dull black and white", stripes(palette.Black, palette.White), stripes(palette.Black, palette.White), palette.BlackWhite, Likeness{0, 1, 1}},
		{"red as black", image.NewUniform(palette.Red), stripes(palette.Black, palette.Black), ideal, Likeness{math.Hypot(53.24, 104.55), 0, 0}},
		{"nothing", image.Black, &image.Paletted{}, ideal, Likeness{}},
	} {
		got := MeasureLikeness(c.source, c.dots, c.glass)
		if !(math.Abs(got.Error-c.want.Error) < 0.05 && math.Abs(got.Detail-c.want.Detail) < 0.005 && math.Abs(got.Chroma-c.want.Chroma) < 0.001) {
			t.Errorf("%s: got %+v, want %+v", c.name, got, c.want)
		}
	}
}

func TestDefaultLikenessOfPhotos(t *testing.T) {
	paths, size := testenv.Glob(t, "corpus/photos/*.png"), image.Pt(800, 480)
	for _, c := range []struct {
		panel panel.Panel
		worst Likeness
	}{
		{panel.HT0001BW, Likeness{20.2, 0.745, -0.01}},
		{must(panel.Lookup("ht0001-red"))(t), Likeness{14.1, 0.741, 0.42}},
		{panel.JD79661BWRY, Likeness{15, 0.733, 0.72}},
		{must(panel.Lookup("epd7in3e"))(t), Likeness{12, 0.8, 1}},
	} {
		p := c.panel
		p.Width, p.Height, p.Controller.Sources, p.Controller.Gates = size.X, size.Y, size.X, size.Y
		t.Run(p.Glass.Inks.String(), func(t *testing.T) {
			t.Parallel()
			var mean Likeness
			for _, path := range paths {
				picture := must(must(raster.Open(path, nil))(t).Render(size, &raster.Options{Fit: raster.Cover, Rotate: raster.Rotate0}))(t)
				l, n := MeasureLikeness(picture, must(epdconv.Convert(picture, p, nil))(t).Upright(), p.Glass), float64(len(paths))
				mean = Likeness{mean.Error + l.Error/n, mean.Detail + l.Detail/n, mean.Chroma + l.Chroma/n}
			}
			t.Logf("%+.3f", mean)
			if mean.Error > c.worst.Error || mean.Detail < c.worst.Detail || mean.Chroma < c.worst.Chroma || mean.Chroma > 1.2 {
				t.Errorf("that is worse than %+v", c.worst)
			}
		})
	}
}
