package codec

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"math"
	"strings"

	"github.com/epdconv/epdconv/internal/textfile"
	"github.com/epdconv/epdconv/raster/internal/fault"
)

// pnmFormat is the Netpbm family: PBM, PGM, PPM and PAM.
var pnmFormat = Format{Name: "PNM", Sniff: sniffPNM, Open: openPNM}

// Editors and PowerShell put a byte-order mark before plain files.
var markedPNM = Magic("\xef\xbb\xbfP", "\xff\xfeP\x00", "\xfe\xff\x00P")

func sniffPNM(start []byte) bool {
	if markedPNM(start) {
		start = bytes.ReplaceAll(start[bytes.IndexByte(start, 'P'):], []byte{0}, nil)
	}
	return len(start) >= 3 && start[0] == 'P' && '1' <= start[1] && start[1] <= '7' && endsPNMWord(start[2])
}

type pnmFile struct {
	sampleLayout
	size   image.Point
	plain  bool // samples are written as text
	depth  int  // bits for each sample of a raw file; 1 for any PBM
	pixels []byte
}

func openPNM(_ context.Context, file []byte) (*Picture, error) {
	if markedPNM(file) {
		if utf8, ok := bytes.CutPrefix(file, []byte("\xef\xbb\xbf")); ok {
			file = utf8
		} else if text, err := textfile.DecodeCode(file); err == nil {
			file = []byte(text)
		} else {
			return nil, err
		}
	}
	f, err := parsePNM(file)
	if err != nil {
		return nil, err
	}
	return fullSizePicture(f.size, area(f.size)*int64(f.pixelBytes()), f.decode), nil
}

func parsePNM(file []byte) (*pnmFile, error) {
	s := &pnmScanner{rest: file}
	f := &pnmFile{sampleLayout: sampleLayout{colors: 1, perPixel: 1, maxValue: 1}, depth: 8}
	magic := string(s.word())
	f.plain = magic <= "P3"
	switch magic {
	case "P1", "P4":
		f.size, f.depth, f.negative = s.size(), 1, true
	case "P2", "P5":
		f.size, f.maxValue = s.size(), s.number("maximum value", 1, math.MaxUint16)
	case "P3", "P6":
		f.size, f.maxValue = s.size(), s.number("maximum value", 1, math.MaxUint16)
		f.colors, f.perPixel = 3, 3
	case "P7":
		f.readPAMHeader(s)
	default:
		return nil, fmt.Errorf("the unknown type %.9q", magic)
	}
	if s.err != nil {
		return nil, s.err
	}
	if f.maxValue > math.MaxUint8 {
		f.depth = 16
	}
	return f, f.findPixels(s)
}

func (f *pnmFile) readPAMHeader(s *pnmScanner) {
	for s.err == nil {
		switch key := string(s.word()); key {
		case "WIDTH":
			f.size.X = int(s.number("width", 1, math.MaxInt32))
		case "HEIGHT":
			f.size.Y = int(s.number("height", 1, math.MaxInt32))
		case "DEPTH":
			f.perPixel = int(s.number("depth", 1, 4))
		case "MAXVAL":
			f.maxValue = s.number("maximum value", 1, math.MaxUint16)
		case "TUPLTYPE":
			if bytes.Contains(s.line(), []byte("CMYK")) {
				s.fail(unreadVariant("CMYK PAM"))
			}
		case "ENDHDR":
			if f.size.X == 0 || f.size.Y == 0 {
				s.fail(errors.New("no width or no height"))
			}
			if f.perPixel >= 3 {
				f.colors = 3
			}
			if f.perPixel > f.colors {
				f.alpha = straightAlpha
			}
			return
		default:
			s.reject(fmt.Errorf("the unknown field %.20q", key))
		}
	}
}

// findPixels takes what follows the header, if that can hold all the pixels.
func (f *pnmFile) findPixels(s *pnmScanner) error {
	if bytes.HasPrefix(s.rest, []byte("#")) {
		s.line()
	}
	if len(s.rest) == 0 {
		return fault.ErrCutShort
	}
	rowLen, rows := f.rowLen(), uint64(f.size.Y)
	if rowLen > uint64(len(s.rest))/rows {
		return fault.ErrCutShort
	}
	// One byte ends the header. After a CR, a LF is a pixel only if none is to spare.
	switch spare := uint64(len(s.rest)) - rowLen*rows; {
	case f.plain:
		f.pixels = s.rest
	case spare == 0:
		return fault.ErrCutShort
	case spare > 1 && bytes.HasPrefix(s.rest, []byte("\r\n")):
		f.pixels = s.rest[2:]
	default:
		f.pixels = s.rest[1:]
	}
	return nil
}

// rowLen is the number of bytes in a row, or for a plain file the least number.
func (f *pnmFile) rowLen() uint64 {
	samples := uint64(f.size.X) * uint64(f.perPixel)
	switch {
	case !f.plain:
		return packedRowLen(samples, uint64(f.depth))
	case f.depth == 1:
		return samples
	}
	return 2 * samples
}

func (f *pnmFile) decode(ctx context.Context) (image.Image, error) {
	w, s := f.newWriter(f.size), pnmScanner{rest: f.pixels}
	samples := make([]uint16, f.size.X*f.perPixel)
	for y := 0; y < f.size.Y && s.err == nil; y++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		switch {
		case !f.plain:
			unpackSamples(samples, f.pixels[y*int(f.rowLen()):], f.depth)
		case f.depth == 1:
			for i := range samples {
				samples[i] = s.bit()
			}
		default:
			for i := range samples {
				samples[i] = uint16(s.number("sample", 0, f.maxValue))
			}
		}
		w.write(0, y, samples)
	}
	return w.image, s.err
}

// A pnmScanner reads text, and keeps its first error.
type pnmScanner struct {
	rest []byte
	err  error
}

func endsPNMWord(c byte) bool {
	return c == '#' || c <= ' ' && strings.IndexByte(" \t\n\v\f\r", c) >= 0
}

func (s *pnmScanner) fail(err error) {
	if s.err == nil {
		s.err, s.rest = err, nil
	}
}

// reject fails on the last word, which the file's end may have cut in two.
func (s *pnmScanner) reject(err error) {
	if len(s.rest) == 0 {
		err = fault.ErrCutShort
	}
	s.fail(err)
}

// line reads up to the end of the line.
func (s *pnmScanner) line() (text []byte) {
	end := bytes.IndexAny(s.rest, "\r\n")
	if end < 0 {
		end = len(s.rest)
	}
	text, s.rest = s.rest[:end], s.rest[end:]
	return text
}

// skip passes spaces and comments, and reports whether anything follows.
func (s *pnmScanner) skip() bool {
	for len(s.rest) > 0 {
		switch c := s.rest[0]; {
		case c == '#':
			s.line()
		case endsPNMWord(c):
			s.rest = s.rest[1:]
		default:
			return true
		}
	}
	s.fail(fault.ErrCutShort)
	return false
}

func (s *pnmScanner) word() (text []byte) {
	s.skip()
	end := 0
	for end < len(s.rest) && !endsPNMWord(s.rest[end]) {
		end++
	}
	text, s.rest = s.rest[:end], s.rest[end:]
	return text
}

func (s *pnmScanner) number(name string, lo, hi uint32) uint32 {
	word, n := s.word(), uint64(0)
	for _, c := range word {
		if n = n*10 + uint64(c-'0'); c-'0' > 9 || n > uint64(hi) {
			s.fail(fmt.Errorf("the %s %.20q is not a whole number from %d to %d", name, word, lo, hi))
			return 0
		}
	}
	if n < uint64(lo) {
		s.reject(fmt.Errorf("the %s is 0", name))
	}
	return uint32(n)
}

func (s *pnmScanner) size() image.Point {
	return image.Pt(int(s.number("width", 1, math.MaxInt32)), int(s.number("height", 1, math.MaxInt32)))
}

// bit reads a sample of a plain PBM, which needs no space after it.
func (s *pnmScanner) bit() uint16 {
	if !s.skip() {
		return 0
	}
	c := s.rest[0]
	if s.rest = s.rest[1:]; c != '0' && c != '1' {
		s.fail(fmt.Errorf("the sample %q is not 0 or 1", c))
	}
	return uint16(c & 1)
}
