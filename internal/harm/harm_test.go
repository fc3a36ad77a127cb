package harm

import (
	"image"
	"image/color"
	"image/draw"
	"testing"
)

func boxed(ground, box color.Color) *image.NRGBA {
	m := image.NewNRGBA(image.Rect(0, 0, 100, 100))
	draw.Draw(m, m.Rect, image.NewUniform(ground), image.Point{}, draw.Src)
	draw.Draw(m, image.Rect(0, 0, 50, 100), image.NewUniform(box), image.Point{}, draw.Src)
	return m
}

func TestEachMeasureSeesItsHarm(t *testing.T) {
	gray, red := color.Gray{128}, color.NRGBA{255, 0, 0, 255}
	flat, halved := boxed(gray, gray), boxed(gray, color.White)
	if got := Invented(flat, flat, halved); got < 4500 || got > 5000 || Invented(flat, flat, Noisy(flat)) != 0 {
		t.Errorf("a box of 5000 pixels counts as %d, or noise counts", got)
	}
	if got := Invented(boxed(color.Black, color.Black), flat, halved); got != 0 {
		t.Errorf("%d pixels of black count as a mid-tone", got)
	}
	if got := ColorKept(boxed(red, red), boxed(red, red), boxed(red, color.White)); got != 0.5 {
		t.Errorf("half of the red counts as %g", got)
	}
	if got := Changed(flat, halved); got < 0.49 || got > 0.52 || Changed(flat, Noisy(flat)) != 0 {
		t.Errorf("half of a picture counts as %g, or noise counts", got)
	}
}
