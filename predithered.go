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
	changes, last := 0, uint32(0)
	for pixel := range pixelsOf(picture) {
		if c := binary.LittleEndian.Uint32(pixel); c != last {
			if last, changes = c, changes+1; !slices.Contains(colors, c) {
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
		binary.LittleEndian.PutUint32(pixel, inks[slices.Index(colors, binary.LittleEndian.Uint32(pixel))])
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
			var off [3]int
			for i := range off {
				off[i] = int(uint8(pixel>>(8*i))) - int(uint8(word(ink)>>(8*i)))
			}
			lowest, highest := slices.Min(off[:]), slices.Max(off[:])
			if distance := max(highest, -lowest); distance < least && (n > int(palette.White) || distance <= furthestGray) {
				best, least = n, distance
			}
		}
	}
	return best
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
