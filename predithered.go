package epdconv

import (
	"encoding/binary"
	"image"
	"image/color"
	"slices"

	"github.com/epdconv/epdconv/palette"
)

// adoptDots gives pure inks to a picture that another program has dithered in measured ones, so
// that it keeps its dots. It gives up early on any other picture, and reports false.
func adoptDots(picture *image.NRGBA, glass palette.Set) bool {
	pure := glass.Inks.Palette()
	var colors []uint32
	alike := func(c uint32) int { // but for noise
		return slices.IndexFunc(colors, func(known uint32) bool { return distance(c, known) <= 6 })
	}
	changes, last := 0, uint32(0)
	for pixel := range pixelsOf(picture) {
		if c := binary.LittleEndian.Uint32(pixel); c != last && (last == 0 || distance(c, last) > 6) {
			if last, changes = c, changes+1; alike(c) < 0 {
				if colors = append(colors, c); len(colors) > len(pure) {
					return false
				}
			}
		}
	}
	const longestMeanRun = 12 // flat art in a few colours keeps its tones
	if longestMeanRun*changes < picture.Rect.Dx()*picture.Rect.Dy() {
		return false
	}
	var inks []uint32
	for _, c := range colors {
		n := nearestInk(c, pure, glass.Measured(), glass.Adapted().Measured())
		if n < 0 || slices.Contains(inks, word(pure[n])) {
			return false
		}
		inks = append(inks, word(pure[n]))
	}
	if !slices.Contains(inks, word(color.Black)) || !slices.Contains(inks, word(color.White)) {
		return false
	}
	for pixel := range pixelsOf(picture) {
		c := binary.LittleEndian.Uint32(pixel)
		nearest := slices.MinFunc(colors, func(a, b uint32) int { return distance(c, a) - distance(c, b) })
		binary.LittleEndian.PutUint32(pixel, inks[slices.Index(colors, nearest)])
	}
	return true
}

// nearestInk returns the index of the ink that a pixel stands for in one of some palettes, or -1.
// Programs differ widely in what they measured, but less in the tint of black and white.
func nearestInk(pixel uint32, palettes ...color.Palette) int {
	const furthest, furthestGray = 72, 28
	best, least := -1, furthest+1
	for _, p := range palettes {
		for n, ink := range p {
			if d := distance(pixel, word(ink)); d < least && (n > int(palette.White) || d <= furthestGray) {
				best, least = n, d
			}
		}
	}
	return best
}

// distance returns the greatest difference in a channel of two pixels.
func distance(a, b uint32) (most int) {
	for shift := 0; shift < 24; shift += 8 {
		d := int(uint8(a>>shift)) - int(uint8(b>>shift))
		most = max(most, d, -d)
	}
	return most
}

func pixelsOf(m *image.NRGBA) func(func([]uint8) bool) {
	return func(yield func([]uint8) bool) {
		for y := range m.Rect.Dy() {
			for row := m.Pix[y*m.Stride:][:4*m.Rect.Dx()]; len(row) >= 4; row = row[4:] {
				if !yield(row[:4]) {
					return
				}
			}
		}
	}
}
