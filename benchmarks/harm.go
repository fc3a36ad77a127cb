package main

import (
	"context"
	"fmt"
	"image"
	"image/draw"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/disintegration/imaging"
	"github.com/fogleman/gg"

	"github.com/epdconv/epdconv"
	"github.com/epdconv/epdconv/internal/harm"
	"github.com/epdconv/epdconv/palette"
	"github.com/epdconv/epdconv/raster"
	"github.com/epdconv/epdconv/raster/look"
)

// harms are what the default look does to one graphic, or the worst of that over several.
type harms struct{ invented, lost, noise, jpeg float64 }

func measureHarm(s *suite, r *report) error {
	graphics, _ := filepath.Glob(filepath.Join(s.graphics, "*g")) // PNG and JPEG
	if s.graphics == "" || graphics == nil {
		return fmt.Errorf("%w: -graphics gives no pictures", errSkipped)
	}
	each, err := inParallel(graphics, s.harmTo)
	if err != nil {
		return err
	}
	photos := slices.Concat(s.photosOrSample(smallPhotos), s.photos("*.jpg"))
	changes, err := inParallel(photos, changeToPhoto)
	if err != nil {
		return err
	}
	var worst harms
	for _, h := range each {
		worst = harms{max(worst.invented, h.invented), max(worst.lost, h.lost), max(worst.noise, h.noise), max(worst.jpeg, h.jpeg)}
	}
	memory, err := s.memoryForLargeGraphic()
	if err != nil {
		return err
	}
	percent := func(share float64) string { return fmt.Sprintf("%.2f %%", 100*share) }
	r.paragraph("The worst of %d graphics and %d photos.", len(graphics), len(photos))
	r.table([]string{"Measure", "Worst"}, [][]string{
		{"Invented", fmt.Sprintf("%.0f pixels", worst.invented)}, {"Colour lost", percent(worst.lost)},
		{"Changed by noise", percent(worst.noise)}, {"Changed by JPEG", percent(worst.jpeg)},
		{"Photo treated otherwise", percent(slices.Max(changes))}, {"Memory", memory},
	})
	return nil
}

// contained returns a picture as large as it fits in 800x480, with nothing around it.
func contained(path string) (*image.NRGBA, error) {
	source, err := raster.Open(path, nil)
	if err != nil {
		return nil, err
	}
	placed, err := source.Place(context.Background(), largeSize, &raster.Options{Rotate: raster.Rotate0})
	if err != nil {
		return nil, err
	}
	return imaging.Crop(placed.Canvas, placed.Area), nil
}

func (s *suite) harmTo(path string) (harms, error) {
	m, err := contained(path)
	if err != nil {
		return harms{}, err
	}
	compressed, err := throughJPEG(m)
	if err != nil {
		return harms{}, err
	}
	var dots [4]*image.Paletted
	for i, picture := range []*image.NRGBA{m, m, harm.Noisy(m), imaging.Clone(compressed)} {
		if dots[i], err = convert(picture, palette.Spectra6, &epdconv.Options{Look: [4]look.Look{look.Plain}[i]}); err != nil {
			return harms{}, err
		}
	}
	plain, got := dots[0], dots[1]
	if s.keep != "" {
		err = keepSheet(filepath.Join(s.keep, strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))+".png"), m)
	}
	return harms{float64(harm.Invented(m, plain, got)), 1 - harm.ColorKept(m, plain, got), harm.Changed(got, dots[2]), harm.Changed(got, dots[3])}, err
}

// keepSheet saves the default look beside the plain one, in a row for each of three sets of inks.
func keepSheet(path string, m *image.NRGBA) error {
	cell := m.Rect.Size().Add(image.Pt(4, 4))
	sheet := image.NewRGBA(image.Rect(0, 0, 2*cell.X, 3*cell.Y))
	for row, inks := range []palette.Inks{palette.Spectra6, palette.BWR, palette.BW} {
		for column, l := range []look.Look{look.Auto, look.Plain} {
			dots, err := convert(m, inks, &epdconv.Options{Look: l})
			if err != nil {
				return err
			}
			draw.Draw(sheet, m.Rect.Add(image.Pt(column*cell.X, row*cell.Y)), inks.Set().Adapted().Preview(dots), image.Point{}, draw.Src)
		}
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return gg.SavePNG(path, sheet)
}

// changeToPhoto returns the most that the default differs from the photo look, in any form of a photo.
func changeToPhoto(path string) (most float64, err error) {
	m, err := contained(path)
	if err != nil {
		return 0, err
	}
	for _, form := range harm.Forms(m) {
		var dots [2]*image.Paletted
		for i, l := range []look.Look{look.Auto, look.Photo} {
			if dots[i], err = convert(imaging.Clone(form), palette.Spectra6, &epdconv.Options{Look: l}); err != nil {
				return 0, err
			}
		}
		most = max(most, harm.Changed(dots[0], dots[1]))
	}
	return most, nil
}

func (s *suite) memoryForLargeGraphic() (string, error) {
	board, err := dashboards()[2].draw(1)
	if err != nil {
		return "", err
	}
	path := filepath.Join(s.scratch, "large.png")
	if err := gg.SavePNG(path, tiled{board, image.Pt(5920, 4440)}); err != nil {
		return "", err
	}
	command, err := s.epdconv()
	if err != nil {
		return "", err
	}
	return s.peakMemory(command.with(path, "--size", "source", "-o", filepath.Join(s.scratch, "large.bin")))
}
