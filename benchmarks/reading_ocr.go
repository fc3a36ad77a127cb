package main

import (
	"errors"
	"fmt"
	"image"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fogleman/gg"

	"github.com/epdconv/epdconv/internal/light"
)

const (
	stripZoom = 3
	stripBlur = 0.6 // sigma, in pixels of the panel
)

// readLines returns what tesseract reads in each line's strip of a picture.
func readLines(picture image.Image, lines []textLine, scratch string) ([]string, error) {
	folder, err := os.MkdirTemp(scratch, "strips")
	if err != nil {
		return nil, err
	}
	var list []byte
	for i, l := range lines {
		path := filepath.Join(folder, fmt.Sprint(i, ".png"))
		if err := gg.SavePNG(path, viewStrip(picture, l)); err != nil {
			return nil, err
		}
		list = fmt.Appendln(list, path)
	}
	const asOneLine = "7"
	tesseract := program{name: "tesseract", args: []string{"tesseract", "-", "-", "--psm", asOneLine}, env: []string{"OMP_THREAD_LIMIT=1"}}
	out, err := tesseract.output(list)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && !exit.Exited() {
		return readApart(picture, lines, scratch)
	} else if err != nil {
		return nil, err
	}
	pages := strings.Split(string(out), "\f")
	if len(pages) < len(lines) {
		return nil, fmt.Errorf("tesseract gave %d pages for %d strips", len(pages), len(lines))
	}
	for i, text := range pages {
		pages[i] = strings.Join(strings.Fields(text), " ")
	}
	return pages[:len(lines)], nil
}

// readApart narrows down the strip whose dots crashed tesseract, which counts as unread.
func readApart(picture image.Image, lines []textLine, scratch string) ([]string, error) {
	if len(lines) == 1 {
		return []string{""}, nil
	}
	first, err := readLines(picture, lines[:len(lines)/2], scratch)
	if err != nil {
		return nil, err
	}
	rest, err := readLines(picture, lines[len(lines)/2:], scratch)
	return append(first, rest...), err
}

// viewStrip returns the luminance of a line's strip, enlarged, blurred and spread from
// black to white. Text that was light in the source is inverted, as tesseract prefers.
func viewStrip(picture image.Image, l textLine) *image.Gray {
	var luminance []float64
	for y := l.strip.Min.Y; y < l.strip.Max.Y; y++ {
		for x := l.strip.Min.X; x < l.strip.Max.X; x++ {
			r, g, b, _ := picture.At(x, y).RGBA()
			luminance = append(luminance, light.Luminance(uint8(r>>8), uint8(g>>8), uint8(b>>8)))
		}
	}
	size := l.strip.Size()
	luminance = enlargeRows(enlargeRows(luminance, size.X), size.Y)
	black, white := slices.Min(luminance), slices.Max(luminance)+1e-6
	if l.isLight() {
		black, white = white, black
	}
	view := image.NewGray(image.Rectangle{Max: size.Mul(stripZoom)})
	for i, v := range luminance {
		view.Pix[i] = uint8(math.Round(255 * (v - black) / (white - black)))
	}
	return view
}

// enlargeRows resamples rows of a width with a Gaussian, and returns them as columns.
func enlargeRows(values []float64, width int) []float64 {
	const reach = 2
	height := len(values) / width
	columns := make([]float64, len(values)*stripZoom)
	for x := range width * stripZoom {
		column := columns[x*height:][:height]
		total := 0.0
		for from := max(x/stripZoom-reach, 0); from <= min(x/stripZoom+reach, width-1); from++ {
			distance := ((float64(x)+0.5)/stripZoom - 0.5 - float64(from)) / stripBlur
			weight := math.Exp(-distance * distance / 2)
			total += weight
			for y := range column {
				column[y] += weight * values[y*width+from]
			}
		}
		for y := range column {
			column[y] /= total
		}
	}
	return columns
}
