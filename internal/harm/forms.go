package harm

import (
	"cmp"
	"image"
	"image/color"
	"image/draw"
	"math/rand/v2"
	"slices"

	"github.com/disintegration/imaging"
)

// Noisy moves each channel of each pixel by up to two levels, the same way each time.
func Noisy(m image.Image) *image.NRGBA {
	noisy, rng := imaging.Clone(m), rand.New(rand.NewPCG(1, 1))
	for i, v := range noisy.Pix {
		if i%4 != 3 {
			noisy.Pix[i] = uint8(min(max(int(v)+rng.IntN(5)-2, 0), 255))
		}
	}
	return noisy
}

// Forms returns a photo as it is, and as programs save it in few colours.
func Forms(m *image.NRGBA) map[string]image.Image {
	var grays color.Palette
	for level := range 16 {
		grays = append(grays, color.Gray{uint8(17 * level)})
	}
	in := func(p color.Palette, m image.Image) image.Image {
		few := image.NewPaletted(m.Bounds(), p)
		draw.Draw(few, few.Rect, m, image.Point{}, draw.Src)
		return few
	}
	var sample [][4]uint8
	for i := 0; i < len(m.Pix); i += 4 * 37 {
		sample = append(sample, [4]uint8(m.Pix[i:]))
	}
	return map[string]image.Image{"full colour": m, "16 greys": in(grays, imaging.Grayscale(m)), "32 colours": in(medianCut(sample, 5), m)}
}

// medianCut halves some pixels so many times, each time across their widest channel.
func medianCut(pixels [][4]uint8, times int) color.Palette {
	by := func(channel int) func(a, b [4]uint8) int {
		return func(a, b [4]uint8) int { return cmp.Compare(a[channel], b[channel]) }
	}
	width := func(channel int) uint8 {
		return slices.MaxFunc(pixels, by(channel))[channel] - slices.MinFunc(pixels, by(channel))[channel]
	}
	slices.SortStableFunc(pixels, by(slices.MaxFunc([]int{0, 1, 2}, func(a, b int) int { return cmp.Compare(width(a), width(b)) })))
	half := len(pixels) / 2
	if times == 0 || half == 0 {
		return color.Palette{color.NRGBA{pixels[half][0], pixels[half][1], pixels[half][2], 255}}
	}
	return append(medianCut(pixels[:half], times-1), medianCut(pixels[half:], times-1)...)
}
