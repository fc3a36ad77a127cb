// Package arrayscan finds the arrays of bytes in C, C++, Python, Rust and Go source
// and in plain hex. It knows literals and declarations, and evaluates nothing.
package arrayscan

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/epdconv/epdconv/export/internal/array"
	"github.com/epdconv/epdconv/internal/textfile"
)

// Array is a run of bytes in a file.
type Array struct {
	Name string // empty in plain hex
	Line int
	Data []byte
	// Comments are lines of those between the array before and this one's data: at
	// least one if there are any, and all that are records.
	Comments []string
	Hint     Hint
	// Err says why the data cannot be read. It does not affect the file's other arrays.
	Err error
}

// ErrNone means that a file is not text, or holds no array.
var ErrNone = errors.New("there is no array of bytes in it")

// MaxArrays bounds the memory that a file of tiny arrays takes.
const MaxArrays = 50_000

// ErrTooMany means that a file has more than [MaxArrays].
var ErrTooMany = fmt.Errorf("it holds more than %d arrays", MaxArrays)

// Find returns the arrays in a file, in order. There is at least one, or an error.
// Arrays of other types than bytes count only in a file that has no others.
func Find(file []byte) ([]Array, error) {
	text, err := textfile.DecodeCode(file)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrNone, err)
	}
	var arrays []Array
	p := parser{lexer: newLexer(text)}
	if isPlain(p.lexer) {
		arrays = plain(&p.lexer)
	} else {
		arrays, err = p.declared()
	}
	switch err = cmp.Or(p.err, err); {
	case err != nil:
		return nil, err
	case len(arrays) == 0:
		return nil, ErrNone
	case len(arrays) > MaxArrays:
		return nil, ErrTooMany
	}
	return arrays, nil
}

// builder collects the values of a literal. It starts a new array at each record
// of ours and each note of image2cpp's, as both can run several pictures together.
type builder struct {
	Array
	done []Array
}

func (b *builder) empty() bool { return len(b.Data) == 0 && b.Err == nil }

// note takes in the comments before a value.
func (b *builder) note(t token) {
	if t.comments == nil || len(b.done) > MaxArrays {
		return
	}
	hint, name := noteIn(t.comments)
	if (hint.Tool == Image2cpp || slices.ContainsFunc(t.comments, isRecord)) && !b.empty() {
		b.done, b.Array = append(b.done, b.Array), Array{Line: t.line}
	}
	if !b.empty() {
		return
	}
	b.Comments = append(b.Comments, t.comments...)
	if header, ok := headerIn(t.comments); ok {
		b.Hint = header
	} else if hint.Tool != "" {
		b.Hint, b.Name = hint, cmp.Or(name, b.Name)
	}
}

func isRecord(comment string) bool { return strings.HasPrefix(comment, array.RecordMark) }

func (b *builder) add(data []byte, err error) {
	b.Data, b.Err = append(b.Data, data...), cmp.Or(b.Err, err)
}

func (b *builder) addNumber(t token) {
	value, err := byteValue(t)
	b.add([]byte{value}, err)
}

func (b *builder) arrays() []Array {
	if b.empty() {
		return b.done
	}
	return append(b.done, b.Array)
}

// isPlain reports whether the tokens are a bare list, which starts with a value.
func isPlain(l lexer) bool {
	started := false
	for t := range l.all() {
		if t.kind == quoted || t.is("=") || !started && t.kind == word && !isNumber(t) && !isHex(t.text) {
			return false
		}
		started = started || t.kind == word
	}
	return started
}

func isHex(text string) bool { return strings.Trim(text, "0123456789abcdefABCDEF") == "" }

var binaryByte = lazily(`^(?:0b|B)[01]{8}$`)

// isNumberList reports whether a bare list shows itself to be numbers, and not hex:
// by 0x, by being all binary, or by commas between decimals of odd length.
func isNumberList(l lexer) bool {
	var prefixed, commas, odd, letters bool
	allBinary := true
	for t := range l.all() {
		commas = commas || t.is(",")
		if t.kind == word {
			prefixed = prefixed || strings.HasPrefix(t.text, "0x") || strings.HasPrefix(t.text, "0X")
			odd = odd || len(t.text)%2 == 1
			letters = letters || strings.Trim(t.text, "0123456789") != ""
			allBinary = allBinary && binaryByte().MatchString(t.text)
		}
	}
	return prefixed || allBinary || commas && odd && !letters
}

// plain reads a bare list.
func plain(l *lexer) []Array {
	numbers, ahead := isNumberList(*l), *l
	b := builder{Array: Array{Line: ahead.next().line}}
	for t := range l.all() {
		b.note(t)
		switch {
		case t.isOneOf(",;{}[]"):
		case numbers:
			b.addNumber(t)
		default:
			b.add(hexValue(t))
		}
	}
	return b.arrays()
}
