package look

import (
	"encoding/binary"
	"image"

	"github.com/epdconv/epdconv/internal/separation"
)

// samples has the luma of each pixel of a photo, and a weight of 1. Beside the photo both
// are 0, so any sum counts the photo alone. That holds for a margin of blurReach too.
type samples struct {
	width, stride  int
	lumas, weights []uint8
	opaque         []uint8 // a row of the mask, for a photo that has none
}

func (s *samples) reset(width, height int) {
	s.width, s.stride = width, width+2*blurReach
	n := s.stride * (height + 2*blurReach)
	// The survey has just given back two grids, which are large enough.
	s.lumas, s.weights, s.opaque = emptyGrid(image.Pt(width, height)).values[:n], emptyGrid(image.Pt(width, height)).values[:n], resized(s.opaque, width)
	fillAll(s.opaque, 0xff)
}

func (s *samples) release() {
	release(grid{values: s.lumas}, grid{values: s.weights})
	s.lumas, s.weights = nil, nil
}

func (s *samples) index(x, y int) int { return (y+blurReach)*s.stride + x + blurReach }

// row returns a row of the lumas or the weights.
func (s *samples) row(plane []uint8, y int) []uint8 { return plane[s.index(0, y):][:s.width] }

// read takes row y from a photo.
func (s *samples) read(p masked, y int) {
	lumas, weights := s.row(s.lumas, y), s.row(s.weights, y)
	pixels, opacity := p.row(y)
	if opacity == nil {
		opacity = s.opaque
	}
	x := vectored(len(lumas))
	if x > 0 {
		sampleVectors(&lumas[0], &weights[0], &pixels[0], &opacity[0], x/lanes)
	}
	for ; x < len(lumas); x++ {
		weight := min(opacity[x], 1)
		lumas[x], weights[x] = lumaOf(binary.LittleEndian.Uint32(pixels[4*x:4*x+4:4*x+4]))&-weight, weight
	}
}

// lumaOf takes a pixel with red in its lowest byte.
func lumaOf(pixel uint32) uint8 {
	redAndBlue := (pixel & 0xff00ff) * (separation.LumaRed<<16 | separation.LumaBlue) >> 16
	return uint8((redAndBlue + separation.LumaGreen*(pixel>>8&0xff) + 64) >> 7)
}
