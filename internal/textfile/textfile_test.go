package textfile

import (
	"encoding/binary"
	"errors"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"
)

func TestEveryFormGivesTheSameText(t *testing.T) {
	const want = "name;price\nCafé “Š” 😀;3 €\n"
	forms := map[string][]byte{
		"UTF-8":      []byte(want),
		"mark, CRLF": []byte("\ufeff" + strings.ReplaceAll(want, "\n", "\r\n")),
		"CR, Ctrl-Z": []byte(strings.ReplaceAll(want, "\n", "\r") + "\x1a"),
	}
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		forms["UTF-16 "+order.String()], _ = binary.Append(nil, order, utf16.Encode([]rune("\ufeff"+want)))
	}
	for name, file := range forms {
		if got, err := Decode(file); err != nil || got != want {
			t.Errorf("%s gave %q, %v", name, got, err)
		}
	}
}

func TestNothingIsGuessed(t *testing.T) {
	for file, want := range map[string]string{
		"name\r\nCaf\xe9": "line 2 is not in UTF-8", "\ufeffname\rThé\rCaf\xe9": "line 3 is not in UTF-8",
		"a\x00b\x00": "no text", "\x89PNG\r\n\x1a\n\x00\x00\x00\x0d": "no text",
	} {
		if got, err := Decode([]byte(file)); !errors.Is(err, ErrNotUnicode) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %q, %v", file, got, err)
		}
	}
}

func TestCodeMayHaveCommentsInAnyCodePage(t *testing.T) {
	if got, err := DecodeCode([]byte("0x12, // Gr\xf6\xdfe\r\n0x34")); err != nil || got != "0x12, // Gr\ufffd\ufffde\n0x34" {
		t.Errorf("got %q, %v", got, err)
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"a\r\nb", "\xff\xfea\x00", "\x00\x00\xfe\xff\x00\x00\x00a", "\x80\xe9"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		if got, err := Decode(file); err == nil && (!utf8.ValidString(got) || strings.ContainsAny(got, "\r\x00")) {
			t.Errorf("got %q", got)
		}
	})
}
