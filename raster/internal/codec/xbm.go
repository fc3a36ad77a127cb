package codec

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/epdconv/epdconv/internal/textfile"
	"github.com/epdconv/epdconv/raster/internal/fault"
)

// xbmFormat is the X bitmap: C source with a width, a height and an array.
var xbmFormat = Format{Name: "XBM", Sniff: isXBM, Open: openXBM}

// The names must end as X has them. Other C arrays have another order of bits,
// and would come out scrambled. What comes before the ending is a file's name,
// which programs copy with its spaces and dashes.
var (
	xbmDefine = regexp.MustCompile(`(?m)^\s*#\s*define[ \t]+(.*_|)(width|height)[ \t]+\(?(\w+)`)
	xbmArray  = regexp.MustCompile(`\b(char|short|u?int8_t|u?int16_t|byte)\s+([^\n;=\[]*_|(?:\w+\s+)*)bits\s*\[[^;{]*\{`)
)

func isXBM(start []byte) bool {
	if !bytes.Contains(start, []byte("#")) {
		return false
	}
	text := withoutComments(strings.NewReplacer("\x00", "", "\r", "\n", "\xff\xfe", "", "\xfe\xff", "", "\ufeff", "").Replace(string(start)))
	return xbmDefine.MatchString(text) && xbmArray.MatchString(text)
}

// An xbmFile is the first bitmap of a file.
type xbmFile struct {
	size     image.Point
	wordBits int    // 8, or 16 in the older form of X10
	words    string // the text between the braces
}

func openXBM(_ context.Context, file []byte) (*Picture, error) {
	decoded, err := textfile.DecodeCode(file)
	if err != nil {
		return nil, err
	}
	text := withoutComments(decoded)
	at := xbmArray.FindStringSubmatchIndex(text[:min(len(text), SniffLen)])
	if at == nil {
		return nil, errors.New("no array of bits")
	}
	head, kind, name := text[:at[0]], text[at[2]:at[3]], text[at[4]:at[5]]
	f := &xbmFile{wordBits: 8}
	if kind == "short" || strings.Contains(kind, "16") {
		f.wordBits = 16
	}
	var closed bool
	if f.words, _, closed = strings.Cut(text[at[1]:], "}"); !closed {
		return nil, fault.ErrCutShort
	}
	if f.size.X, err = xbmSide(head, name, "width"); err != nil {
		return nil, err
	}
	if f.size.Y, err = xbmSide(head, name, "height"); err != nil {
		return nil, err
	}
	var count int64
	for range strings.FieldsFuncSeq(f.words, separatesXBMWords) {
		count++
	}
	if want := int64(f.rowWords()) * int64(f.size.Y); count != want {
		return nil, fmt.Errorf("the array has %d values, but %dx%d pixels take %d", count, f.size.X, f.size.Y, want)
	}
	return fullSizePicture(f.size, area(f.size), f.decode), nil
}

// xbmSide returns the width or height that is named after the array, or else the only one.
func xbmSide(head, array, side string) (int, error) {
	var values []string
	for _, define := range xbmDefine.FindAllStringSubmatch(head, -1) {
		if define[2] != side {
			continue
		}
		if name := define[1]; name == array || strings.HasSuffix(array, " "+name) {
			values = define[3:]
			break
		}
		values = append(values, define[3])
	}
	if len(values) != 1 {
		return 0, fmt.Errorf("no #define gives the array's %s", side)
	}
	n, err := strconv.ParseUint(values[0], 0, 30)
	if err != nil || n == 0 {
		return 0, fmt.Errorf("the %s %.20q is not a positive number", side, values[0])
	}
	return int(n), nil
}

func separatesXBMWords(r rune) bool { return r == ',' || unicode.IsSpace(r) }

func (f *xbmFile) rowWords() int { return (f.size.X + f.wordBits - 1) / f.wordBits }

// decode takes the low bit of each word for its leftmost pixel, and 1 for black.
func (f *xbmFile) decode(ctx context.Context) (image.Image, error) {
	m := image.NewPaletted(image.Rectangle{Max: f.size}, color.Palette{color.White, color.Black})
	x, y := 0, 0
	for text := range strings.FieldsFuncSeq(f.words, separatesXBMWords) {
		word, err := strconv.ParseUint(text, 0, f.wordBits)
		if err != nil {
			return nil, fmt.Errorf("the value %.20q is not a number of %d bits", text, f.wordBits)
		}
		for end := min(x+f.wordBits, f.size.X); x < end; x, word = x+1, word>>1 {
			m.Pix[y*m.Stride+x] = uint8(word & 1)
		}
		if x == f.size.X {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			x, y = 0, y+1
		}
	}
	return m, nil
}

// withoutComments puts a space in the place of each comment of C source.
func withoutComments(source string) string {
	var code strings.Builder
	for {
		before, after, found := strings.Cut(source, "/")
		code.WriteString(before)
		switch {
		case !found:
			return code.String()
		case strings.HasPrefix(after, "*"):
			_, source, _ = strings.Cut(after[1:], "*/")
			code.WriteByte(' ')
		case strings.HasPrefix(after, "/"):
			_, source, _ = strings.Cut(after, "\n")
			code.WriteByte('\n')
		default:
			source = after
			code.WriteByte('/')
		}
	}
}
