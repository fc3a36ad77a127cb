package heif

import (
	"bytes"
	"errors"
	"image"
)

var errUnderstated = errors.New("a picture is larger than declared")

// checkCodedSize refuses a tile whose stream has more pixels than the container says. The
// limits see only the container, and the decoders allocate what the stream asks for.
func checkCodedSize(tile *item, data []byte) error {
	const block = 64 // a coded picture may be padded to whole ones
	limit := area(tile.size().Add(image.Pt(block, block)))
	pixels := av1Pixels
	config := findBox(tile.properties, "av1C")
	if tile.kind == "hvc1" {
		pixels, config = hevcPixels, findBox(tile.properties, "hvcC")
	}
	if pixels(config, data) > uint64(limit) {
		return errUnderstated
	}
	return nil
}

// A bitReader gives zeros past its end.
type bitReader struct {
	data []byte
	at   int
}

func (r *bitReader) uint(bits int) (v uint64) {
	for ; bits > 0; bits, r.at = bits-1, r.at+1 {
		if v <<= 1; r.at/8 < len(r.data) {
			v |= uint64(r.data[r.at/8] >> (7 - r.at%8) & 1)
		}
	}
	return v
}

func (r *bitReader) flag() bool { return r.uint(1) == 1 }

// skipIf reads a flag, and if it is set, skips the field that follows.
func (r *bitReader) skipIf(bits int) {
	if r.flag() {
		r.at += bits
	}
}

// golomb reads an Exp-Golomb code. One that is too long comes out as at least 2^31-1.
func (r *bitReader) golomb() uint64 {
	zeros := 0
	for zeros < 31 && !r.flag() {
		zeros++
	}
	return 1<<zeros - 1 + r.uint(zeros)
}

// hevcPixels returns the largest picture of any sequence parameter set (H.265, 7.3.2.2).
func hevcPixels(config, data []byte) (most uint64) {
	const arraysAt, lengthSize = 22, 4 // libheif takes no other size
	r := reader{rest: config}
	r.bytes(arraysAt)
	for arrays := r.uint(1); arrays > 0; arrays-- {
		r.uint(1)
		for units := r.uint(2); units > 0 && r.err == nil; units-- {
			most = max(most, hevcUnitPixels(r.bytes(r.uint(2))))
		}
	}
	for r = (reader{rest: data}); len(r.rest) > 0; {
		most = max(most, hevcUnitPixels(r.bytes(r.uint(lengthSize))))
	}
	return most
}

func hevcUnitPixels(unit []byte) uint64 {
	const sequenceSet, longestStart, profileBits, levelBits = 33, 256, 88, 8
	if len(unit) < 2 || unit[0]>>1&63 != sequenceSet || unit[0]&1 != 0 || unit[1]>>3 != 0 { // only layer 0 is decoded
		return 0
	}
	r := bitReader{data: bytes.ReplaceAll(unit[2:min(len(unit), longestStart)], []byte{0, 0, 3}, []byte{0, 0}), at: 4}
	subLayers := int(r.uint(3))
	r.at += 1 + profileBits + levelBits
	if subLayers > 0 {
		next := r.at + 16
		for range subLayers {
			next += int(r.uint(1))*profileBits + int(r.uint(1))*levelBits
		}
		r.at = next
	}
	r.golomb() // its id
	if chroma := r.golomb(); chroma == 3 {
		r.at++
	}
	return r.golomb() * r.golomb()
}

// av1Pixels returns the largest frame that the units of a stream allow (AV1, 5.3).
func av1Pixels(config, data []byte) (most uint64) {
	const configLen, sequenceHeader, frameHeader, frame, repeatedHeader = 4, 1, 3, 6, 7
	var sequence av1Sequence
	for _, units := range [][]byte{config[min(configLen, len(config)):], data} {
		for r := (reader{rest: units}); len(r.rest) > 0; {
			head := r.uint(1)
			r.bytes(head >> 2 & 1) // the extension
			size := uint64(len(r.rest))
			if head&2 != 0 {
				size = r.leb128()
			}
			switch unit := (&bitReader{data: r.bytes(size)}); head >> 3 & 15 {
			case sequenceHeader:
				sequence = readAV1Sequence(unit)
				most = max(most, sequence.pixels)
			case frameHeader, frame, repeatedHeader:
				if sequence.isOverriddenBy(unit) {
					// Encoders spend no more bits than the size needs, which is over half of what they hold.
					most = max(most, 1<<sequence.sizeBits/4)
				}
			}
		}
	}
	return most
}

func (r *reader) leb128() (v uint64) {
	for shift := 0; shift < 64; shift += 7 {
		b := r.uint(1)
		if v |= b & 0x7F << shift; b < 0x80 {
			break
		}
	}
	return v
}

// An av1Sequence holds what it takes to read a frame's header as far as its size.
type av1Sequence struct {
	pixels                 uint64
	sizeBits               int // of width and height together
	reduced                bool
	timeBits, idBits       int
	screenTools, wholeMove uint64 // 0, 1, or perFrame
}

const perFrame = 2

// readAV1Sequence follows section 5.5.
func readAV1Sequence(r *bitReader) (s av1Sequence) {
	r.at += 4
	if s.reduced = r.flag(); s.reduced {
		r.at += 5
	} else {
		s.readOperatingPoints(r)
	}
	widthBits, heightBits := int(r.uint(4))+1, int(r.uint(4))+1
	s.pixels, s.sizeBits = (r.uint(widthBits)+1)*(r.uint(heightBits)+1), widthBits+heightBits
	if s.reduced {
		return s
	}
	if r.flag() {
		s.idBits = int(r.uint(4)) + int(r.uint(3)) + 3
	}
	r.at += 7
	r.skipIf(2)
	choice := func() uint64 {
		if r.flag() {
			return perFrame
		}
		return r.uint(1)
	}
	if s.screenTools, s.wholeMove = choice(), perFrame; s.screenTools != 0 {
		s.wholeMove = choice()
	}
	return s
}

func (s *av1Sequence) readOperatingPoints(r *bitReader) {
	delayBits := 0
	if r.flag() { // timing
		r.at += 64
		regular := r.flag()
		if regular {
			r.golomb()
		}
		if r.flag() { // a model of the decoder
			delayBits = int(r.uint(5)) + 1
			r.at += 32 + 5
			if s.timeBits = int(r.uint(5)) + 1; regular {
				s.timeBits = 0
			}
		}
	}
	displayDelay := r.flag()
	for range r.uint(5) + 1 {
		if r.at += 12; r.uint(5) > 7 {
			r.at++
		}
		if delayBits > 0 {
			r.skipIf(2*delayBits + 1)
		}
		if displayDelay {
			r.skipIf(4)
		}
	}
}

// isOverriddenBy reports whether a frame's header gives a size of its own (5.9.2).
func (s *av1Sequence) isOverriddenBy(r *bitReader) bool {
	const keyFrame, switchFrame = 0, 3
	if s.reduced || r.flag() { // or it shows an earlier frame
		return false
	}
	kind, shown := r.uint(2), r.flag()
	if kind == switchFrame {
		return true
	}
	if shown {
		r.at += s.timeBits
	} else {
		r.at++
	}
	if kind != keyFrame || !shown {
		r.at++
	}
	r.at++
	if tools := s.screenTools; (tools == 1 || tools == perFrame && r.flag()) && s.wholeMove == perFrame {
		r.at++
	}
	r.at += s.idBits
	return r.flag()
}
