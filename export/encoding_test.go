package export_test

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
	"image/png"
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/image/bmp"

	"github.com/epdconv/epdconv"
	"github.com/epdconv/epdconv/export"
	"github.com/epdconv/epdconv/palette"
)

// painted returns a picture that has a panel's inks, with a frame around it.
func painted(inks palette.Inks, width, height int, inkAt func(x, y int) palette.Ink) (*image.Paletted, []export.Picture) {
	m := image.NewPaletted(image.Rect(0, 0, width, height), inks.Palette())
	for y := range height {
		for x := range width {
			m.Set(x, y, inkAt(x, y))
		}
	}
	return m, []export.Picture{{Frame: &epdconv.Frame{Image: m}}}
}

func noise(inks palette.Inks) func(x, y int) palette.Ink {
	random, list := rand.New(rand.NewPCG(1, 2)), inks.List()
	return func(int, int) palette.Ink { return list[random.IntN(len(list))] }
}

// decoded returns a file's picture, its bits a pixel or sample, and a PNG's colour type.
func decoded(t *testing.T, file export.File) (m image.Image, bits, colorType int) {
	t.Helper()
	data, err := file.Bytes()
	if err != nil {
		t.Fatal(err)
	}
	if file.Format == export.PNG {
		m, err = png.Decode(bytes.NewReader(data))
		bits, colorType = int(data[24]), int(data[25])
	} else {
		m, err = bmp.Decode(bytes.NewReader(data))
		bits = int(binary.LittleEndian.Uint16(data[28:]))
	}
	if err != nil {
		t.Fatal(err)
	}
	return m, bits, colorType
}

func checkPixels(t *testing.T, got, source image.Image, model color.Model) {
	t.Helper()
	if got.Bounds() != source.Bounds() {
		t.Fatalf("the bounds are %v, want %v", got.Bounds(), source.Bounds())
	}
	for y := range got.Bounds().Dy() {
		for x := range got.Bounds().Dx() {
			if want := model.Convert(source.At(x, y)); color.RGBAModel.Convert(got.At(x, y)) != color.RGBAModel.Convert(want) {
				t.Fatalf("the pixel at %d,%d is %v, want %v", x, y, got.At(x, y), want)
			}
		}
	}
}

func TestEncodingsKeepThePicture(t *testing.T) {
	for _, c := range []struct {
		format          export.Format
		encoding        export.Encoding
		inks            palette.Inks
		bits, colorType int
	}{
		{export.PNG, export.Usual, palette.BW, 1, 3},
		{export.PNG, export.Indexed, palette.Spectra6, 4, 3},
		{export.PNG, export.RGB, palette.BWR, 8, 2},
		{export.PNG, export.Gray, palette.BW, 8, 0},
		{export.PNG, export.Gray, palette.Gray16, 8, 0},
		{export.PNG, export.Gray, palette.BWR, 8, 0},
		{export.PNG, export.TRMNL, palette.BW, 1, 0},
		{export.PNG, export.TRMNL, palette.BWY, 2, 3},
		{export.PNG, export.TRMNL, palette.ACeP7, 4, 3},
		{export.PNG, export.TRMNL, palette.Gray16, 4, 3},
		{export.BMP, export.Usual, palette.BWR, 24, 0},
		{export.BMP, export.Indexed, palette.BW, 1, 0},
		{export.BMP, export.Indexed, palette.ACeP7, 8, 0},
		{export.BMP, export.RGB, palette.BW, 24, 0},
	} {
		t.Run(c.format.String()+" "+c.encoding.String()+" "+c.inks.String(), func(t *testing.T) {
			source, pictures := painted(c.inks, 13, 7, noise(c.inks))
			got, bits, colorType := decoded(t, export.File{Format: c.format, Encoding: c.encoding, Pictures: pictures})
			if bits != c.bits || colorType != c.colorType {
				t.Errorf("got %d bits and colour type %d, want %d and %d", bits, colorType, c.bits, c.colorType)
			}
			model := color.RGBAModel
			if c.encoding == export.Gray {
				model = color.GrayModel
			}
			checkPixels(t, got, source, model)
		})
	}
}

func TestOneInkIsBlackOnWhite(t *testing.T) {
	source, pictures := painted(palette.Spectra6, 13, 7, noise(palette.Spectra6))
	for _, ink := range palette.Spectra6.List() {
		got, bits, _ := decoded(t, export.File{Format: export.PNG, Ink: &ink, Pictures: pictures})
		if bits != 1 {
			t.Errorf("%v has %d bits a pixel", ink, bits)
		}
		checkPixels(t, got, source, color.ModelFunc(func(c color.Color) color.Color {
			if color.RGBAModel.Convert(c) == color.RGBAModel.Convert(ink) {
				return color.Black
			}
			return color.White
		}))
	}
}

func TestTRMNLGetsTheDepthThatItShowsRightly(t *testing.T) {
	for _, c := range []struct{ greyRow, bits int }{{-1, 1}, {430, 2}, {431, 4}} {
		source, pictures := painted(palette.Gray4, 8, 480, func(x, y int) palette.Ink {
			if y == c.greyRow {
				return palette.Gray(5)
			}
			return palette.Ink(x % 2)
		})
		got, bits, _ := decoded(t, export.File{Format: export.PNG, Encoding: export.TRMNL, Pictures: pictures})
		if bits != c.bits {
			t.Errorf("grey in row %d gives %d bits, want %d", c.greyRow, bits, c.bits)
		}
		checkPixels(t, got, source, color.RGBAModel)
	}
}

// grain returns random dots, each ink as often as it is listed.
func grain(inks ...palette.Ink) func(x, y int) palette.Ink {
	random := rand.New(rand.NewPCG(1, 2))
	return func(int, int) palette.Ink { return inks[random.IntN(len(inks))] }
}

func TestTRMNLsLimitIsMetByItself(t *testing.T) {
	const k, w, y, r, b, g = palette.Black, palette.White, palette.Yellow, palette.Red, palette.Blue, palette.Green
	for name, c := range map[string]struct {
		inks       palette.Inks
		width      int
		dots       func(x, y int) palette.Ink
		keepsDots  bool // all stay where they are
		keepsLight bool // no light dot changes places with a dark one
	}{
		"six inks":           {palette.Spectra6, 800, grain(k, k, k, k, k, k, k, k, k, g, g, g, g, g, g, g, w, w, w, y, b, r), false, true},
		"four greys":         {palette.Gray4, 800, noise(palette.Gray4), false, false},
		"on a larger panel":  {palette.Gray4, 808, noise(palette.Gray4), true, true},
		"close greys of all": {palette.Gray16, 800, grain(palette.Gray(5), palette.Gray(6), palette.Gray(7), palette.Gray(8), palette.Gray(9)), false, false},
	} {
		source, pictures := painted(c.inks, c.width, 480, c.dots)
		file := export.File{Format: export.PNG, Encoding: export.TRMNL, Pictures: pictures}
		got, _, _ := decoded(t, file)
		if data, _ := file.Bytes(); len(data) >= 90_000 != c.keepsDots {
			t.Errorf("%s: the file has %d bytes", name, len(data))
		}
		var gotSum, wantSum, moved, flipped int
		for i := range source.Pix {
			have, _ := palette.InkOf(got.At(i%c.width, i/c.width))
			want, _ := palette.InkOf(source.At(i%c.width, i/c.width))
			gotSum, wantSum = gotSum+luma(have), wantSum+luma(want)
			if have != want {
				moved++
			}
			if (have == w || have == y) != (want == w || want == y) {
				flipped++
			}
		}
		if drift := (gotSum - wantSum) * 10 / len(source.Pix); drift != 0 || moved == 0 != c.keepsDots || flipped > 0 && c.keepsLight {
			t.Errorf("%s: the tone drifts by %d tenths; %d dots move, and %d between light and dark", name, drift, moved, flipped)
		}
	}
}

func luma(c color.Color) int { return int(color.GrayModel.Convert(c).(color.Gray).Y) }

func TestNoiseThatNothingShortensIsAnError(t *testing.T) {
	_, pictures := painted(palette.Spectra6, 800, 480, noise(palette.Spectra6))
	if _, err := (export.File{Format: export.PNG, Encoding: export.TRMNL, Pictures: pictures}).Bytes(); err == nil || !strings.Contains(err.Error(), "fewer than 90000") {
		t.Errorf("got %v", err)
	}
}

func TestEncodingsNeedTheirFormat(t *testing.T) {
	for want, file := range map[string]export.File{
		"gray is for png, not bmp":     {Format: export.BMP, Encoding: export.Gray},
		"rgb is for png or bmp, not h": {Format: export.CHeader, Encoding: export.RGB, Symbol: "a"},
		"no encoding 9":                {Format: export.PNG, Encoding: 9},
		"one ink":                      {Ink: new(palette.Red)},
	} {
		if err := file.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
