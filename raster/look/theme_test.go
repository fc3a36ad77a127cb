package look

import (
	"bytes"
	"image"
	"image/color"
	"testing"
)

func TestTheLightThemeTurnsADarkPageButNotItsPhoto(t *testing.T) {
	photo := image.Rect(21, 67, 150, 180)
	d := newDrawing("#1e293b", 1).titled("#f1f5f9").text("white", 14, 170, 80, "The view from the hut").box("#ef4444", 200, 120, 260, 160).landscape(photo, 30, 0)
	m := d.fitted()
	LightTheme.Apply(m)
	at := func(m *image.NRGBA, x, y int) rgb { return rgbAt(m.Pix, m.PixOffset(x, y)) }
	darkest := white
	for n := range drawingSize.X * drawingSize.Y {
		x, y := n%drawingSize.X, n/drawingSize.X
		switch before, after := at(d.NRGBA, x, y), at(m, x, y); {
		case image.Pt(x, y).In(photo) && after != before, before == 0x3b291e && after != white:
			t.Fatalf("at %d,%d, %06x became %06x", x, y, before, after)
		case y < 30 && after.key() < darkest.key():
			darkest = after
		}
	}
	if red := at(m, 230, 140); darkest.key() > 16 || abs(red.hue()-180) < 165 || red.chroma() < 150 {
		t.Errorf("the title is %06x, and the red box %06x", darkest, red)
	}
}

func TestTheLightThemeLeavesOtherPicturesAlone(t *testing.T) {
	for name, d := range map[string]drawing{
		"a light page": newDrawing("#f4f4f4", 1).box("#222", 0, 0, 320, 40).titled("white"),
		"a dark photo": newDrawing("black", 1).landscape(all, 30, 0).each(func(_, _ int, c color.NRGBA) color.Color { return color.Gray{c.G / 3} }),
	} {
		m := d.fitted()
		if LightTheme.Apply(m); !bytes.Equal(m.Pix, d.Pix) {
			t.Errorf("%s changed", name)
		}
	}
}
