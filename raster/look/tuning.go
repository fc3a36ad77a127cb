package look

// A share goes from 0 to whole.
type share uint8

const whole share = 64

func (s share) times(t share) share { return share(int(s) * int(t) / int(whole)) }

// grainAt returns what a share must exceed to take a pixel. That spreads any share
// evenly along a row or a column, and turns a faint line into a dotted one.
func grainAt(x, y int) share { return [8]share{4, 36, 20, 52, 12, 44, 28, 60}[(x+3*y)&7] }

// A ramp is a threshold with no cliff: nothing up to its first value, and all from its second.
type ramp [2]int

func (r ramp) of(v int) share { return r.ofRatio(v, 100) }

// ofRatio is [ramp.of] for a as a percentage of b.
func (r ramp) ofRatio(a, b int) share {
	v, from, to := 100*int64(a), int64(r[0])*int64(b), int64(r[1])*int64(b)
	if v <= from {
		return 0
	}
	if v >= to {
		return whole
	}
	return share(int64(whole) * (v - from) / (to - from))
}

// thresholds are in levels from 0 to 255, unless they say otherwise. For each, the tests
// have a picture that comes out wrong without it.
type thresholds struct {
	// The survey. Parts of a tile are in percent.
	sharp     ramp // the rise between two pixels that makes an edge
	ground    ramp // the part of a drawn tile that has its lightest or its darkest level
	texture   ramp // the part of a photo's tile that varies both ways, though no edge is near
	calm      ramp // the part of a tile that is too calm for a busy photo
	photo     ramp // a picture's photo tiles, in percent of its drawn ones, that make all of it a photo
	shaded    ramp // the part of a painting's calm tiles that has no one colour
	inset     ramp // the part of nine tiles that makes a photo within a graphic
	caption   ramp // the rise in the letters of text that counts on a photo
	ringing   ramp // the part of the drawn tiles that has ripples in a JPEG
	palePage  int  // how far from white a page may be
	darkPage  int  // how far from black
	pageColor int  // the chroma of a pale page; a dark one may have three times as much

	// Strokes.
	thin ramp // the percentage of a stroke's contrast that is in less than three pixels
	line ramp // the contrast at which a dotted line becomes solid
	rim  ramp // how much more two fills differ than their dots do, for a line between them
	hue  ramp // the chroma that earns a stroke a colour ink
	deep ramp // the highest channel of a dark colour that is no longer black

	// Text.
	word       ramp // the contrast of its stems
	dim        int  // the contrast under which thick letters keep their shade
	halo       ramp // the luma of a ground whose dots would hide a lone light glyph
	pale       int  // the luma from which a ground gets no dark plate, only an outline
	chipHeight int  // in pixels
}

var tuning = thresholds{
	sharp: ramp{32, 48}, ground: ramp{42, 58}, texture: ramp{4, 12}, calm: ramp{25, 40},
	photo: ramp{60, 100}, shaded: ramp{58, 68}, inset: ramp{55, 80}, caption: ramp{64, 88}, ringing: ramp{25, 55},
	palePage: 28, darkPage: 52, pageColor: 16,
	thin: ramp{52, 72}, line: ramp{4, 64}, rim: ramp{3, 34}, hue: ramp{60, 76}, deep: ramp{60, 92},
	word: ramp{18, 28}, dim: 64, halo: ramp{70, 90}, pale: 184, chipHeight: 34,
}
