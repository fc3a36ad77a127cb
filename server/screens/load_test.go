package screens

import (
	"errors"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/epdconv/epdconv/panel"
)

func TestMistakesNameTheirLine(t *testing.T) {
	const hall = "screens:\n  hall:\n    panel: ssd1680-red\n    "
	for file, want := range map[string]string{
		"":                                  "the file is empty",
		"version: 2\nscreens: {}":           "line 1: version: 2 is from a later epdconv",
		"screens: {}":                       "line 1: screens: there are none",
		"screens:\n- hall":                  "line 2: screens: expected keys",
		"hall:\n  panel: x":                 `line 1: the file has the unknown key "hall"`,
		"screens:\n  a.b: {panel: epd2in9}": "line 2: a.b: a screen's name goes into URLs",
		"screens:\n  hall:\n    every: 5m":  "line 2: hall: name a panel",
		"screens:\n  a:\n    panel: nil":    "line 3: panel: ",
		"screens:\n  a:\n    panel: p.yaml": "line 3: panel: p.yaml: ",
		"screens:\n  a:\n    options: {size: 9x9}\n    wiring: {device: sim}": "line 4: wiring: ",
		"screens:\n  a:\n    options: {size: 9x}":                             "line 3: size: a screen needs both sides",

		hall + "sauce: a.png":                               `line 4: hall has the unknown key "sauce"`,
		hall + "source:":                                    "line 4: source: it has no value",
		hall + "source: ftp://me:secret@host/a":             "line 4: source: a URL must start with http",
		hall + "source: http://me:secret/1@host/a":          "line 4: source: the URL is malformed",
		hall + "source: http:/me:secret@host/a":             "line 4: source: the URL is malformed",
		hall + "every: 30":                                  `line 4: every: "30" is not a time`,
		hall + "every: 0s":                                  `line 4: every: "0s" is not a time`,
		hall + "every: 1m\n    wiring: {device: sim}":       "line 4: every: the glass of ssd1680-red needs 180 seconds",
		hall + "quiet: 11pm-7am":                            "line 4: quiet: ",
		hall + "quiet: 23:00-25:00":                         "line 4: quiet: ",
		hall + "quiet: 7:00-07:00":                          "line 4: quiet: \"7:00-07:00\" ends when it starts",
		hall + "shuffle: true":                              "line 4: shuffle: it needs a source that is a folder",
		hall + "fields: {a: b}":                             "line 4: fields: it needs a source that is a template",
		hall + "data: a.json":                               "line 4: data: it needs a source that is a template",
		hall + "options:\n      fit: cover\n      gamma: x": "line 6: gamma: ",
		hall + "options:\n      fit: cover\n      fitt: x":  "line 6: fitt: there is no such option",
		hall + "options:\n      fit: cover\n      --fit: x": "line 6: --fit: it is given twice",
		hall + "options:\n      background: #ff0000":        "line 5: background: it has no value",
		hall + "options: {rotate: auto}":                    "line 4: rotate: a screen hangs one way",
		hall + "options: {window: '0,0,8,8'}":               "line 4: window: a screen is filled whole",
		hall + "options: {sharpen: 99}":                     "line 4: ",
		hall + "wiring: {}":                                 "line 4: wiring: name the wiring",
		hall + "wiring:\n      device: sim\n      speed: x": "line 6: speed: ",
		hall + "trmnl: desk":                                "line 4: trmnl: it is not a MAC address",
		hall + "key: secret":                                "line 4: key: use 16 or more",
		hall + "\n  Hall: {panel: epd2in9}":                 "line 5: Hall: it is on line 2 already",
		hall + "wiring: &w {board: inky}\n  b: {panel: epd2in9, wiring: {board: waveshare}}": "line 5: wiring: the screen hall has the same",
		hall + "trmnl: 02:00:00:00:00:0a\n  b: {panel: epd2in9, trmnl: 02-00-00-00-00-0A}":   "line 5: trmnl: the screen hall has the same",
		hall + "key: secret-secret-secret\n  b: {panel: epd2in9, key: secret-secret-secret}": "line 5: key: the screen hall has the same",
	} {
		r := newRig(t)
		r.write("s.yaml", []byte(file))
		_, err := Load(r.path("s.yaml"))
		if wantError(t, err, "s.yaml: "+want); err != nil && strings.Contains(err.Error(), "secret") {
			t.Errorf("the secret is in %q", err)
		}
	}
}

func TestPathsStartAtTheFile(t *testing.T) {
	r := newRig(t)
	t.Chdir(r.folder)
	t.Setenv("HOME", r.path("home"))
	t.Setenv("USERPROFILE", r.path("home"))
	r.write("etc/mine.yaml", []byte("name: mine\nextends: ssd1680-red\n"))
	r.write("etc/s.yaml", []byte("screens:\n  a: {panel: mine.yaml, source: ../t.yaml, data: ~/d.csv, every: 7d}"))
	configs, err := Load(filepath.Join("etc", "s.yaml"))
	must(t, err)
	if c := configs[0]; c.Panel.Width != panel.SSD1680Red.Width || c.Source != r.path("t.yaml") || c.Data != r.path("home/d.csv") || c.Every != 7*24*time.Hour {
		t.Errorf("got %s, %s, %s and %v", c.Panel.Name, c.Source, c.Data, c.Every)
	}
}

func TestNoSlipPrintsASecret(t *testing.T) {
	const hall = "screens:\n  hall:\n    panel: ssd1680-red\n    "
	for _, file := range []string{
		"screens:\n  a: {panel: epd2in9, key:Hunter2-0123456789}",
		"screens:\n  a: {panel: epd2in9, key, Hunter2-0123456789}",
		"screens:\n  a: {panel: epd2in9, options: {fit: blur, key:Hunter2_0123456789}}",
		"screens:\n  a: {panel: 'https://bob:Hunter2@nas/p.yaml'}",
		"screens:\n  a: {panel: 'nas.local/Hunter2/p.yaml'}",
		hall + "every: 30m\n      key:Hunter2-0123456789",
		hall + "key: *Hunter2-0123456789",
		hall + "trmnl: Hunter2",
		hall + "source: nas:8080/a.png?key=Hunter2",
		hall + "source: bob:Hunter2@nas/a.png",
		hall + "source: https//bob:Hunter2@nas/a.png",
		hall + "source: http://localhost&key=Hunter2",
		hall + "source: t.yaml\n    data: http://nas/a.json?key=Hunter2",
	} {
		r := newRig(t)
		r.write("s.yaml", []byte(file))
		if _, err := Load(r.path("s.yaml")); err == nil || strings.Contains(strings.ToLower(err.Error()), "hunter") || !strings.Contains(err.Error(), "line ") {
			t.Errorf("%q gives %v", file, err)
		}
	}
}

func TestAMissingFileMayBeAURLWithNoScheme(t *testing.T) {
	r := newRig(t)
	r.write("t.yaml", []byte("elements: []"))
	for _, c := range []Config{
		{Source: r.path("nas.local/Hunter2.png")}, {Source: r.path("Hunter2@nas/a.png")}, {Source: r.path("nas.local/Hunter2.yaml")},
		{Source: r.path("t.yaml"), Data: r.path("nas.local/Hunter2.json")},
	} {
		c.Name, c.Panel = "a", panel.SSD1680BW
		set, err := Open([]Config{c}, &Options{StateFolder: t.TempDir()})
		if err != nil {
			t.Fatal(err)
		}
		if err := errors.Join(set.Lookup("a").Next(t.Context()), set.Close()); err == nil || strings.Contains(err.Error(), "Hunter2") {
			t.Errorf("%+v gives %v", c.Source, err)
		}
	}
}
