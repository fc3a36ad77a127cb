package main

import (
	"fmt"
	"image"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/fogleman/gg"
	"golang.org/x/sync/errgroup"

	"github.com/epdconv/epdconv"
	"github.com/epdconv/epdconv/panel"
	"github.com/epdconv/epdconv/raster/look"
)

// A trial is a way of showing a dashboard to the reader, and a column of the table.
type trial struct {
	name    string
	form    form
	panel   string // empty for the source itself
	options *epdconv.Options
}

// trials returns the default conversions, and then two checks of the method.
func trials() []trial {
	var all []trial
	for _, f := range forms {
		all = append(all, trial{"Black " + f.name, f, "epd7in5_V2", nil})
	}
	for _, f := range forms {
		all = append(all, trial{"Red " + f.name, f, "epd7in5b_V2", nil})
	}
	return append(all,
		trial{"Source", forms[0], "", nil},
		trial{"Plain", forms[0], "epd7in5_V2", &epdconv.Options{Look: look.Plain}})
}

func measureReading(s *suite, r *report) error {
	if _, err := exec.LookPath("tesseract"); err != nil {
		return fmt.Errorf("%w: install tesseract-ocr", errSkipped)
	}
	version, err := execute("tesseract", "--version")
	if err != nil {
		return err
	}
	header := []string{"Cards"}
	for _, t := range trials() {
		header = append(header, t.name)
	}
	var rows [][]string
	var group errgroup.Group
	group.SetLimit(runtime.NumCPU())
	boards := dashboards()
	for _, d := range dashboards() {
		boards = append(boards, d.closeUp())
	}
	for _, d := range boards {
		row := make([]string, len(header))
		row[0], rows = d.name, append(rows, row)
		for i, t := range trials() {
			group.Go(func() error {
				share, err := s.shareRead(d, t)
				row[1+i] = fmt.Sprintf("%.1f", 100*share)
				return err
			})
		}
	}
	if err := group.Wait(); err != nil {
		return err
	}
	version, _, _ = strings.Cut(version, "\n")
	r.paragraph("Percent of characters that %s reads right.", strings.TrimSpace(version))
	r.table(header, rows)
	return nil
}

// show returns the dashboard in the trial's form, and what the reader sees of it.
func (t trial) show(d dashboard) (source, seen image.Image, err error) {
	if source, err = t.form.of(d); err != nil || t.panel == "" {
		return source, source, err
	}
	p, err := panel.Lookup(t.panel)
	if err != nil {
		return nil, nil, err
	}
	frame, err := epdconv.Convert(source, p, t.options)
	if err != nil {
		return nil, nil, err
	}
	return source, frame.Preview(), nil
}

// shareRead returns the share of a dashboard's characters that are read right.
func (s *suite) shareRead(d dashboard, t trial) (float64, error) {
	source, seen, err := t.show(d)
	if err != nil {
		return 0, err
	}
	read, err := readLines(seen, d.lines, s.scratch)
	if err != nil {
		return 0, err
	}
	name := strings.ToLower(d.name + "-" + strings.ReplaceAll(t.name, " ", "-"))
	wrong, total := 0, 0
	for i, l := range d.lines {
		w, n := misread(l.text, read[i])
		wrong, total = wrong+w, total+n
		if w > 0 && s.keep != "" {
			log.Printf("%s: %d wrong at %v, %d px, %s on %s: %q as %q", name, w, l.origin, l.size, l.color, l.fill, l.text, read[i])
		}
	}
	if s.keep != "" {
		err = keepPictures(filepath.Join(s.keep, name), source, seen)
	}
	return 1 - float64(wrong)/float64(total), err
}

func keepPictures(stem string, source, seen image.Image) error {
	if err := os.MkdirAll(filepath.Dir(stem), 0o777); err != nil {
		return err
	}
	if err := gg.SavePNG(stem+".in.png", source); err != nil {
		return err
	}
	return gg.SavePNG(stem+".png", seen)
}

// misread returns the edit distance from a text to its reading, which is at most the
// text's length, and that length. Neither spaces nor the length of a dash count.
func misread(text, reading string) (wrong, length int) {
	alike := strings.NewReplacer(" ", "", "—", "-")
	want, got := []rune(alike.Replace(text)), []rune(alike.Replace(reading))
	edits := make([]int, len(got)+1) // from the part of want so far to each start of got
	for j := range edits {
		edits[j] = j
	}
	for _, w := range want {
		diagonal := edits[0]
		edits[0]++
		for j, g := range got {
			if w != g {
				diagonal++
			}
			diagonal, edits[j+1] = edits[j+1], min(diagonal, edits[j]+1, edits[j+1]+1)
		}
	}
	return min(edits[len(got)], len(want)), len(want)
}
