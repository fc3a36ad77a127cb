package look

import "image"

// A page has the colours that are the dark and the pale ground of a picture, and print clean.
type page [2]ground

// A ground ends so many levels from black or white, and at such a chroma. It fades out before that.
type ground struct{ reach, chroma int16 }

const pageFade = 8

// awayFrom returns how many levels a key is from the end of a side.
func (s side) awayFrom(key int) int { return 2 * (key ^ 127*int(s)) }

// cleaned returns a colour as the page prints it, at a strength out of pageFade.
func (p *page) cleaned(c rgb, strength int) rgb {
	key := int(c.key())
	s := side(key / 64)
	belongs := min(max(min(int(p[s].reach)-s.awayFrom(key), int(p[s].chroma)-c.chroma()), 0), pageFade)
	return c.towards(white*rgb(s), share(belongs*strength))
}

// findPage looks for colours near black and white that have strokes on them, or that surround
// the picture. A flat colour with neither is a fill, and keeps its tone.
func (p *plan) findPage() {
	v := &p.survey
	hasStrokes := func(t *tile) bool {
		return t.peak >= 12 && min(t.sharpX, t.sharpY) >= 4 && max(t.low, t.high) > tileSamples/2
	}
	strokes := 0
	for _, t := range v.all {
		if hasStrokes(t) {
			strokes += int(t.graphic)
		}
	}
	const fine = 16 // so that a share of the rim is not rounded away
	enough := fine * max(3*int(whole), strokes/10)
	var votes [128]struct{ weight, chroma int }
	vote := func(c rgb, weight int) {
		votes[c.key()].weight += weight
		votes[c.key()].chroma += weight * c.chroma()
	}
	for at, t := range v.all {
		const last = tileSide - 1
		corner := at.Mul(tileSide)
		if fine*strokes >= enough && !at.In(image.Rectangle{Max: v.size}.Inset(1)) { // most of the rim is enough
			vote(p.colorAt(corner.X+last*min(at.X, 1), corner.Y+last*min(at.Y, 1)), enough*int(t.graphic)/int(whole)/max(2*(v.size.X+v.size.Y-2), 1))
		}
		if c := p.colorAt(corner.X, corner.Y); hasStrokes(t) && c.distance(p.colorAt(corner.X+last, corner.Y+last)) <= 6 {
			vote(c, 2*fine*int(t.graphic))
		}
	}
	for side, reach := range [...]int{darkSide: tuning.darkPage, lightSide: tuning.palePage} {
		mostChroma := tuning.pageColor * (3 - 2*side)
		if len(p.colors) == 0 {
			mostChroma += 12
		}
		for away := 1; 2*away <= reach; away++ {
			var weight, chroma, around int
			for k := max(away-5, 0); k <= away+5; k++ {
				vote := votes[k^127*side]
				if around += vote.weight; abs(k-away) <= 1 {
					weight, chroma = weight+vote.weight, chroma+vote.chroma
				}
			}
			sure := min(ramp{60, 80}.ofRatio(weight, enough), whole-ramp{80, 110}.ofRatio(chroma, mostChroma*weight))
			if isGradient := 2*weight < around && chroma > 16*weight; sure > 0 && !isGradient {
				g, doubt := &p.page[side], int(whole-sure)*(pageFade+2)/int(whole)
				g.reach = max(g.reach, int16(2*away+1+int(v.ringing/10)+pageFade-doubt))
				g.chroma = max(g.chroma, int16(max(chroma/weight+6, mostChroma*2/3)+int(v.ringing/16)+pageFade-doubt))
			}
		}
		for g, k := p.page[side], &p.clear[side]; 2**k+pageFade <= int(g.reach) && v.ringing < whole/2; *k++ {
			if vote := votes[*k^127*side]; vote.chroma > (int(g.chroma)-pageFade)*vote.weight {
				break
			}
		}
	}
}
