package main

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"math"

	"github.com/epdconv/epdconv"
	"github.com/epdconv/epdconv/compare"
	"github.com/epdconv/epdconv/dither"
	"github.com/epdconv/epdconv/palette"
	"github.com/epdconv/epdconv/raster"
	"github.com/epdconv/epdconv/raster/look"
)

var likenessInks = []palette.Inks{palette.BW, palette.BWR, palette.BWRY, palette.Spectra6, palette.ACeP7, palette.Gray4, palette.Gray16}

// A treatment is a way to convert, named by its flags.
type treatment struct {
	name    string
	options *epdconv.Options
}

// reportLikeness shows what the looks make of photos.
func reportLikeness(r *report, pictures []*image.NRGBA) error {
	header := []string{"Error / detail / chroma"}
	for _, inks := range likenessInks {
		header = append(header, "`--inks "+inks.String()+"`")
	}
	var rows [][]string
	for _, t := range []treatment{
		{"Default", nil},
		{"`--look photo`", &epdconv.Options{Look: look.Photo}},
		{"`--look plain`", &epdconv.Options{Look: look.Plain}},
	} {
		row := []string{t.name}
		for _, inks := range likenessInks {
			mean, err := meanLikeness(pictures, inks, t.options)
			if err != nil {
				return err
			}
			cell := fmt.Sprintf("%.1f / %.2f", mean.Error, mean.Detail)
			if inks.Has(palette.Red) {
				cell += fmt.Sprintf(" / %.2f", mean.Chroma)
			}
			row = append(row, cell)
		}
		rows = append(rows, row)
	}
	r.table(header, rows)
	return nil
}

func meanLikeness(pictures []*image.NRGBA, inks palette.Inks, o *epdconv.Options) (mean compare.Likeness, err error) {
	each, err := inParallel(pictures, func(picture *image.NRGBA) (compare.Likeness, error) {
		dots, err := convert(picture, inks, o)
		if err != nil {
			return compare.Likeness{}, err
		}
		return compare.MeasureLikeness(picture, dots, inks.Set()), nil
	})
	n := float64(len(each))
	for _, l := range each {
		mean.Error += l.Error / n
		mean.Detail += l.Detail / n
		mean.Chroma += l.Chroma / n
	}
	return mean, err
}

// reportEvenness shows how evenly the few dots of a shadow and a highlight are spread.
func reportEvenness(r *report) error {
	var rows [][]string
	for _, t := range []treatment{
		{"Default", nil},
		{"`--dither shiau-fan`", &epdconv.Options{Kernel: dither.ShiauFan}},
		{"`--dither floyd-steinberg`", &epdconv.Options{Kernel: dither.FloydSteinberg}},
	} {
		row := []string{t.name}
		for _, level := range []uint8{20, 243} {
			e, err := evennessOfGray(level, t.options)
			if err != nil {
				return err
			}
			row = append(row, fmt.Sprintf("%.2f", e))
		}
		rows = append(rows, row)
	}
	r.table([]string{"Evenness", "Grey 20", "Grey 243"}, rows)
	return nil
}

func evennessOfGray(level uint8, o *epdconv.Options) (float64, error) {
	flat := image.NewNRGBA(image.Rectangle{Max: largeSize})
	draw.Draw(flat, flat.Rect, image.NewUniform(color.Gray{level}), image.Point{}, draw.Src)
	dots, err := convert(flat, palette.BW, o)
	if err != nil {
		return 0, err
	}
	rare := palette.White
	if level >= 128 {
		rare = palette.Black
	}
	return evenness(dots, uint8(dots.Palette.Index(rare))), nil
}

// evenness returns the mean distance from a dot of one ink to the nearest other, times
// the root of their density. It is 0.5 for random dots, and 1 for a square grid.
func evenness(m *image.Paletted, ink uint8) float64 {
	var dots []image.Point // from the top down
	for y := m.Rect.Min.Y; y < m.Rect.Max.Y; y++ {
		for x := m.Rect.Min.X; x < m.Rect.Max.X; x++ {
			if m.ColorIndexAt(x, y) == ink {
				dots = append(dots, image.Pt(x, y))
			}
		}
	}
	if len(dots) < 2 {
		return 0
	}
	var sum float64
	for i, dot := range dots {
		nearest := math.MaxInt // squared
		for _, step := range []int{-1, 1} {
			for j := i + step; 0 <= j && j < len(dots); j += step {
				d := dots[j].Sub(dot)
				if d.Y*d.Y >= nearest {
					break
				}
				nearest = min(nearest, d.X*d.X+d.Y*d.Y)
			}
		}
		sum += math.Sqrt(float64(nearest))
	}
	return sum / math.Sqrt(float64(len(dots))*float64(m.Rect.Dx()*m.Rect.Dy()))
}

func measureLikeness(s *suite, r *report) error {
	pictures, err := fittedPhotos(s, r, largeSize, raster.Rotate0)
	if err != nil {
		return err
	}
	if err := reportLikeness(r, pictures); err != nil {
		return err
	}
	return reportEvenness(r)
}
