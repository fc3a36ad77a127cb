package main

import "github.com/epdconv/epdconv/internal/vecgen"

func (r *routine) max8(a, b vecgen.Value) vecgen.Value { return r.Binary(vecgen.OpMax8, a, b) }
func (r *routine) min8(a, b vecgen.Value) vecgen.Value { return r.Binary(vecgen.OpMin8, a, b) }
func (r *routine) add8(a, b vecgen.Value) vecgen.Value { return r.Binary(vecgen.OpAdd8, a, b) }
func (r *routine) sub8(a, b vecgen.Value) vecgen.Value { return r.Binary(vecgen.OpSub8, a, b) }

// right8 shifts each byte.
func (r *routine) right8(v vecgen.Value, bits int) vecgen.Value {
	return r.And(r.right(v, bits), r.Pattern(0xff>>bits))
}

// opGreater8 gives all ones in the signed bytes where a > b.
var opGreater8 = vecgen.Op{AVX2: "VPCMPGTB Y{b}, Y{a}, Y{r}", NEON: "0x4e203400 CMGT V{b}, V{a}, V{r}"}

func readRow(r *routine) {
	r.Name = "readRowVectors"
	keys, tints := r.bytes("keys"), r.bytes("tints")
	red, green, blue := r.channels(r.loadPixels(r.pixels()))
	r.store(keys, r.key(red, green, blue))
	r.store(tints, r.right(r.Sub(r.Add(red, r.Literal(255)), green), 2))
}

func (r *routine) key(red, green, blue vecgen.Value) vecgen.Value {
	return r.right(r.Add(r.Add(red, green), r.Add(green, blue)), 3)
}

// measureTiles takes a tile for each 16 bytes. It goes down them twice, with a count in each column.
func measureTiles(r *routine) {
	r.Name = "measureTilesVectors"
	tiles, keys, tints, stride := r.row("tiles", "*tile", 2), r.row("keys", "*uint8", 2), r.row("tints", "*uint8", 2), r.Argument("stride", "int")
	apart := func(a, b vecgen.Value) vecgen.Value { return r.sub8(r.max8(a, b), r.min8(a, b)) }
	countOver := func(count, v, limit vecgen.Value) { r.sub8(count, r.Binary(opGreater8, v, limit)); r.Into(count) }
	raise := func(most, v vecgen.Value) { r.max8(most, v); r.Into(most) }
	inverse := func(v vecgen.Value) vecgen.Value { return r.sub8(r.Pattern(127), v) }
	// down calls row with the pixels of every other row, and those 1 and 2 to the right and below.
	down := func(from row, row func(own, right, below, farRight, farBelow vecgen.Value)) {
		r.Point(vecgen.Cursor, from.Scalar)
		r.Repeat(8, func() {
			at := func(x int) vecgen.Value { return r.Load(vecgen.OpLoad, vecgen.Cursor.At(x)) }
			own, right, farRight := at(0), at(1), at(2)
			r.Stride(vecgen.Cursor, stride)
			below := at(0)
			r.Stride(vecgen.Cursor, stride)
			row(own, right, below, farRight, at(0))
		})
	}
	var tile vecgen.Value
	field := 0
	finish := func(fold func(a, b vecgen.Value) vecgen.Value, columns ...*vecgen.Value) {
		for _, v := range columns {
			for by := 1; by < 16; by *= 2 {
				var swapped [16]byte
				for i := range swapped {
					swapped[i] = byte(i ^ by)
				}
				*v = fold(*v, r.Lookup(*v, r.Pattern(swapped[:]...)))
			}
			var mask [16]byte
			mask[field], field = 0xff, field+1
			tile = r.Accumulate(tile, r.And(*v, r.Pattern(mask[:]...)))
		}
	}
	dark, highest, peak, rough, textured := r.Zero(), r.Zero(), r.Zero(), r.Zero(), r.Zero()
	down(keys, func(own, right, below, farRight, farBelow vecgen.Value) {
		raise(dark, inverse(r.min8(own, below)))
		raise(highest, r.max8(own, below))
		rise := r.most(apart(own, right), apart(own, below), apart(below, farBelow))
		raise(peak, rise)
		countOver(rough, rise, r.Pattern(2))
		mean := func(a, b vecgen.Value) vecgen.Value { return r.right8(r.add8(a, b), 1) }
		twist := apart(mean(own, r.Load(vecgen.OpLoad, vecgen.Cursor.At(2))), mean(farRight, farBelow))
		countOver(textured, r.max8(r.min8(apart(own, farRight), apart(own, farBelow)), r.add8(r.min8(twist, r.Pattern(2)), r.Pattern(1))), r.Pattern(2))
	})
	lowest, colorPeak := inverse(dark), r.Zero()
	finish(r.min8, &lowest)
	finish(r.max8, &highest, &peak)
	finish(r.add8, &rough, &textured)
	down(tints, func(own, right, below, _, farBelow vecgen.Value) {
		raise(colorPeak, r.most(apart(own, right), apart(own, below), apart(below, farBelow)))
	})
	finish(r.max8, &colorPeak)
	slack, quarter := r.add8(r.right8(r.sub8(highest, lowest), 3), r.Pattern(4)), r.right8(peak, 2)
	low, high, sharpX, sharpY := r.Zero(), r.Zero(), r.Zero(), r.Zero()
	down(keys, func(own, right, below, _, farBelow vecgen.Value) {
		countOver(sharpX, apart(own, right), quarter)
		countOver(sharpY, r.max8(apart(own, below), apart(below, farBelow)), quarter)
		countOver(low, slack, r.sub8(own, lowest))
		countOver(high, slack, r.sub8(highest, own))
	})
	finish(r.add8, &low, &high, &sharpX, &sharpY)
	r.store(tiles, tile)
}

func paintRow(r *routine) {
	r.Name = "paintRowVectors"
	pixels, marks, photo, page, inks := r.pixels(), r.bytes("marks"), r.bytes("photo"), r.Argument("page", "*page"), r.Argument("inks", "*[3][16]uint8")
	red, green, blue := r.channels(r.loadPixels(pixels))
	key, chroma := r.key(red, green, blue), r.Sub(r.Max(r.Max(red, green), blue), r.Min(r.Min(red, green), blue))
	belongs := func(offset int, away vecgen.Value) vecgen.Value {
		limit := func(at int) vecgen.Value { return r.Load(vecgen.OpSpread2, page.At(offset+at)) }
		return r.Clamp(r.Min(r.Sub(limit(0), r.left(away, 1)), r.Sub(limit(2), chroma)), r.Literal(0), r.Literal(8))
	}
	graphic := r.right(r.Sub(r.Literal(256), r.load(photo, 0)), 5)
	darker, lighter := r.Mul(belongs(0, key), graphic), r.Mul(belongs(4, r.Sub(r.Literal(127), key)), graphic)
	mark := r.load(marks, 0)
	isMarked, ink := r.Binary(vecgen.OpGreater, mark, r.Literal(0)), r.Or(r.And(mark, r.Literal(15)), r.Literal(0x8000))
	kept, added := r.Sub(r.Sub(r.Literal(64), darker), lighter), r.Mul(lighter, r.Literal(255))
	channel := func(v vecgen.Value, n int) vecgen.Value {
		cleaned := r.right(r.Add(r.Mul(v, kept), added), 6)
		return r.Or(r.AndNot(cleaned, isMarked), r.And(r.Lookup(r.Load(vecgen.OpConstant, inks.At(16*n)), ink), isMarked))
	}
	r.storePixels(pixels, channel(red, 0), channel(green, 1), channel(blue, 2))
}

// filter describes a routine that makes a row of bytes from three.
func filter(name string, of func(r *routine, a, b, c vecgen.Value) vecgen.Value) func(*routine) {
	return func(r *routine) {
		r.Name = name + "Vectors"
		dst := r.row("dst", "*uint8", 2)
		tap := func(name string) vecgen.Value { return r.load(r.row(name, "*uint8", 2), 0) }
		r.store(dst, of(r, tap("a"), tap("b"), tap("c")))
	}
}

func (r *routine) most(a, b, c vecgen.Value) vecgen.Value  { return r.max8(r.max8(a, b), c) }
func (r *routine) least(a, b, c vecgen.Value) vecgen.Value { return r.min8(r.min8(a, b), c) }

func (r *routine) gap(a, b, c vecgen.Value) vecgen.Value {
	return r.sub8(r.most(a, b, c), r.least(a, b, c))
}

func (r *routine) lean(a, b, c vecgen.Value) vecgen.Value {
	return r.right8(r.add8(a, r.right8(r.add8(b, c), 1)), 1)
}

func (r *routine) gate(a, b, c vecgen.Value) vecgen.Value {
	return r.And(a, r.Binary(opGreater8, b, r.right8(c, 1)))
}

func halve(r *routine) {
	r.Name = "halveVectors"
	dst := r.bytes("dst")
	v := r.max8(r.load(r.row("upper", "*uint8", 2), 0), r.load(r.row("lower", "*uint8", 2), 0))
	r.store(dst, r.right(r.max8(v, r.left(v, 8)), 8))
}
