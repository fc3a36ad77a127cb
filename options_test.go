package epdconv_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"image"
	"reflect"
	"testing"

	"github.com/epdconv/epdconv"
	"github.com/epdconv/epdconv/pack"
	"github.com/epdconv/epdconv/panel"
	"github.com/epdconv/epdconv/raster"
)

// everySetting has a value for each setting that is not its default.
var everySetting = map[string]string{
	"size": "40x30", "preset": "image2cpp", "invert": "all", "bit-order": "lsb", "scan": "columns", "pad": "1",
	"codes": "black=3,white=0,yellow=1,red=2", "fit": "cover", "background": "#123456", "rotate": "90", "flip": "v",
	"filter": "lanczos", "focus": "25%,12.5%", "margin": "1,2,3,4", "theme": "light",
	"threshold": "90", "dot-gain": "7.5",
	"auto-levels": "true", "gamma": "2", "brightness": "5", "contrast": "-5", "saturation": "7", "sharpen": "1.5",
	"look": "plain", "dither": "atkinson", "serpentine": "true", "soft-edges": "true", "tone": "srgb", "inks": "bwry", "entry-mode": "1", "window": "1,2,3,4",
}

func parsed(t *testing.T, values map[string]string) *epdconv.Options {
	t.Helper()
	o, err := epdconv.ParseOptions(values)
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func TestEverySettingSurvivesJSON(t *testing.T) {
	all := []*epdconv.Options{{}, parsed(t, everySetting)}
	for _, s := range epdconv.Settings() {
		o := parsed(t, map[string]string{s.Name: everySetting[s.Name]})
		if all = append(all, o); *o == *parsed(t, nil) {
			t.Errorf("%s has no effect", s.Name)
		}
	}
	for _, want := range all {
		text, err := json.Marshal(want)
		got := new(epdconv.Options)
		if err := errors.Join(err, json.Unmarshal(text, got)); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s came back as %+v (error: %v)", text, got, err)
		}
	}
}

func TestBadSettingsAreNamed(t *testing.T) {
	names := []string{"panel", "Fit"}
	for _, s := range epdconv.Settings() {
		names = append(names, s.Name)
	}
	for _, name := range names {
		_, err := epdconv.ParseOptions(map[string]string{name: ""})
		if bad, ok := errors.AsType[*epdconv.OptionError](err); !ok || bad.Name != name {
			t.Errorf("an empty %s gave %v", name, err)
		}
	}
}

func TestSettingsOverrideThePreset(t *testing.T) {
	o := parsed(t, map[string]string{"pad": "white", "scan": "vertical", "preset": "image2cpp"})
	if want := (pack.Options{Polarity: pack.InkIsZero, Scan: pack.ScanPages}); o.Pack != want {
		t.Errorf("got %+v, want %+v", o.Pack, want)
	}
}

func TestSizes(t *testing.T) {
	picture := image.NewGray(image.Rect(0, 0, 300, 200))
	for _, c := range []struct {
		size, rotate string
		want         image.Point
	}{
		{"64x", "auto", image.Pt(64, 43)}, {"X64", "auto", image.Pt(96, 64)}, {"64x", "90", image.Pt(64, 96)}, {"1x", "0", image.Pt(1, 1)},
		{"source", "270", image.Pt(200, 300)}, {"8x24", "auto", image.Pt(8, 24)},
	} {
		frame, err := epdconv.Convert(picture, panel.Panel{}, parsed(t, map[string]string{"size": c.size, "rotate": c.rotate}))
		if err != nil || frame.Image.Rect.Size() != c.want || c.rotate == "auto" && frame.Rotation != raster.Rotate0 {
			t.Errorf("%+v gave %+v (error: %v)", c, frame, err)
		}
	}
	for _, text := range []string{"x", "64", "0x", "0x8", "8x-1", "8x8x8", "1,2x3"} {
		if err := new(epdconv.Size).UnmarshalText([]byte(text)); err == nil {
			t.Errorf("%q passed for a size", text)
		}
	}
	for name, c := range map[string]struct {
		epdconv.Options
		panel.Panel
	}{
		"a panel too": {epdconv.Options{Size: epdconv.SourceSize}, panel.SSD1680BW},
		"a window":    {Options: epdconv.Options{Size: epdconv.Size{Width: 64}, Window: image.Rect(0, 0, 1, 1)}},
		"too wide":    {Options: epdconv.Options{Size: epdconv.Size{Height: 8000}}},
		"negative":    {Options: epdconv.Options{Size: epdconv.Size{Width: -5}}},
	} {
		if _, err := epdconv.Convert(picture, c.Panel, &c.Options); err == nil {
			t.Errorf("a size with %s passed", name)
		}
	}
}

func TestFromDumpUndoesBytes(t *testing.T) {
	source, err := raster.Open("testdata/sample.jpg", nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, values := range []map[string]string{{"rotate": "0"}, {"rotate": "90", "window": "3,5,50,21", "entry-mode": "0"}, {"rotate": "0", "preset": "image2lcd"}} {
		o := parsed(t, values)
		want, err := epdconv.ConvertSource(source, panel.SSD1680Red, o)
		if err != nil {
			t.Fatal(err)
		}
		got, err := epdconv.FromDump(want.Bytes(), panel.SSD1680Red, o)
		if err != nil || !bytes.Equal(got.Upright().Pix, want.Upright().Pix) || !reflect.DeepEqual(got.Planes, want.Planes) || got.Window != want.Window {
			t.Errorf("%v: the frame differs (error: %v)", values, err)
		}
		if _, err := epdconv.FromDump(want.Bytes()[1:], panel.SSD1680Red, o); err == nil {
			t.Errorf("%v: a short dump passed", values)
		}
	}
}

func TestConversionCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := epdconv.ConvertContext(ctx, raster.FromImage(image.NewGray(image.Rect(0, 0, 9, 9))), panel.SSD1680BW, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
