package main

import (
	"github.com/epdconv/epdconv/internal/separation"
	"github.com/epdconv/epdconv/internal/vecgen"
	"github.com/epdconv/epdconv/raster/look/internal/amount"
)

func sample(r *routine) {
	r.Name = "sampleVectors"
	lumas, weights, pixels, opacity := r.bytes("lumas"), r.bytes("weights"), r.pixels(), r.bytes("opacity")
	red, green, blue := r.channels(r.loadPixels(pixels))
	sum := r.Add(r.Mul(red, r.Literal(separation.LumaRed)), r.Mul(green, r.Literal(separation.LumaGreen)))
	sum = r.Add(sum, r.Mul(blue, r.Literal(separation.LumaBlue)))
	counts := r.Binary(vecgen.OpGreater, r.load(opacity, 0), r.Literal(0))
	r.store(lumas, r.And(r.MulRound(sum, r.Literal(1<<(15-7))), counts))
	r.store(weights, r.And(counts, r.Literal(1)))
}

func tally(r *routine) {
	r.Name = "tallyVectors"
	lumaSums, pixels, varied, lumas, weights := r.words("lumaSums"), r.words("pixels"), r.words("varied"), r.bytes("lumas"), r.bytes("weights")
	luma, weight := r.load(lumas, 1), r.load(weights, 1)
	change := r.Compute(vecgen.Instruction{Op: vecgen.OpAbs, A: r.Sub(luma, r.load(lumas, 0))})
	r.store(lumaSums, r.Add(r.load(lumaSums, 0), luma))
	r.store(pixels, r.Add(r.load(pixels, 0), weight))
	r.store(varied, r.Add(r.load(varied, 0), r.Min(change, r.Literal(amount.MostVaried))))
}

func (r *routine) binomial(a, b, c, d, e vecgen.Value) vecgen.Value {
	return r.Add(r.Add(r.Add(a, e), r.left(r.Add(b, d), 2)), r.Mul(c, r.Literal(6)))
}

func blurDown(r *routine) {
	r.Name = "blurDownVectors"
	dst := r.words("dst")
	tap := func(name string) vecgen.Value { return r.load(r.bytes(name), 0) }
	r.store(dst, r.binomial(tap("a"), tap("b"), tap("c"), tap("d"), tap("e")))
}

func blurAcross(r *routine) {
	r.Name = "blurAcrossVectors"
	dst, columns := r.words("dst"), r.words("columns")
	r.store(dst, r.binomial(r.load(columns, 0), r.load(columns, 1), r.load(columns, 2), r.load(columns, 3), r.load(columns, 4)))
}

func sharpen(r *routine) {
	r.Name = "sharpenVectors"
	lifts, own, around, weights := r.lifts(), r.bytes("own"), r.words("around"), r.words("weights")
	// The difference needs 17 bits. Less 32768, both sides are signed, and it can be clamped.
	a := r.Binary(vecgen.OpXor, r.Mul(r.load(own, 0), r.load(weights, 0)), r.Literal(1<<15))
	b := r.Binary(vecgen.OpXor, r.load(around, 0), r.Literal(1<<15))
	excess := r.Shift(vecgen.OpShiftSigned, r.Binary(opSubClamped, a, b), 5)
	r.store(lifts, r.within(r.MulRound(excess, r.Literal(amount.Sharpness<<(15-9))), amount.MaxSharp))
}

var opSubClamped = vecgen.Op{AVX2: "VPSUBSW Y{b}, Y{a}, Y{r}", NEON: "0x4e602c00 SQSUB V{b}, V{a}, V{r}"}

// stretch takes a cell in each pass. It writes as much as the largest has, and the next pass writes over any excess.
func stretch(r *routine) {
	r.Name = "stretchVectors"
	room, values, ramp := r.Argument("room", "*uint16"), r.Argument("values", "*uint16"), r.Argument("ramp", "*[32]uint16")
	from := r.Load(vecgen.OpSpread2, values.At(0))
	start, rise := r.left(from, amount.MaxShift), r.Sub(r.Load(vecgen.OpSpread2, values.At(2)), from)
	for at := 0; at < 2<<amount.MaxShift; at += r.size {
		r.Store(vecgen.OpStore, room.At(at), r.right(r.Add(start, r.Mul(rise, r.Load(vecgen.OpLoad, ramp.At(at)))), amount.MaxShift))
	}
	r.Advance(2, values)
	r.Stride(room, r.Argument("cellBytes", "int"))
}

func aim(r *routine) {
	r.Name = "aimVectors"
	from, to, pastAndPace := r.words("from"), r.words("to"), r.Argument("pastAndPace", "*[2]uint16")
	start := r.load(from, 0)
	rise := r.Sub(r.load(to, 0), start)
	r.store(from, r.Add(r.left(start, amount.MaxShift), r.Mul(rise, r.Load(vecgen.OpSpread2, pastAndPace.At(0)))))
	r.store(to, r.Mul(rise, r.Load(vecgen.OpSpread2, pastAndPace.At(2))))
}

func addContrast(r *routine) {
	r.Name = "addContrastVectors"
	lifts, lumas := r.lifts(), r.bytes("lumas")
	descend := func(name string) vecgen.Value {
		values, steps := r.words(name+"s"), r.words(name+"Steps")
		v := r.load(values, 0)
		r.store(values, r.Add(v, r.load(steps, 0)))
		return r.right(v, amount.MaxShift)
	}
	mean, gain := descend("mean"), descend("gain")
	excess := r.within(r.Sub(r.left(r.load(lumas, 0), 3), mean), amount.MaxContrast<<3)
	r.store(lifts, r.Add(r.load(lifts, 0), r.MulRound(excess, r.left(gain, 15-13))))
}

func (r *routine) freedom(luma, red, green, blue vecgen.Value) vecgen.Value {
	fromEnd := func(v vecgen.Value) vecgen.Value { return r.Min(v, r.Binary(vecgen.OpXor, v, r.Literal(0xff))) }
	room := r.Min(r.Max(r.Max(fromEnd(red), fromEnd(green)), fromEnd(blue)), fromEnd(luma))
	return r.Min(r.Binary(vecgen.OpSubUnsigned, room, r.Literal(amount.CleanMargin)), r.Literal(amount.Fade))
}

func (r *routine) faded(v, part vecgen.Value) vecgen.Value {
	return r.MulRound(r.Mul(v, part), r.Literal(1<<(15-amount.FadeShift)))
}

func liftGrays(r *routine) {
	r.Name = "liftGraysVectors"
	pixels, lumas, lifts := r.pixels(), r.bytes("lumas"), r.lifts()
	red, green, blue := r.channels(r.loadPixels(pixels))
	lift := r.faded(r.load(lifts, 0), r.freedom(r.load(lumas, 0), red, green, blue))
	r.storePixels(pixels, r.Add(red, lift), r.Add(green, lift), r.Add(blue, lift))
}

func liftColors(r *routine) {
	r.Name = "liftColorsVectors"
	pixels, lumas, lifts, gamut := r.pixels(), r.bytes("lumas"), r.lifts(), r.Argument("gamut", "*[4]uint32")
	setting := func(i int) vecgen.Value { return r.Load(vecgen.OpSpread4, gamut.At(4*i)) }
	const richness, glow, coolest, reddening = 0, 1, 2, 3
	zero := r.Literal(0)
	red, green, blue := r.channels(r.loadPixels(pixels))
	luma := r.load(lumas, 0)
	free, cool := r.freedom(luma, red, green, blue), r.Max(green, blue)
	lift := r.faded(r.load(lifts, 0), free)
	spread := r.Sub(r.Max(red, cool), r.Min(r.Min(red, green), blue))
	tint := r.Sub(spread, r.Literal(separation.Tint))
	part := r.Max(r.Min(r.Min(free, r.Add(tint, tint)), r.Sub(r.Add(setting(coolest), red), cool)), zero)
	brown := r.Min(r.Sub(green, blue), r.Shift(vecgen.OpShiftSigned, r.Mul(r.Sub(red, green), setting(reddening)), 7))
	green = r.Sub(green, r.faded(r.Max(brown, zero), part))
	pale := r.Binary(vecgen.OpXor, spread, r.Literal(0xff))
	gain := r.faded(r.Add(r.right(r.Mul(r.right(r.Mul(pale, pale), 8), setting(richness)), 8), lift), part)
	// Multiplied out, a channel c gains lift + (c - luma + glow)·gain/128. Both factors have four bits to spare.
	gray := r.Sub(luma, setting(glow))
	gain = r.left(gain, 4)
	enrich := func(c vecgen.Value) vecgen.Value {
		return r.Add(r.Add(c, lift), r.MulRound(r.left(r.Sub(c, gray), 4), gain))
	}
	r.storePixels(pixels, enrich(red), enrich(green), enrich(blue))
}
