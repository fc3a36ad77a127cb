package raster

import (
	"fmt"
	"image"
	"strconv"
	"strings"
)

// Margin is how many pixels of background lie on each side, as the picture is seen. It
// keeps the picture clear of a frame's mat.
type Margin struct{ Top, Right, Bottom, Left int }

// String returns "T,R,B,L".
func (m Margin) String() string { return fmt.Sprintf("%d,%d,%d,%d", m.Top, m.Right, m.Bottom, m.Left) }

// MarshalText returns the text that String does, or an error for a side that is out of range.
func (m Margin) MarshalText() ([]byte, error) { return marshalName(m, new(Margin)) }

// UnmarshalText accepts what String returns, or one number for all sides.
func (m *Margin) UnmarshalText(text []byte) error {
	var sides []int
	for part := range strings.SplitSeq(string(text), ",") {
		n, err := strconv.Atoi(strings.TrimSpace(part))
		if err != nil || n < 0 || n > maxCanvasSide {
			sides = nil
			break
		}
		sides = append(sides, n)
	}
	switch len(sides) {
	case 1:
		*m = Margin{sides[0], sides[0], sides[0], sides[0]}
	case 4:
		*m = Margin{sides[0], sides[1], sides[2], sides[3]}
	default:
		return fmt.Errorf("%q is no margin: write whole pixels, as in 20, or top, right, bottom and left, as in 20,30,20,30", text)
	}
	return nil
}

// Within returns what the margin leaves of an upright frame, or an error if that is nothing.
func (m Margin) Within(frame image.Point) (image.Rectangle, error) {
	inner := image.Rectangle{image.Pt(m.Left, m.Top), frame.Sub(image.Pt(m.Right, m.Bottom))}
	if inner.Empty() {
		return inner, fmt.Errorf("a margin of %v leaves nothing of %dx%d pixels", m, frame.X, frame.Y)
	}
	return inner, nil
}
