package main

import (
	"image"
	"image/color"
	"image/draw"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	qr "github.com/piglig/go-qr"
)

// releasedShell starts in a copy of testdata/released. The released command made
// the dumps, arrays, trace and state there from small.png and full.png, and made
// panel.yaml, glass.png and label.png. The folder 03f481a holds what that release
// made of six.png and gray.png. They must never be made anew.
func releasedShell(t *testing.T) *shell {
	stored, err := filepath.Abs("testdata/released")
	s := newShell(t)
	s.check(err)
	s.check(os.CopyFS(".", os.DirFS(stored)))
	return s
}

// showsStored compares got.png with a stored picture.
func (s *shell) showsStored(want image.Image) {
	s.Helper()
	const path = "got.png"
	got := s.readPNG(path)
	if got.Bounds() != want.Bounds() {
		s.Fatalf("%s is %v, want %v", path, got.Bounds(), want.Bounds())
	}
	for y := range want.Bounds().Dy() {
		for x := range want.Bounds().Dx() {
			if g, w := color.RGBAModel.Convert(got.At(x, y)), color.RGBAModel.Convert(want.At(x, y)); g != w {
				s.Fatalf("%s has %v at %d,%d, want %v", path, g, x, y, w)
			}
		}
	}
}

func TestReleasedFlags(t *testing.T) {
	s := releasedShell(t)
	_, commands, _ := strings.Cut(s.read("flags.txt"), "\n")
	for line := range strings.Lines(commands) {
		command, flags, _ := strings.Cut(line, ":")
		help := s.ok(strings.TrimPrefix(command, "epdconv") + " --help").stdout
		s.contains(help, "Usage:\n  "+command)
		offered := map[string]bool{}
		for _, match := range regexp.MustCompile(`(?m)^ {2,6}(?:(-\w), )?(--\S+)( \S)?`).FindAllStringSubmatch(help, -1) {
			value := ""
			if match[3] != "" {
				value = "="
			}
			offered[match[1]+value], offered[match[2]+value] = true, true
		}
		for flag := range strings.FieldsSeq(flags) {
			if !offered[flag] {
				t.Errorf("%s has lost %s", command, flag)
			}
		}
	}
}

func TestReleasedFilesOpen(t *testing.T) {
	for line, want := range map[string]string{
		"unpack ssd1680-red.bin -p ssd1680-red -o got.png":                      "full.png",
		"unpack tiny.bin -p panel.yaml -o got.png":                              "small.png",
		"unpack small.h -o got.png":                                             "small.png",
		"unpack small.c -o got.png":                                             "small.png",
		"unpack small.py -o got.png":                                            "small.png",
		"unpack small.rs -o got.png":                                            "small.png",
		"unpack small.go -o got.png":                                            "small.png",
		"unpack gxepd2.cpp -o got.png":                                          "small.png",
		"unpack turned.hpp --rotate auto -o got.png":                            "small.png",
		"replay push.trace -p panel.yaml -o got.png":                            "small.png",
		"push tiny.bin -p panel.yaml --device sim --measured --preview got.png": "glass.png",
		"unpack 03f481a/six.bin -p 03f481a/six.yaml -o got.png":                 "03f481a/six.png",
		"unpack 03f481a/six.h -o got.png":                                       "03f481a/six.png",
		"unpack 03f481a/lvgl.c -o got.png":                                      "03f481a/six.png",
		"unpack 03f481a/gray.py -o got.png":                                     "03f481a/gray.png",
		"replay 03f481a/six.trace -p 03f481a/whole.yaml -o got.png":             "03f481a/six.png",
	} {
		t.Run(strings.Join(strings.Fields(line)[:2], " "), func(t *testing.T) {
			s := releasedShell(t)
			if o := s.ok(line); strings.Contains(o.stderr, "warning") {
				t.Error(o.stderr)
			}
			s.showsStored(s.readPNG(want))
		})
	}
}

// A QR code has several right patterns. It must keep its place, its size and its data.
func TestReleasedLabel(t *testing.T) {
	s := releasedShell(t)
	if o := s.ok("label label.yaml --data label.csv -p ssd1680-red --name got --format png -o ./"); strings.Contains(o.stderr, "warning") {
		t.Error(o.stderr)
	}
	got, want := rgba(s.readPNG("got.png")), rgba(s.readPNG("label.png"))
	const side, border = 2 * 21, 2
	code := image.Rectangle{want.Rect.Max.Sub(image.Pt(side, side)), want.Rect.Max}.Sub(image.Pt(border, border))
	scan := func(label image.Image) string {
		alone := image.NewGray(image.Rect(0, 0, 2*side, 2*side))
		draw.Draw(alone, alone.Rect, image.White, image.Point{}, draw.Src)
		draw.Draw(alone, alone.Rect.Inset(side/2), label, code.Min, draw.Src)
		data, err := qr.Decode(alone)
		s.check(err)
		return data
	}
	if got, want := scan(got), scan(want); got != want {
		t.Errorf("the code holds %q, want %q", got, want)
	}
	draw.Draw(want, code, got, code.Min, draw.Src)
	s.showsStored(want)
}

func TestReleasedPanelDescription(t *testing.T) {
	s := releasedShell(t)
	again := s.ok("panels panel.yaml --yaml").stdout
	for line := range strings.Lines(s.read("panel.yaml")) {
		if !strings.HasPrefix(line, "#") && !strings.HasPrefix(line, "version:") {
			s.contains(again, line)
		}
	}
}

// A push to a window takes the rest of the glass from the remembered frame.
func TestReleasedRememberedFrame(t *testing.T) {
	for version, c := range map[string]struct{ folder, panel, picture string }{
		"1": {".", "panel.yaml", "small.png"}, "2": {"03f481a", "six.yaml", "six.png"},
	} {
		t.Run(version, func(t *testing.T) {
			s := releasedShell(t)
			t.Chdir(c.folder)
			s.writePNG("black.png", image.NewGray(image.Rect(0, 0, 8, 8)))
			s.ok("push black.png --device sim --state state --window 24,0,8,8 --trace got.trace -p " + c.panel)
			s.ok("replay got.trace -o got.png -p " + c.panel)

			want := rgba(s.readPNG(c.picture))
			draw.Draw(want, image.Rect(24, 0, 32, 8), image.Black, image.Point{}, draw.Src)
			s.showsStored(want)
		})
	}
}

func TestReleasedScreenKeepsItsKeyAndPicture(t *testing.T) {
	s := releasedShell(t)
	status, picture := s.serve("03f481a/screens.yaml", "--state", "03f481a/state").request("GET", "/key/NU5BU3NOX3XARTHSWAU2SWTZNN/screens/hall.png", nil)
	if status != http.StatusOK {
		t.Fatalf("status %d: %s", status, picture)
	}
	s.write("got.png", picture)
	s.showsStored(s.readPNG("03f481a/six.png"))
}
