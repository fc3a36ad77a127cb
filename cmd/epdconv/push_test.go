package main

import (
	"context"
	"errors"
	"image"
	"image/draw"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/epdconv/epdconv/driver"
	"github.com/epdconv/epdconv/driver/host"
	"github.com/epdconv/epdconv/driver/linuxbus"
	"github.com/epdconv/epdconv/driver/sim"
	"github.com/epdconv/epdconv/panel"
)

// newPushShell has in.png, and a panel named in the environment.
func newPushShell(t *testing.T, panelName string) *shell {
	s := newShell(t)
	t.Setenv("EPDCONV_PANEL", panelName)
	s.writePNG("in.png", photo())
	return s
}

// quiet runs a command line that must print its summary and no warning.
func (s *shell) quiet(line string, phrases ...string) {
	s.Helper()
	o := s.ok(line)
	if strings.Count(o.stderr, "\n") != 1 || o.stdout != "" {
		s.Errorf("epdconv %s printed %+v", line, o)
	}
	s.contains(o.stderr, phrases...)
}

func rgba(picture image.Image) *image.RGBA {
	flat := image.NewRGBA(picture.Bounds())
	draw.Draw(flat, flat.Rect, picture, flat.Rect.Min, draw.Src)
	return flat
}

func (s *shell) shows(path string, want image.Image) {
	s.Helper()
	if got, want := rgba(s.readPNG(path)), rgba(want); got.Rect != want.Rect || string(got.Pix) != string(want.Pix) {
		s.Errorf("%s is not the picture that it should be", path)
	}
}

// bench stands in for a board, with one simulated panel that outlives the runs.
type bench struct {
	*sim.Device
	wiring  linuxbus.Config
	open    bool
	onWrite func(guard context.Context, command byte) error
}

type benchBus struct {
	driver.ReadBus
	onWrite func(command byte) error
	open    *bool
}

func (b benchBus) Close() error {
	*b.open = false
	return nil
}

func (b benchBus) Write(ctx context.Context, command byte, data []byte) error {
	return errors.Join(b.ReadBus.Write(ctx, command, data), b.onWrite(command))
}

func (s *shell) wire(p panel.Panel) *bench {
	simulated, err := sim.New(p, nil)
	s.check(err)
	b := &bench{Device: simulated, onWrite: func(context.Context, byte) error { return nil }}
	s.openBus = func(ctx context.Context, wiring linuxbus.Config, _ panel.Controller) (host.Bus, error) {
		b.wiring, b.open = wiring, true
		return benchBus{simulated, func(command byte) error { return b.onWrite(ctx, command) }, &b.open}, nil
	}
	return b
}

func TestPushShowsWhatConvertMakes(t *testing.T) {
	s := newPushShell(t, "")
	// Package driver tries every panel. Here, one of each kind of RAM is enough.
	for _, name := range []string{"ssd1680a-bw", "ssd1680-red", "ht0001-bw", "ht0001-yellow", "epd2in13b_V3", "jd79661-bwry", "epd2in13g_V2"} {
		t.Setenv("EPDCONV_PANEL", name)
		s.ok("in.png --preview want.png")
		s.quiet("push in.png --device sim --preview got.png", "showed in.png on sim", name, "full refresh")
		s.shows("got.png", s.readPNG("want.png"))

		s.ok("in.png --rotate 0 -o native.png")
		s.quiet("push in.png --rotate 0 --entry-mode 0 --device sim --trace push.trace")
		s.quiet("replay push.trace", "push-glass.png", "1 refresh")
		s.shows("push-glass.png", s.readPNG("native.png"))
	}
	s.contains(s.ok("push in.png --device sim --preview -").stdout, "\x1b[")
}

func TestPushDump(t *testing.T) {
	s := newPushShell(t, "ssd1680-red")
	for _, layout := range []string{"", " --entry-mode 4", " --window 3,5,50,40", " --window 3,5,50,40 --rotate 90 --entry-mode 0"} {
		s.ok("in.png" + layout)
		s.ok("clear --device sim")
		want := s.ok("push in.png --device sim --trace -" + layout).stdout
		s.stdin = []byte(s.read("in.bin"))
		for _, input := range []string{"in.bin", "-"} {
			s.ok("clear --device sim")
			if got := s.ok("push " + input + " --device sim --trace -" + layout); got.stdout != want || strings.Contains(got.stderr, "warning") {
				t.Errorf("push %s%s sent something else than the image did: %s", input, layout, got.stderr)
			}
		}
	}
	s.fails(exitFailure, "push in.bin --device sim", "in.bin", "needs 8000 bytes")
	s.fails(exitFailure, "push - --device sim", "standard input", "needs 8000 bytes")
	s.ok("in.png")
	s.contains(s.ok("push in.bin --device sim --rotate 180 --gamma 2").stderr, "warning", "without --rotate or --gamma")

	s.stdin = []byte(s.read("in.png"))
	s.quiet("push - --device sim --rotate 180", "standard input")
	s.write("lookalike.bin", "BM"+s.read("in.bin")[2:])
	s.quiet("push lookalike.bin --device sim")
}

func TestWindowAcrossRuns(t *testing.T) {
	s := newPushShell(t, "ssd1680a-bw")
	const window = " --window 13,20,50,40 --flip v"
	s.fails(exitFailure, "push in.png --device sim --preview glass.png"+window, "would erase all around it", "epdconv clear")

	s.quiet("push in.png --device sim --rotate 0 --fit cover --preview before.png")
	s.ok("in.png --preview window.png" + window)
	s.quiet("push in.png --device sim --refresh auto --preview after.png"+window, "partial refresh")
	want := rgba(s.readPNG("before.png"))
	draw.Draw(want, image.Rect(13, 20, 63, 60), s.readPNG("window.png"), image.Pt(13%8, 0), draw.Src)
	s.shows("after.png", want)
}

func TestRefreshModesAndState(t *testing.T) {
	s := newPushShell(t, "ssd1680a-bw")
	const push = "push in.png --device sim --refresh "
	s.contains(s.ok(push+"partial").stderr, "warning", "full refresh")
	s.quiet(push+"auto", "skipped in.png")
	s.quiet(push+"fast --flip h", "fast refresh")
	s.quiet(push+"partial", "partial refresh")
	s.quiet(push+"auto --flip v", "partial refresh")
	s.quiet(push+"auto --flip v --state mine", "full refresh")
	s.quiet(push+"auto --flip v -p ssd1680-bw", "full refresh")

	remembered, err := filepath.Glob(filepath.Join(os.Getenv("XDG_STATE_HOME"), "epdconv", "sim-ssd1680a-bw-*.frame"))
	if err != nil || len(remembered) != 1 {
		t.Fatalf("the state folder has %v: %v", remembered, err)
	}
	s.write(remembered[0], s.read(remembered[0])[:1000])
	s.contains(s.ok(push+"auto --flip v").stderr, "is damaged", "full refresh")
	s.quiet(push+"auto --flip v", "skipped")
	s.contains(s.ok(push+"auto --state in.png").stderr, "cannot be remembered", "full refresh")
}

func TestPushOptionsReachThePanel(t *testing.T) {
	s := newPushShell(t, "ssd1680-red")
	s.write("wave.lut", strings.Repeat("\x41", 153))
	sent := s.ok("push in.png --device sim --trace - --entry-mode 1 --x-offset 8 --border red --temperature -3 --lut wave.lut").stdout
	s.contains(sent, "cmd 11 01\ncmd 44 01 10\ncmd 45 F9 00 00 00\n", "cmd 21 00 00\n", "cmd 3C 06\n", "cmd 1A FD 00\n", "cmd 32"+strings.Repeat(" 41", 153)+"\n")
}

func TestClear(t *testing.T) {
	s := newPushShell(t, "jd79661-bwry")
	s.ok("push in.png --device sim")
	s.quiet("clear --device sim --trace clear.trace", "showed white")
	s.quiet("replay clear.trace -o glass.png")
	white := image.NewRGBA(panel.JD79661BWRY.Bounds())
	draw.Draw(white, white.Rect, image.White, image.Point{}, draw.Src)
	s.shows("glass.png", white)
	s.quiet("clear --device sim --refresh auto", "skipped")
}

func TestPushRefusals(t *testing.T) {
	s := newPushShell(t, "ssd1680-bw")
	s.write("short.lut", "abc")
	s.write("empty.lut", "")
	for flags, phrase := range map[string]string{
		"-p ht0001-red --refresh partial": "no partial refresh: use full",
		"--refresh quick":                 "full, fast, partial or auto",
		"--border red":                    "no red border",
		"--temperature 99":                "-25 to 60",
		"--temperature warm":              "whole degrees",
		"--x-offset 4":                    "0 or 8",
		"-p ht0001-bw --x-offset 8":       "ht0001-bw takes no X offset, which exists only on an SSD",
		"-p ht0001-bw --entry-mode 5":     "modes 0 to 3",
		"--window 100,0,40,40":            "window",
		"--speed fast":                    "2MHz",
		"--board unheard":                 "waveshare",
		"--trace in.png":                  "is an input",
		"--preview a.png --trace a.png":   "both be written",
		"--preview - --trace -":           "standard output",
		"--preview glass.jpg":             ".png",
		"in.png":                          "name one",
	} {
		s.fails(exitUsage, "push in.png --device sim --state state "+flags, phrase)
	}
	s.fails(exitFailure, "push in.png --device sim --lut short.lut", "short.lut", "153 raw bytes, not 3")
	s.fails(exitFailure, "push in.png --device sim --lut empty.lut", "not 0")
	s.fails(exitFailure, "push in.png --device sim --lut none.lut", "none.lut", "no such file")
	s.fails(exitFailure, "push none.png --device sim", "none.png")
	s.fails(exitFailure, "push none.bin --device sim", "none.bin", "no such file")
	s.fails(exitFailure, "push in.png --device sim --trace none/push.trace", "showed in.png", "but cannot write")
}

func TestWiring(t *testing.T) {
	s := newPushShell(t, "ht0001-bw")
	for _, command := range []string{"push in.png", "clear"} {
		s.fails(exitUsage, command+" --device spi", "name the wiring", "--board")
		s.fails(exitUsage, command+" --device spi --dc 25 --reset 17")
	}
	b := s.wire(panel.HT0001BW)
	pins := func(flags, want string) {
		t.Helper()
		s.ok("clear --device spi " + flags)
		if w := b.wiring; string(w.DC+","+w.Reset+","+w.Busy+","+w.Power) != want || b.open {
			t.Errorf("%q gave %+v, want the pins %s and the bus closed", flags, w, want)
		}
	}
	pins("--dc 1 --reset 2 --busy GPIO3", "1,2,GPIO3,")
	t.Setenv("EPDCONV_BOARD", "waveshare")
	pins("", "GPIO25,GPIO17,GPIO24,GPIO18")
	pins("--board inky", "GPIO22,GPIO27,GPIO17,")
	pins("--busy 5 --power none", "GPIO25,GPIO17,5,")
	pins("--three-wire", ",GPIO17,GPIO24,GPIO18")
	s.contains(s.ok("clear --device spi --speed 12.5MHz").stderr, "at most 10 MHz")
	t.Setenv("EPDCONV_BOARD", "unheard")
	s.fails(exitUsage, "clear --device spi", "EPDCONV_BOARD", "unheard")
}

func TestFailedPushKeepsItsTrace(t *testing.T) {
	s := newPushShell(t, "ssd1680-bw")
	const push = "push in.png --board waveshare --device spi"
	s.wire(panel.HT0001BW)
	s.fails(exitFailure, push, "BUSY", "nothing was sent")

	b := s.wire(panel.SSD1680BW)
	b.onWrite = func(_ context.Context, command byte) error {
		if command == 0x24 {
			return errors.New("the wire broke")
		}
		return nil
	}
	o := s.run(push + " --trace push.trace")
	if o.code != exitFailure || b.open || !b.Asleep() {
		t.Errorf("got %+v, want a failure, the panel asleep and the bus closed", o)
	}
	s.contains(o.stderr, "command 24: the wire broke")
	s.contains(s.read("push.trace"), "cmd 26 ", "cmd 10 01\n")
}

func TestReplay(t *testing.T) {
	s := newPushShell(t, "ssd1680-bw")
	s.write("bad.trace", "epdconv-trace 1\nreset\nwait\ncmd 30\n")
	s.contains(s.ok("replay bad.trace -o out/").stderr, "warning: line 4", "never refreshes", "0 refreshes")
	if got := s.readPNG("out/bad-glass.png").Bounds(); got != panel.SSD1680BW.Bounds() {
		t.Errorf("the glass has the bounds %v", got)
	}
	s.stdin = []byte(s.read("bad.trace"))
	if s.ok("replay - -o -").stdout != s.read("out/bad-glass.png") {
		t.Error("standard input and output gave another picture")
	}
	s.write("typo.trace", "epdconv-trace 1\ncmd 1G\n")
	s.fails(exitFailure, "replay typo.trace", "typo.trace", "line 2")
	s.fails(exitFailure, "replay in.png", "in.png")
	s.fails(exitUsage, "replay bad.trace -o glass.jpg", ".png")
	s.fails(exitUsage, "replay in.png -o in.png", "is an input")
	s.check(os.Truncate("typo.trace", 33<<20))
	s.contains(s.run("replay typo.trace").stderr, "typo.trace", "32 MiB")
	s.check(os.Remove("typo.trace"))
	s.fails(exitUsage, "replay", "name one trace")
}
