package label

import (
	"errors"
	"fmt"
	"image"
	"slices"
	"strings"
	"unicode/utf8"

	qr "github.com/piglig/go-qr"
)

// encodeQR corrects errors at level M. The encoder that comes with the barcodes
// is many times slower, and would take most of a label's time.
func encodeQR(data string) (image.Image, error) {
	code := smallestQR(data)
	if code == nil {
		return nil, fmt.Errorf("%s is too long for a QR code", quote(data))
	}
	side := code.Size()
	modules := image.NewGray(image.Rect(0, 0, side, side))
	for y := range side {
		for x := range side {
			if !code.Module(x, y) {
				modules.Pix[y*side+x] = 0xff
			}
		}
	}
	return modules, nil
}

// smallestQR returns nil if no version has room.
func smallestQR(data string) *qr.QrCode {
	const bestMask = -1
	for _, versions := range qrVersions {
		segments, err := versions.segments(data)
		if err != nil {
			return nil
		}
		if code, err := qr.EncodeSegments(segments, qr.Medium, versions.first, versions.last, bestMask, false); err == nil {
			return code
		}
	}
	return nil
}

// A qrMode packs some characters into a segment.
type qrMode struct {
	holds   func(byte) bool
	sixths  int // of a bit, for a character
	segment func(string) (*qr.QrSegment, error)
}

var qrModes = [...]qrMode{
	{func(c byte) bool { return '0' <= c && c <= '9' }, 20, qr.MakeNumeric},
	{func(c byte) bool { return strings.IndexByte("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ $%*+-./:", c) >= 0 }, 33, qr.MakeAlphanumeric},
	{func(byte) bool { return true }, 48, func(s string) (*qr.QrSegment, error) { return qr.MakeBytes([]byte(s)) }},
}

// A qrRange is the versions that spend the same bits on starting a segment in each mode.
type qrRange struct {
	first, last int
	headers     [len(qrModes)]int
}

var qrVersions = []qrRange{{1, 9, [...]int{14, 13, 12}}, {10, 26, [...]int{16, 15, 20}}, {27, 40, [...]int{18, 17, 20}}}

func (r qrRange) segments(data string) (all []*qr.QrSegment, err error) {
	if utf8.ValidString(data) && strings.ContainsFunc(data, func(r rune) bool { return r >= utf8.RuneSelf }) {
		// Without an extended channel interpretation (ECI), scanners guess the encoding.
		const utf8Assignment = 26
		mark, markErr := qr.MakeEci(utf8Assignment)
		text, err := qr.MakeBytes([]byte(data))
		return []*qr.QrSegment{mark, text}, errors.Join(markErr, err)
	}
	modes := r.shortestModes(data)
	for start, end := 0, 1; end <= len(data); end++ {
		if end == len(data) || modes[end] != modes[start] {
			segment, err := qrModes[modes[start]].segment(data[start:end])
			if err != nil {
				return nil, err
			}
			all, start = append(all, segment), end
		}
	}
	return all, nil
}

// shortestModes gives each byte a mode, so that all take the fewest bits. The library's
// own search may write a backslash in kanji mode, which scans as another character.
func (r qrRange) shortestModes(data string) []int {
	const impossible = 1 << 30
	sixths := [...]int{impossible, impossible, impossible} // so far, by the last byte's mode
	before := make([][len(qrModes)]int, len(data))
	best, closed := 0, 0 // the best mode to end a segment in, and what that takes in whole bits
	for i := range len(data) {
		for m, mode := range qrModes {
			before[i][m] = m
			if fresh := 6 * (closed + r.headers[m]); fresh < sixths[m] {
				sixths[m], before[i][m] = fresh, best
			}
			if sixths[m] += mode.sixths; !mode.holds(data[i]) {
				sixths[m] = impossible
			}
		}
		best = slices.Index(sixths[:], slices.Min(sixths[:]))
		closed = (sixths[best] + 5) / 6
	}
	modes := make([]int, len(data))
	for i := len(data) - 1; i >= 0; i-- {
		modes[i], best = best, before[i][best]
	}
	return modes
}
