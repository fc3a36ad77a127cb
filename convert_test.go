package epdconv_test

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"math/rand/v2"
	"os/exec"
	"strings"
	"sync"
	"testing"

	"github.com/epdconv/epdconv"
	"github.com/epdconv/epdconv/dither"
	"github.com/epdconv/epdconv/internal/testenv"
	"github.com/epdconv/epdconv/pack"
	"github.com/epdconv/epdconv/palette"
	"github.com/epdconv/epdconv/panel"
	"github.com/epdconv/epdconv/raster"
)

// noise returns a seeded picture in the given colours.
func noise(size image.Point, colors color.Palette) *image.Paletted {
	m, random := image.NewPaletted(image.Rectangle{Max: size}, colors), rand.New(rand.NewPCG(1, 2))
	for i := range m.Pix {
		m.Pix[i] = uint8(random.IntN(len(colors)))
	}
	return m
}

func convert(t *testing.T, img image.Image, p panel.Panel, opts *epdconv.Options) *epdconv.Frame {
	t.Helper()
	frame, err := epdconv.Convert(img, p, opts)
	if err != nil {
		t.Fatalf("%s: %v", p.Name, err)
	}
	return frame
}

func TestPureInksComeOutUnchanged(t *testing.T) {
	for _, p := range []panel.Panel{panel.SSD1680BW, panel.SSD1680Red, panel.SSD1680Yellow, panel.JD79661BWRY} {
		landscape := noise(image.Pt(p.Height, p.Width), p.Glass.Inks.Palette())
		for i, kernel := range dither.Kernels() {
			mode, _ := pack.Mode(i % 4)
			frame := convert(t, landscape, p, &epdconv.Options{Kernel: kernel, EntryMode: mode})
			if frame.Rotation != raster.Rotate270 || !bytes.Equal(frame.Upright().Pix, landscape.Pix) {
				t.Errorf("%s, %v: the picture changed (rotation %v)", p.Name, kernel, frame.Rotation)
			}
			unpacked, err := frame.Layout.Unpack(frame.Bytes(), p.Bounds())
			if err != nil || frame.Layout.EntryMode != mode || !bytes.Equal(unpacked.Pix, frame.Image.Pix) {
				t.Errorf("%s, mode %v: the bytes are not the picture (error: %v)", p.Name, mode, err)
			}
		}
	}
}

// A window must show what a whole frame shows that has the picture in that place.
func TestWindowIsPartOfTheWholeFrame(t *testing.T) {
	p, window := panel.SSD1680Red, image.Rect(1, 13, 22, 23)
	patch := noise(window.Size(), palette.BWR.Palette())
	for _, c := range []struct {
		rotation        raster.Rotation
		native, widened image.Rectangle
	}{
		{raster.RotateAuto, window, image.Rect(0, 13, 24, 23)},
		{raster.Rotate0, window, image.Rect(0, 13, 24, 23)},
		{raster.Rotate90, image.Rect(99, 1, 109, 22), image.Rect(96, 1, 112, 22)},
		{raster.Rotate180, image.Rect(100, 227, 121, 237), image.Rect(96, 227, 122, 237)},
		{raster.Rotate270, image.Rect(13, 228, 23, 249), image.Rect(8, 228, 24, 249)},
	} {
		for _, background := range []color.Color{nil, color.Black, color.Transparent} {
			opts := epdconv.Options{Raster: raster.Options{Rotate: c.rotation, Background: background}}
			canvas := image.NewNRGBA(image.Rectangle{Max: c.rotation.Size(p.Bounds().Size())})
			draw.Draw(canvas, window, patch, image.Point{}, draw.Src)
			whole := convert(t, canvas, p, &opts)
			want, err := whole.Layout.Pack(whole.Image.SubImage(c.widened).(*image.Paletted))
			if err != nil {
				t.Fatal(err)
			}
			opts.Window = window
			got := convert(t, patch, p, &opts)
			if got.Window != c.native || got.Image.Rect != c.widened {
				t.Errorf("rotation %v: got %v in %v, want %v in %v", c.rotation, got.Window, got.Image.Rect, c.native, c.widened)
			}
			if !bytes.Equal(got.Bytes(), bytes.Join(want, nil)) {
				t.Errorf("rotation %v, background %v: the bytes differ", c.rotation, background)
			}
		}
	}
}

func TestInksLeaveTheColorPlaneEmpty(t *testing.T) {
	img := noise(image.Pt(30, 40), palette.BWR.Palette())
	for inks, wantRed := range map[palette.Inks]bool{0: true, palette.BW: false} {
		plane := convert(t, img, panel.SSD1680Red, &epdconv.Options{Inks: inks}).Planes[1]
		if hasRed := !bytes.Equal(plane, make([]byte, 4000)); hasRed != wantRed {
			t.Errorf("inks %v: red is used: %v, want %v", inks, hasRed, wantRed)
		}
	}
}

func TestPreviewIsUprightInMeasuredInks(t *testing.T) {
	p := panel.SSD1680BW
	preview := convert(t, image.NewGray(image.Rect(0, 0, 250, 122)), p, nil).Preview()
	if preview.Rect != image.Rect(0, 0, 250, 122) || preview.At(0, 0) != p.Glass.Colors[palette.Black] {
		t.Errorf("got the bounds %v and the colour %v", preview.Rect, preview.At(0, 0))
	}
}

func TestConvertRefusesBadOptions(t *testing.T) {
	img := image.NewGray(image.Rect(0, 0, 4, 4))
	for want, opts := range map[string]epdconv.Options{
		"no kernel":                   {Kernel: 200},
		"no tone":                     {Tone: 200},
		"cannot show the inks yellow": {Inks: palette.BWY},
		"ink":                         {Inks: 1 << palette.Black},
		"gamma":                       {Raster: raster.Options{Gamma: -1}},
		"no entry mode 7":             {EntryMode: pack.EntryMode{YFirst: true}},
		"window 8,8,0,0":              {Window: image.Rect(8, 8, 8, 8)},
		"is 240x416":                  {Window: image.Rect(0, 0, 241, 8)},
		"is 416x240":                  {Window: image.Rect(0, 0, 8, 241), Raster: raster.Options{Rotate: raster.Rotate90}},
	} {
		if _, err := epdconv.Convert(img, panel.HT0001Red, &opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want one with %q", err, want)
		}
	}
	if _, err := epdconv.Convert(img, panel.Panel{}, nil); err == nil {
		t.Error("the zero panel was accepted")
	}
}

func TestConvertRefusesMissingPictures(t *testing.T) {
	for _, img := range []image.Image{nil, new(image.Gray), image.NewRGBA(image.Rect(0, 0, 5, 0)), (*image.NRGBA)(nil)} {
		if _, err := epdconv.Convert(img, panel.SSD1680BW, nil); err == nil {
			t.Errorf("an empty %T was accepted", img)
		}
	}
	for _, source := range []*raster.Source{nil, {}} {
		if _, err := epdconv.ConvertSource(source, panel.SSD1680BW, nil); err == nil {
			t.Errorf("the source %v was accepted", source)
		}
	}
}

func TestConcurrentConversionsAgree(t *testing.T) {
	img := noise(image.Pt(90, 60), color.Palette{color.Gray{Y: 99}, color.RGBA{200, 30, 30, 255}, color.RGBA{250, 160, 0, 255}})
	shared := epdconv.Options{}
	var frames [8]*epdconv.Frame
	var errs [len(frames)]error
	var group sync.WaitGroup
	for i := range frames {
		group.Go(func() { frames[i], errs[i] = epdconv.Convert(img, panel.JD79661BWRY, &shared) })
	}
	group.Wait()
	want := convert(t, img, panel.JD79661BWRY, nil).Bytes()
	for i, frame := range frames {
		if errs[i] != nil || !bytes.Equal(frame.Bytes(), want) {
			t.Errorf("conversion %d differs (error: %v)", i, errs[i])
		}
	}
	if shared != (epdconv.Options{}) {
		t.Errorf("the options became %+v", shared)
	}
}

func TestDitherAndPackLinkNoCodecOrGPIO(t *testing.T) {
	out, err := exec.CommandContext(t.Context(), testenv.Tool(t, "go"), "list", "-deps", "./dither", "./pack").Output()
	if err != nil || !bytes.Contains(out, []byte("epdconv/palette")) {
		t.Fatalf("go list printed %q (error: %v)", out, err)
	}
	for _, unwanted := range []string{"image/png", "image/jpeg", "image/gif", "x/image", "imaging", "gpio", "epdconv/raster"} {
		if bytes.Contains(out, []byte(unwanted)) {
			t.Errorf("%s is linked", unwanted)
		}
	}
}

func TestZeroOptionsAreTheDefaults(t *testing.T) {
	m := image.NewGray(image.Rect(0, 0, 122, 250))
	for i := range m.Pix {
		m.Pix[i] = uint8(i % 251)
	}
	parsed, err := epdconv.ParseOptions(nil)
	if err != nil || *parsed != (epdconv.Options{}) {
		t.Errorf("no settings give %+v and %v", parsed, err)
	}
	if !bytes.Equal(convert(t, m, panel.SSD1680BW, nil).Bytes(), convert(t, m, panel.SSD1680BW, new(epdconv.Options)).Bytes()) {
		t.Error("nil and the zero value give other bytes")
	}
}
