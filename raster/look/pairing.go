package look

import "github.com/epdconv/epdconv/palette"

// A side is the dark or the light one of an edge. As an ink, it is black or white.
type side uint8

const (
	darkSide side = iota
	lightSide
)

// A pairing is what follows from the colours on the two sides of an edge.
type pairing struct {
	colors  [2]rgb
	hues    [2]dye  // for lines, which must agree with their keys
	letters [2]dye  // for text, which must have a dark ink and a light one
	settled [2]mark // the ink that a side nearly is, if any
	luma    [2]uint8
	step    uint8
	rim     share // of a line between them, if they differ but print alike
	rimSide side
	isPage  [2]bool
	isPure  bool // both are inks, which a designer chose
	isPale  bool // the dark side prints light too
	isKnown bool
}

func (p *plan) pair(colors [2]rgb) pairing {
	pair := pairing{colors: colors, step: uint8(colors[0].distance(colors[1])), isPure: true, isKnown: true}
	var cleaned [2]rgb
	for s, c := range colors {
		s, full := side(s), black
		if len(p.colors) > 0 && c.chroma() >= 16 {
			full = c.awayFrom(colors[1-s])
		}
		const yellow = 1 << palette.Yellow // the only light one of the colour inks
		pair.hues[s], pair.letters[s] = p.dyeOf(s, full, p.inks), p.dyeOf(s, full, p.inks&[...]palette.Inks{^palette.Inks(yellow), yellow}[s])
		cleaned[s] = p.page.cleaned(c, pageFade)
		if gray := p.page.cleaned(c.towards(rgb(c.luma())*0x010101, p.ringing*3/4), pageFade); gray == black || gray == white {
			cleaned[s], pair.isPage[s] = gray, true // JPEG smears colour over it
		}
		pair.luma[s] = uint8(cleaned[s].luma())
		if ink, ok := p.solid(cleaned[s], 36); ok {
			pair.settled[s] = asEdge.in(ink)
		}
		_, isPure := p.solid(c, 12)
		pair.isPure = pair.isPure && isPure
	}
	dark, light := int(pair.luma[darkSide]), int(pair.luma[lightSide])
	pair.isPale = dark > tuning.pale || dark > 128 && pair.hues[darkSide].amount > pair.letters[darkSide].amount

	// Colour inks part two fills by themselves. Without them, dark ones need the greater difference.
	apart := 2 * abs(light-dark)
	if dark+light < 300 {
		pair.rimSide, apart = lightSide, 3*abs(light-dark)
	}
	if tint := p.tintOf(cleaned[0]); tint == p.tintOf(cleaned[1]) && (tint[0] == palette.Black || abs(cleaned[0].chroma()-cleaned[1].chroma()) <= 24) {
		pair.rim = tuning.rim.of(int(pair.step) - apart - int(p.ringing/8))
	}
	return pair
}

// tintOf tells colours apart whose fills get different colour inks.
func (p *press) tintOf(c rgb) (inks [2]palette.Ink) {
	if len(p.colors) > 0 && c.chroma() > 20 {
		d := p.dyeOf(darkSide, c.awayFrom(rgb(c.luma())*0x010101), p.inks)
		inks = [...]palette.Ink{d.first, d.second}
	}
	return inks
}
