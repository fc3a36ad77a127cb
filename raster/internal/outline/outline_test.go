package outline

import (
	"bytes"
	"math"
	"testing"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

func TestAreas(t *testing.T) {
	start := sfnt.Segment{Op: sfnt.SegmentOpMoveTo, Args: [3]fixed.Point26_6{fixed.P(-10, 0)}}
	back := sfnt.Segment{Op: sfnt.SegmentOpLineTo, Args: start.Args}
	for want, arch := range map[float64]sfnt.Segments{
		300: {{Op: sfnt.SegmentOpLineTo, Args: [3]fixed.Point26_6{fixed.P(0, -30)}}, {Op: sfnt.SegmentOpLineTo, Args: [3]fixed.Point26_6{fixed.P(10, 0)}}},
		200: {{Op: sfnt.SegmentOpQuadTo, Args: [3]fixed.Point26_6{fixed.P(0, -30), fixed.P(10, 0)}}},
		360: {{Op: sfnt.SegmentOpCubeTo, Args: [3]fixed.Point26_6{fixed.P(-10, 30), fixed.P(10, 30), fixed.P(10, 0)}}},
	} {
		for _, shift := range []fixed.Int26_6{0, -24, 32} {
			area := 0.0
			for _, cover := range Fill(append(append(sfnt.Segments{start}, arch...), back), shift).Pix {
				area += float64(cover) / 0xff
			}
			if math.Abs(area-want) > want/100 {
				t.Errorf("shifted by %v, the area is %.1f, want %g", shift, area, want)
			}
		}
	}
}

func TestFillTakesTheCrispestShift(t *testing.T) {
	for left := -fixed.I(1); left < fixed.I(1); left += Step {
		stem := sfnt.Segments{{Op: sfnt.SegmentOpMoveTo, Args: [3]fixed.Point26_6{{X: left}}}}
		for _, p := range []fixed.Point26_6{fixed.P(2, 0), fixed.P(2, 3), fixed.P(0, 3), {}} {
			stem = append(stem, sfnt.Segment{Op: sfnt.SegmentOpLineTo, Args: [3]fixed.Point26_6{{X: left + p.X, Y: p.Y}}})
		}
		mask := Fill(stem, 0, 8, -8, 16, -16, 24, -24, 32)
		if full, empty := bytes.Count(mask.Pix, []byte{0xff}), bytes.Count(mask.Pix, []byte{0}); full != 6 || full+empty != len(mask.Pix) {
			t.Errorf("a stem of 2x3 pixels at %v gives %v", left, mask.Pix)
		}
	}
}
