package main

import (
	"os/exec"
	"testing"
)

func TestMisread(t *testing.T) {
	for _, c := range []struct {
		text, reading string
		wrong, length int
	}{
		{"a -3.8°C", "a-3.8 °C", 0, 7},
		{"-3.8", "-3 8", 1, 4},
		{"kitten", "sitting", 3, 6},
		{"ab", "", 2, 2},
		{"ab", "all noise", 2, 2},
	} {
		if wrong, length := misread(c.text, c.reading); wrong != c.wrong || length != c.length {
			t.Errorf("%q as %q: got %d of %d, want %d of %d", c.text, c.reading, wrong, length, c.wrong, c.length)
		}
	}
}

func TestReadingTellsClearFromDrowned(t *testing.T) {
	if _, err := exec.LookPath("tesseract"); err != nil {
		t.Skip(err)
	}
	blue, midTone := dashboards()[3], dashboards()[2].closeUp()
	for _, d := range []dashboard{blue, midTone} {
		d.lines = d.lines[:linesPerCard]
		shares := map[string]float64{}
		for _, check := range trials()[2*len(forms):] {
			share, err := (&suite{scratch: t.TempDir()}).shareRead(d, check)
			if err != nil {
				t.Fatal(err)
			}
			shares[check.name] = share
		}
		if shares["Source"] < 0.97 || shares["Plain"] > 0.7 {
			t.Errorf("%s: got %v, want the source read and the plain look not", d.name, shares)
		}
	}
}
