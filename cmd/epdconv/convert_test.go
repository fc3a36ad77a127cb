package main

import (
	"image"
	"image/color"
	"image/draw"
	"strings"
	"testing"

	"github.com/epdconv/epdconv"
	"github.com/epdconv/epdconv/dither"
	"github.com/epdconv/epdconv/pack"
	"github.com/epdconv/epdconv/palette"
	"github.com/epdconv/epdconv/panel"
	"github.com/epdconv/epdconv/raster"
	"github.com/epdconv/epdconv/raster/look"
)

// newPhotoShell returns a shell that has in.png, and ssd1680-red as its panel.
func newPhotoShell(t *testing.T) *shell {
	s := newShell(t)
	t.Setenv("EPDCONV_PANEL", "ssd1680-red")
	s.writePNG("in.png", photo())
	return s
}

func TestDumpSizes(t *testing.T) {
	s := newPhotoShell(t)
	for name, want := range map[string]int{
		"ht0001-bw": 12480, "ht0001-red": 24960, "ht0001-yellow": 24960, "ER_EPD037_1R": 24960,
		"ssd1680-bw": 4000, "ssd1680-red": 8000, "ssd1680-yellow": 8000, "ssd1680a-bw": 5808, "jd79661-bwry": 9472,
	} {
		o := s.ok("in.png --panel " + name)
		if got := len(s.read("in.bin")); got != want || o.stdout != "" {
			t.Errorf("%s: %d bytes and standard output %q, want %d and none", name, got, o.stdout, want)
		}
	}
	if got, want := s.ok("in.png").stderr, "wrote in.bin: ssd1680-red, 122x250, rotated 270, 8000 RAM bytes\n"; got != want {
		t.Errorf("summary %q, want %q", got, want)
	}
}

func TestFlagsSetTheirOptions(t *testing.T) {
	s := newPhotoShell(t)
	p, err := panel.Lookup("ssd1680-red")
	s.check(err)
	cases := map[string]epdconv.Options{
		"":                          {},
		"--fit cover":               {Raster: raster.Options{Fit: raster.Cover}},
		"--fit stretch":             {Raster: raster.Options{Fit: raster.Stretch}},
		"--fit none":                {Raster: raster.Options{Fit: raster.Unscaled}},
		"--background black":        {Raster: raster.Options{Background: color.Black}},
		"--rotate 0":                {Raster: raster.Options{Rotate: raster.Rotate0}},
		"--rotate 90":               {Raster: raster.Options{Rotate: raster.Rotate90}},
		"--rotate 180":              {Raster: raster.Options{Rotate: raster.Rotate180}},
		"--flip h":                  {Raster: raster.Options{Flip: raster.FlipH}},
		"--flip v":                  {Raster: raster.Options{Flip: raster.FlipV}},
		"--gamma 2":                 {Raster: raster.Options{Gamma: 2}},
		"--brightness -20":          {Raster: raster.Options{Brightness: -20}},
		"--contrast 30":             {Raster: raster.Options{Contrast: 30}},
		"--saturation 40":           {Raster: raster.Options{Saturation: 40}},
		"--sharpen 1.5":             {Raster: raster.Options{Sharpen: 1.5}},
		"--margin 4,8,0,0":          {Raster: raster.Options{Margin: raster.Margin{Top: 4, Right: 8}}},
		"--fit cover --focus 0%,0%": {Raster: raster.Options{Fit: raster.Cover, Focus: raster.Focus{X: -50, Y: -50}}},
		"--serpentine":              {Serpentine: true},
		"--tone linear":             {Tone: palette.ToneLinear},
		"--tone srgb":               {Tone: palette.ToneSRGB},
		"--inks bw":                 {Inks: palette.BW},
		"--entry-mode 5":            {EntryMode: pack.EntryMode{YDecrement: true, YFirst: true}},
		"--window 8,4,32,20":        {Window: image.Rect(8, 4, 40, 24)},
	}
	for flags, options := range cases {
		cases[flags] = options
	}
	for _, kernel := range dither.Kernels() {
		cases["--look plain --dither "+kernel.String()] = epdconv.Options{Look: look.Plain, Kernel: kernel}
	}
	seen := map[string]string{}
	for flags, options := range cases {
		frame, err := epdconv.Convert(photo(), p, &options)
		s.check(err)
		got := s.ok("in.png -o - " + flags).stdout
		if got != string(frame.Bytes()) {
			t.Errorf("%q differs from the library with %+v", flags, options)
		}
		if other, ok := seen[got]; ok {
			t.Errorf("%q and %q give the same bytes", flags, other)
		}
		seen[got] = flags
	}
	const defaults = "--fit contain --background #fff --rotate auto --gamma 1 --look auto --dither auto --tone glass --entry-mode 3"
	if flags, ok := seen[s.ok("in.png -o - "+defaults).stdout]; !ok || flags != "" {
		t.Error("spelling the defaults out changes the bytes")
	}
}

func TestWindowBytesAndRegisters(t *testing.T) {
	s := newShell(t)
	icon := image.NewPaletted(image.Rect(0, 0, 8, 2), color.Palette{color.White, color.Black, color.RGBA{255, 0, 0, 255}})
	icon.Pix[0], icon.Pix[9] = 1, 2
	s.writePNG("icon.png", icon)
	for _, c := range []struct{ flags, dump, summary string }{
		{"-p ssd1680-red --window 8,16,8,2", "\x7f\xff\x00\x40", "11: 03, 44: 01 01, 45: 10 00 11 00, 4E: 01, 4F: 10 00"},
		{"-p ssd1680-red --window 8,16,8,2 --entry-mode 0", "\xff\xfe\x02\x00", "11: 00, 44: 01 01, 45: 11 00 10 00, 4E: 01, 4F: 11 00"},
		{"-p ssd1680-red --window 4,0,8,2", "\xf7\xff\xff\xff\x00\x00\x04\x00", "16x2 at 0,0"},
		{"-p jd79661-bwry --window 4,0,8,2", "\x15\x55\x75\x55", "8x2 at 4,0"},
	} {
		o := s.ok("icon.png -o - " + c.flags)
		if o.stdout != c.dump {
			t.Errorf("%s: got % x, want % x", c.flags, o.stdout, c.dump)
		}
		s.contains(o.stderr, c.summary)
	}
}

func TestOutputsHoldTheSameDump(t *testing.T) {
	s := newPhotoShell(t)
	s.stdin = []byte(s.read("in.png"))
	s.write("sub/deep.v2.png", s.read("in.png"))
	want := s.ok("- -o -").stdout
	for line, paths := range map[string]string{
		"-":                            "stdin.bin",
		"sub/deep.v2.png":              "deep.v2.bin",
		"in.png --output a.RAW":        "a.RAW",
		"in.png -o bare":               "bare",
		"in.png -o b.img --format bin": "b.img",
		"in.png -o sub":                "sub/in.bin",
		"in.png -o new/er/":            "new/er/in.bin",
		"in.png --split -o c.bin":      "c-black.bin c-red.bin",
	} {
		s.ok(line)
		got := ""
		for path := range strings.FieldsSeq(paths) {
			got += s.read(path)
		}
		if got != want || len(got) != 8000 {
			t.Errorf("%s: %s does not hold the dump", line, paths)
		}
	}
}

func TestPictureAndPreview(t *testing.T) {
	s := newPhotoShell(t)
	red := color.RGBA{255, 0, 0, 255}
	picture := image.NewRGBA(image.Rect(0, 0, 250, 122))
	draw.Draw(picture, picture.Rect, image.White, image.Point{}, draw.Src)
	picture.Set(3, 1, red)
	s.writePNG("in.png", picture)

	s.contains(s.ok("in.png -o out.png --preview glass.png").stderr, "wrote out.png, glass.png")
	pure, glass := s.readPNG("out.png"), s.readPNG("glass.png")
	if pure.Bounds() != picture.Rect || glass.Bounds() != picture.Rect {
		t.Fatalf("bounds are %v and %v, want both upright", pure.Bounds(), glass.Bounds())
	}
	if got := color.RGBAModel.Convert(pure.At(3, 1)); got != red {
		t.Errorf("the picture's ink is %v, want pure red", got)
	}
	if got := color.RGBAModel.Convert(glass.At(3, 1)).(color.RGBA); got == red || got.R <= got.G {
		t.Errorf("the preview's ink is %v, want a dull red", got)
	}
	if s.ok("in.png -o - --format png").stdout != s.read("out.png") {
		t.Error("--format png differs from -o out.png")
	}
	row, _, _ := strings.Cut(s.ok("in.png --preview -").stdout, "\n")
	if n := strings.Count(row, "▀"); n < 40 || n > 80 {
		t.Errorf("the terminal preview has %d columns, want 40 to 80", n)
	}
}

func TestPixelLimit(t *testing.T) {
	s := newPhotoShell(t)
	s.fails(exitFailure, "in.png --max-pixels 100", "in.png", "limit of 100 pixels", "--max-pixels")
	s.fails(exitUsage, "in.png --max-pixels 0", "50M")
	s.ok("in.png --max-pixels 1m")
}

func TestExplainDrawsALegendBelowThePicture(t *testing.T) {
	s := newPhotoShell(t)
	want := s.ok("in.png -o - --format h").stdout
	if got := s.ok("in.png -o - --format h --explain parts.png").stdout; got != want {
		t.Error("--explain changes the output")
	}
	if size := s.readPNG("parts.png").Bounds().Size(); size.X != 250 || size.Y < 122+20 {
		t.Errorf("the explanation is %v", size)
	}
	s.fails(exitUsage, "in.png --explain in.png", "in.png")
	s.fails(exitUsage, "in.png --explain parts.jpg", ".png")
	s.write("other.png", s.read("in.png"))
	s.fails(exitUsage, "in.png other.png --explain parts.png", "one picture")
}
