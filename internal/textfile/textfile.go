// Package textfile reads text in the forms that editors and spreadsheets save.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// ErrNotUnicode is wrapped by the error for a text in another encoding.
var ErrNotUnicode = errors.New("is not in UTF-8")

// ReadAll reads r to its end, unless it has more than limit bytes, a whole number
// of MiB. That keeps an endless stream from exhausting memory.
func ReadAll(r io.Reader, limit int) ([]byte, error) {
	tooLarge := fmt.Errorf("the file is larger than the limit of %d MiB", limit>>20)
	if inMemory, ok := r.(*bytes.Reader); ok { // its length saves growing a buffer
		if inMemory.Len() > limit {
			return nil, tooLarge
		}
		file := make([]byte, inMemory.Len())
		_, err := io.ReadFull(r, file)
		return file, err
	}
	file, err := io.ReadAll(io.LimitReader(r, int64(limit)+1))
	if err == nil && len(file) > limit {
		return nil, tooLarge
	}
	return file, err
}

// Decode returns the text of a file in UTF-8, or in UTF-16 with its mark. Every line
// ends in \n alone.
func Decode(file []byte) (string, error) {
	text, err := DecodeAs(file, encoding.Nop)
	if err != nil || utf8.ValidString(text) {
		return text, err
	}
	line := 1 + slices.IndexFunc(strings.Split(text, "\n"), func(line string) bool { return !utf8.ValidString(line) })
	return "", fmt.Errorf("line %d %w", line, ErrNotUnicode)
}

// DecodeCode is for formats that need only ASCII, whose comments may be in any code page.
// What is not UTF-8 becomes U+FFFD.
func DecodeCode(file []byte) (string, error) { return DecodeAs(file, unicode.UTF8) }

// DecodeAs takes a file that has no byte-order mark to be in an encoding.
func DecodeAs(file []byte, unmarked encoding.Encoding) (string, error) {
	file, _, err := transform.Bytes(unicode.BOMOverride(unmarked.NewDecoder()), file)
	if err != nil {
		return "", err
	}
	if bytes.IndexByte(file, 0) >= 0 {
		return "", fmt.Errorf("the file is no text, or %w", ErrNotUnicode)
	}
	// A mark may have been added twice, and DOS programs end a file with Ctrl-Z.
	text := strings.TrimSuffix(strings.TrimPrefix(string(file), "\ufeff"), "\x1a")
	if strings.Contains(text, "\r") {
		text = lineEnds.Replace(text)
	}
	return text, nil
}

// Text-mode output on Windows turns \r\n into \r\r\n.
var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")
