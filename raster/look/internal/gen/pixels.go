package main

import "github.com/epdconv/epdconv/internal/vecgen"

// Shuffles keep within 16 bytes, which hold four pixels. So that the channels come out in
// the order of the pixels, AVX2 loads two vectors crosswise, and stores them likewise:
//
//	memory     0-3  4-7  8-11  12-15
//
//	first      0-3       | 8-11            as RGBA RGBA RGBA RGBA
//	second     4-7       | 12-15
//	sorted     each 16 bytes               as RRRR GGGG BBBB AAAA
//	zipped     R0-7 G0-7 | R8-15 G8-15     and the same of B and A
//	widened    R0-7      | R8-15           in 16-bit lanes
//
// NEON's vectors are the left halves.

// opStoreSecond stores the second 16 bytes of a vector, and opStoreFirst the first.
var (
	opStoreFirst  = vecgen.Op{AVX2: "VMOVDQU X{a}, {m}", NEON: vecgen.OpStore.NEON}
	opStoreSecond = vecgen.Op{AVX2: "VEXTRACTI128 $1, Y{a}, {m}"}
)

// loadPixels returns the first and the second vector.
func (r *routine) loadPixels(from row) (v [2]vecgen.Value) {
	for i := range v {
		for part := range r.size / 16 {
			v[i] = r.LoadPart(v[i], part, from.At(16*i+32*part))
		}
	}
	return v
}

func (r *routine) channels(pixels [2]vecgen.Value) (red, green, blue vecgen.Value) {
	sort := r.Pattern(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15)
	first, second := r.Lookup(pixels[0], sort), r.Lookup(pixels[1], sort)
	redGreen, blueAlpha := r.Binary(vecgen.OpZipLow4, first, second), r.Binary(vecgen.OpZipHigh4, first, second)
	zero := r.Literal(0)
	return r.Binary(vecgen.OpZipLow1, redGreen, zero), r.Binary(vecgen.OpZipHigh1, redGreen, zero), r.Binary(vecgen.OpZipLow1, blueAlpha, zero)
}

// storePixels clamps the channels, and makes opaque pixels of them.
func (r *routine) storePixels(to row, red, green, blue vecgen.Value) {
	redBlue, greenAlpha := r.Binary(vecgen.OpNarrowToBytes, red, blue), r.Binary(vecgen.OpNarrowToBytes, green, r.Literal(0xff))
	redGreen, blueAlpha := r.Binary(vecgen.OpZipLow1, redBlue, greenAlpha), r.Binary(vecgen.OpZipHigh1, redBlue, greenAlpha)
	for i, zip := range []vecgen.Op{vecgen.OpZipLow2, vecgen.OpZipHigh2} {
		v := r.Binary(zip, redGreen, blueAlpha)
		for part, store := range []vecgen.Op{opStoreFirst, opStoreSecond}[:r.size/16] {
			r.Store(store, to.At(16*i+32*part), v)
		}
	}
}
