package look

import "github.com/epdconv/epdconv/palette"

// A press has the inks of a panel.
type press struct {
	inks   palette.Inks
	colors []palette.Ink
	pure   [3][16]uint8 // the red, green and blue of each ink that a mark can hold
}

// A mark has no room for the numbers of the greys, of which strokes need only those of four.
const darkGray, lightGray palette.Ink = 14, 15

func newPress(inks palette.Inks) press {
	p := press{inks: inks}
	for ink := range palette.Orange + 1 {
		r, g, b, _ := ink.RGBA()
		if p.pure[0][ink], p.pure[1][ink], p.pure[2][ink] = uint8(r), uint8(g), uint8(b); ink > palette.White && inks.Has(ink) {
			p.colors = append(p.colors, ink)
		}
	}
	for channel := range p.pure {
		p.pure[channel][darkGray], p.pure[channel][lightGray] = 85, 170
	}
	return p
}

func (p *press) colorOf(ink palette.Ink) rgb {
	return rgbOf(int(p.pure[0][ink&15]), int(p.pure[1][ink&15]), int(p.pure[2][ink&15]))
}

// solid returns the ink that a colour is, within some distance. Greys do not count.
func (p *press) solid(c rgb, distance int) (palette.Ink, bool) {
	for _, ink := range p.colors {
		if c.distance(p.colorOf(ink)) <= distance {
			return ink, true
		}
	}
	ink := palette.Ink(c.key() / 64)
	return ink, c.distance(p.colorOf(ink)) <= distance
}

// A dye prints a hue with no shade: in a share of the pixels, as one ink or a mix of two.
type dye struct {
	plain, first, second palette.Ink
	amount, part         share
}

func (d dye) at(grain share) palette.Ink {
	switch {
	case d.amount <= whole-grain:
		return d.plain
	case d.part > grain:
		return d.second
	}
	return d.first
}

// wheel has the hues that people call by the name of each ink. Between two, both are mixed.
var wheel = [...]struct {
	ink      palette.Ink
	from, to int
}{
	{palette.Red, -25, 14}, {palette.Orange, 22, 36}, {palette.Yellow, 44, 66},
	{palette.Green, 86, 165}, {palette.Blue, 198, 250}, {palette.Red, 335, 374},
}

// dyeOf returns the dye for a side of an edge, in some of the inks.
func (p *press) dyeOf(s side, c rgb, inks palette.Inks) dye {
	d := dye{plain: palette.Ink(s)}
	amount := min(tuning.hue.of(c.chroma()-24*int(s)), tuning.deep.of(c.distance(black)))
	hue, before := c.hue(), wheel[0]
	if s == darkSide && hue > 30 && hue < 76 && inks.Has(palette.Yellow) { // yellow alone would not show gold or olive
		amount = min(amount, ramp{110, 235}.of(c.distance(black)))
	}
	for _, next := range wheel {
		switch part := (ramp{before.to, next.from}).of(hue); {
		case amount == 0, next.ink == palette.Orange && !inks.Has(palette.Orange):
		case hue > next.to:
			before = next
		case inks.Has(before.ink) && inks.Has(next.ink) && part > 0 && part < whole:
			return dye{d.plain, before.ink, next.ink, amount, part}
		case inks.Has(next.ink) && part > whole*2/5:
			return dye{d.plain, next.ink, next.ink, amount, 0}
		case inks.Has(before.ink) && (part < whole*3/5 || next.ink == palette.Yellow && !p.inks.Has(palette.Yellow) && part < whole/8*7):
			return dye{d.plain, before.ink, before.ink, amount, 0}
		default:
			return d
		}
	}
	return d
}
