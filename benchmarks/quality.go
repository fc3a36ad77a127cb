package main

import (
	"cmp"
	"fmt"
	"image"
	"path/filepath"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/epdconv/epdconv"
	"github.com/epdconv/epdconv/compare"
	"github.com/epdconv/epdconv/dither"
	"github.com/epdconv/epdconv/palette"
	"github.com/epdconv/epdconv/panel"
	"github.com/epdconv/epdconv/raster"
	"github.com/epdconv/epdconv/raster/look"
)

// A score is the mean errors of one of our kernels, or of a peer.
type score struct {
	worker
	compare.Errors
}

func measureQuality(s *suite, r *report) error {
	pictures, err := fittedPhotos(s, r, smallSize, raster.RotateAuto)
	if err != nil {
		return err
	}
	results := map[palette.Inks][]score{}
	for _, inks := range comparedInks {
		var workers []worker
		for _, kernel := range dither.Kernels() {
			workers = append(workers, worker{program: program{name: kernel.String()}, kernel: kernel})
		}
		peers, err := s.peers(inks)
		if err != nil {
			return err
		}
		// A library's settings for speed make no row of their own here.
		peers = slices.CompactFunc(peers, func(a, b worker) bool { return a.library == b.library })
		for _, w := range append(workers, peers...) {
			mean, err := meanErrors(w, pictures, inks)
			if err != nil {
				return err
			}
			results[inks] = append(results[inks], score{w, mean})
		}
	}
	return reportQuality(r, results)
}

// fittedPhotos returns the photos, cropped to fill a size, and names them in the report.
func fittedPhotos(s *suite, r *report, size image.Point, rotate raster.Rotation) ([]*image.NRGBA, error) {
	photos := s.photosOrSample(smallPhotos)
	if len(photos) == 1 {
		r.paragraph("Errors on %s alone.", filepath.Base(photos[0]))
	} else {
		r.paragraph("Means over %d photos, from %s to %s.", len(photos), filepath.Base(photos[0]), filepath.Base(photos[len(photos)-1]))
	}
	return inParallel(photos, func(photo string) (*image.NRGBA, error) { return fitTurned(photo, size, rotate) })
}

// inParallel uses all cores, which only work that is not timed may do.
func inParallel[In, Out any](inputs []In, work func(In) (Out, error)) ([]Out, error) {
	outputs := make([]Out, len(inputs))
	var group errgroup.Group
	group.SetLimit(runtime.NumCPU())
	for i, input := range inputs {
		group.Go(func() (err error) {
			outputs[i], err = work(input)
			return err
		})
	}
	return outputs, group.Wait()
}

func meanErrors(w worker, pictures []*image.NRGBA, inks palette.Inks) (mean compare.Errors, err error) {
	if w.missing != "" {
		return mean, nil
	}
	each, err := inParallel(pictures, func(picture *image.NRGBA) (compare.Errors, error) {
		dots, err := dotsOf(w, picture, inks)
		if err != nil {
			return compare.Errors{}, err
		}
		return compare.Measure(picture, dots, inks.Set()), nil
	})
	n := float64(len(each))
	for _, e := range each {
		mean.Lightness += e.Lightness / n
		mean.Chroma += e.Chroma / n
		mean.Structure += e.Structure / n
	}
	return mean, err
}

func dotsOf(w worker, picture *image.NRGBA, inks palette.Inks) (*image.Paletted, error) {
	if w.library == "" {
		return convert(picture, inks, &epdconv.Options{Kernel: w.kernel, Look: look.Plain})
	}
	return w.dither(newTask(picture, inks))
}

// convert dithers as a user would, at the picture's size.
func convert(picture *image.NRGBA, inks palette.Inks, o *epdconv.Options) (*image.Paletted, error) {
	sized := *cmp.Or(o, &epdconv.Options{})
	sized.Size, sized.Inks = epdconv.Size{Width: picture.Rect.Dx(), Height: picture.Rect.Dy()}, inks
	frame, err := epdconv.Convert(picture, panel.Panel{}, &sized)
	if err != nil {
		return nil, err
	}
	return frame.Upright(), nil
}

func reportQuality(r *report, results map[palette.Inks][]score) error {
	c := chart{title: "RMS L* error after a blur, at " + sizeName(smallSize) + " (less is better)"}
	for _, inks := range comparedInks {
		group := barGroup{title: "In " + inkNames[inks]}
		var rows [][]string
		for _, s := range results[inks] {
			if s.missing != "" {
				rows = append(rows, []string{s.name, s.skipped(), "", ""})
				continue
			}
			rows = append(rows, []string{s.name, fmt.Sprintf("%.2f", s.Lightness), fmt.Sprintf("%.2f", s.Chroma), fmt.Sprintf("%.3f", s.Structure)})
			group.bars = append(group.bars, bar{s.name, s.Lightness, s.library == ""})
		}
		r.table([]string{group.title, `L\* error`, "Chroma error", "Structural error"}, rows)
		c.groups = append(c.groups, group)
	}

	var byDiffusion, bySearch, byPillow float64
	for _, s := range results[palette.BW] {
		switch {
		case s.library == pillowLibrary:
			byPillow = s.Lightness
		case s.library == "" && s.kernel == dither.FloydSteinberg:
			byDiffusion = s.Lightness
		case s.kernel == dither.DBS:
			bySearch = s.Lightness
		}
	}
	r.table(ratioHeader, [][]string{
		ratioRow(`L\* error of floyd-steinberg to Pillow's, black and white`, byDiffusion, byPillow),
		ratioRow(`L\* error of dbs to floyd-steinberg's, black and white`, bySearch, byDiffusion),
	})
	return r.chart("quality", c)
}
