package raster_test

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"math"
	"testing"

	"github.com/epdconv/epdconv/internal/testenv"
	"github.com/epdconv/epdconv/raster"
)

// ruler is 100 pixels wide and 200 high, and its red and green are x and y.
func ruler() *raster.Source {
	m := image.NewNRGBA(image.Rect(0, 0, 100, 200))
	for n := range 100 * 200 {
		m.SetNRGBA(n%100, n/100, color.NRGBA{uint8(n % 100), uint8(n / 100), 0, 255})
	}
	return raster.FromImage(m)
}

func TestACropKeepsItsFocusNearTheMiddle(t *testing.T) {
	cached := ruler().Cached()
	for _, c := range []struct {
		focus string
		opts  raster.Options
		top   uint8 // the row at the top left of the canvas
	}{
		{"50%,50%", raster.Options{}, 80}, {"50%,25%", raster.Options{}, 30}, {"0,0", raster.Options{}, 0}, {"10 %, 100 %", raster.Options{}, 160},
		{"50%,25%", raster.Options{Flip: raster.FlipV}, 69}, {"50%,25%", raster.Options{Rotate: raster.Rotate180}, 69},
	} {
		c.opts.Fit = raster.Cover
		if c.opts.Rotate == raster.RotateAuto {
			c.opts.Rotate = raster.Rotate0
		}
		if err := c.opts.Focus.UnmarshalText([]byte(c.focus)); err != nil {
			t.Fatal(err)
		}
		m, err := cached.Render(image.Pt(100, 40), &c.opts)
		if err != nil || m.NRGBAAt(0, 0).G != c.top {
			t.Errorf("%+v starts at row %d, %v; want %d", c.opts, m.NRGBAAt(0, 0).G, err, c.top)
		}
	}
}

func TestBadFocusesAndMarginsAreRefused(t *testing.T) {
	for _, text := range []string{"", "50%", "1,2,3", "101%,0", "-1,5", "NaN,1", "0.5,0.3", "left"} {
		if err := new(raster.Focus).UnmarshalText([]byte(text)); err == nil {
			t.Errorf("the focus %q is accepted", text)
		}
	}
	for _, text := range []string{"", "-1", "1,2", "1.5", "1,2,3,4,5", "99999999999"} {
		if err := new(raster.Margin).UnmarshalText([]byte(text)); err == nil {
			t.Errorf("the margin %q is accepted", text)
		}
	}
	for _, o := range []raster.Options{{Margin: raster.Margin{Top: 20, Bottom: 20}}, {Margin: raster.Margin{Left: -1}}, {Focus: raster.Focus{X: 51}}} {
		if _, err := ruler().Render(image.Pt(40, 40), &o); err == nil {
			t.Errorf("%+v is accepted", o)
		}
	}
}

func TestAMarginLiesAsThePictureIsSeen(t *testing.T) {
	for rotation, want := range map[raster.Rotation]image.Rectangle{
		raster.Rotate0: image.Rect(4, 1, 58, 37), raster.Rotate90: image.Rect(3, 4, 59, 38), raster.Rotate180: image.Rect(2, 3, 56, 39),
	} {
		p, err := ruler().Place(t.Context(), image.Pt(60, 40), &raster.Options{
			Fit: raster.Cover, Rotate: rotation, Flip: raster.FlipH, Margin: raster.Margin{Top: 1, Right: 2, Bottom: 3, Left: 4},
		})
		if err != nil {
			t.Fatal(err)
		}
		for n := range 60 * 40 {
			if at := image.Pt(n%60, n/60); p.Area != want || (p.Canvas.NRGBAAt(at.X, at.Y).B == 0) != at.In(want) {
				t.Fatalf("at %v, the picture covers %v, or %v is wrong; want %v", rotation, p.Area, at, want)
			}
		}
	}
}

// portrait has a drawn face at the top, and something far more striking at the bottom.
func portrait(hasFace bool) *raster.Source {
	m := image.NewNRGBA(image.Rect(0, 0, 200, 400))
	draw.Draw(m, m.Rect, image.NewUniform(color.Gray{120}), image.Point{}, draw.Src)
	for n := range 200 * 400 {
		x, y := n%200, n/200
		blob := func(cx, cy, rx, ry float64) float64 {
			return math.Exp(-math.Pow(math.Pow((float64(x)-cx)/rx, 2)+math.Pow((float64(y)-cy)/ry, 2), 2))
		}
		switch {
		case hasFace && y < 150:
			level := 120 - 90*blob(100, 60, 42, 50) + 175*blob(100, 76, 30, 42) - 110*(blob(87, 66, 9, 5)+blob(113, 66, 9, 5)) - 50*blob(100, 88, 8, 3) - 80*blob(100, 99, 13, 3.5)
			m.Set(x, y, color.Gray{uint8(min(max(level, 0), 255))})
		case y > 300 && y < 370 && x > 50 && x < 150:
			m.Set(x, y, color.NRGBA{255, uint8(x * y % 200), 0, 255})
		}
	}
	return raster.FromImage(m)
}

func TestAutoFocusKeepsAFaceAndElseTheSubject(t *testing.T) {
	for hasFace, want := range map[bool]string{true: "50%,17%", false: "50%,84%"} {
		render := func(focus string) *image.NRGBA {
			o := raster.Options{Fit: raster.Cover, Rotate: raster.Rotate0}
			if err := o.Focus.UnmarshalText([]byte(focus)); err != nil {
				t.Fatal(err)
			}
			m, err := portrait(hasFace).Render(image.Pt(200, 120), &o)
			if err != nil {
				t.Fatal(err)
			}
			return m
		}
		firstRow := func(m *image.NRGBA) (y int) { // of the face's skin, or of the subject
			for y < 120 && m.NRGBAAt(100, y).R < 180 {
				y++
			}
			return y
		}
		if got, want := firstRow(render("auto")), firstRow(render(want)); got < want-12 || got > want+12 {
			t.Errorf("with a face %v, it starts at row %d, want about %d", hasFace, got, want)
		}
	}
}

func TestAutoFocusKeepsTheHeadInAPhoto(t *testing.T) {
	source, err := raster.Open(testenv.Glob(t, "corpus/photos/astronaut.png")[0], nil)
	if err != nil {
		t.Fatal(err)
	}
	render := func(focus raster.Focus) *image.NRGBA {
		m, err := source.Render(image.Pt(512, 240), &raster.Options{Fit: raster.Cover, Focus: focus})
		if err != nil {
			t.Fatal(err)
		}
		return m
	}
	const hair = 14 // rows from the top
	auto := render(raster.Focus{Auto: true})
	if !bytes.Contains(render(raster.Focus{Y: -50}).Pix[:hair*auto.Stride], auto.Pix[:auto.Stride]) {
		t.Error("the crop starts below the top of the hair")
	}
}
