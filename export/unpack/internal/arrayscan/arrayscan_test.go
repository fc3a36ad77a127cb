package arrayscan

import (
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"strings"
	"testing"
	"unicode/utf16"
)

// summary returns "name=hex" for each array, or the first error.
func summary(file string) string {
	arrays, err := Find([]byte(file))
	if err != nil {
		return err.Error()
	}
	var parts []string
	for _, a := range arrays {
		if a.Err != nil {
			return a.Err.Error()
		}
		parts = append(parts, fmt.Sprintf("%s=%x", a.Name, a.Data))
	}
	return strings.Join(parts, " ")
}

var samples = []struct{ file, want string }{
	// C and C++
	{"const unsigned char a[] = {0x1f, 0XA0, 17, 017, 0b101, B0101, 0, 255u, 0b1010'1010};", "a=1fa0110f050500ffaa"},
	{"static const uint8_t PROGMEM a[2]\n__attribute__((aligned(4))) =\n{1, 2,};", "a=0102"},
	{"const unsigned char a [] PROGMEM = {1, /* 2, } */ 3, // 4 };\n5};", "a=010305"},
	{"constexpr std::array<uint8_t, 2> a = {{1, 2}}; uint8_t b[] {3, 4};", "a=0102 b=0304"},
	{"UBYTE a[2][2] = {{1, 2}, {3, 4}};", "a=01020304"},
	{"#define T \\\n char t[] = {9}\n#include <x.h> /* a\nchar u[] = {8}; */\nchar a[] = {\n#ifdef X\n1,\n#endif\n2};", "a=0102"},
	{"char a[] = {\n#if 0\n1,\n#if 1\n2,\n#else\n3,\n#endif\n#elif 1\n4,\n#else\n5,\n#endif\n6};", "a=0406"},
	{"char a[] = {1};\nconst char* all[1] = {\n\ta\n};\nconst int all_LEN = 1;\nsFONT f = {a, 5, 8};", "a=01"},
	{"char keys[] = {[2] = 1}; int pins[] = {300, 4}; uint8_t buffer[4000] = {0}; char s[] = \"x = {1}\"; char q = '\"'; byte a[] = {7};", "a=07"},
	{"auto page = R\"html(\nvar x = [1, 2];\")html\"; char a[] = \"\\x01\\x02\";", "a=0102"},
	{"int a[] = {1, 2};", "a=0102"},
	{"char a[] = {\n// 'one', 8x1px\n1,\n// 'two', 8x1px\n2};", "one=01 two=02"},
	// Python
	{"a = b'\\x00A\\n\\101\\\\\\''\nb = bytearray(b\"\\xff\" +\n b\"#\")", "a=00410a415c27 b=ff23"},
	{"'''x = [9]\n'''\n# if 0\nW = 8 // 2\na: bytes = bytes([1, 2])  # 3\nb = [4,\n 5]\nc = bytearray((6, 7))", "a=0102 b=0405 c=0607"},
	{"a = bytes.fromhex('01 02' 'ff')\nb = array('B', [3])\nblank = [0xff] * 9\nfill = b'\\0' * 9\nsize = (1, 2)\nz = [0 for _ in y]", "a=0102ff b=03"},
	{"_a =\\\nb'\\x01'\\\nb'\\x02'\nv = memoryview(_a)\nx = v[0]", "_a=0102"},
	// Rust
	{"#[rustfmt::skip]\npub static A: [u8; 2] = [1u8, 0x0_2];\nconst B: &'static [u8] = &[0o17]; // it's\nlet c = [0u8; 9];", "A=0102 B=0f"},
	{"const A: &[u8] = b\"\\x01\\\n    \\x02\";\nlet b = vec![3];", "A=0102 b=03"},
	// Go
	{"package p\nvar a = []byte{1,\n2}\nvar b = [...]uint8{3}\nfunc f() { c := []byte(\"\\x04\"); s := `\nd = [5]` }", "a=0102 b=03 c=04"},
	// Plain
	{"00 ff\n1A\n\n10", "=00ff1a10"},
	{"ff001a\n", "=ff001a"},
	{"0b, 10, b0,", "=0b10b0"},
	{"{0x00,0xff} # 12", "=00ff"},
	{"0, 255, 16", "=00ff10"},
	{"0b00000001 B00000010", "=0102"},
	{"// 'one', 8x1px\n0x01,\n// 'two', 8x1px\n0x02", "one=01 two=02"},
}

func TestFind(t *testing.T) {
	for _, sample := range samples {
		if got := summary(sample.file); got != sample.want {
			t.Errorf("%s\ngave %s, want %s", sample.file, got, sample.want)
		}
	}
}

func TestMistakes(t *testing.T) {
	for file, want := range map[string]string{
		"\nchar a[] = {1,\n2":                  "line 2: the array a is never closed",
		"char a[] = {1,\nchar b[] = {2};":      "line 1: the array a is never closed",
		"a = [1,\nb = [2]":                     "line 1: the array a is never closed",
		"a = (\nb'\\x01'\nb'\\x0":              "line 3: the string in a is never closed",
		"a = (\nb'\\x01'\nb'\\x02'\n":          "line 1: the array a is never closed",
		"char a[] = {1, /* 2};":                "line 1: the comment is never closed",
		"/*\n*/ char a[] = {1,\r\n256};":       "line 3: 256 is over 255",
		"uint16_t a[] = {\n0xF800};":           "line 2: 0xF800 is over 255",
		"a = b'\\777'":                         `line 1: \777 is over 255`,
		"char a[] = {1, WHITE};":               `line 1: "WHITE" is not a number`,
		"char a[] = {WHITE, 1};":               `line 1: "WHITE" is not a number`,
		"char a[] = { é\n1};":                  `line 1: "é" is not a number`,
		"char a[] = {1, -2};":                  `line 1: "-" is not a number`,
		"char a[] = {0x010x02};":               "is a comma missing?",
		"00 11\n2":                             `line 2: "2" is not hex`,
		"0x00, 0x100":                          "line 1: 0x100 is over 255",
		"int main() { return 0; } // {1, 2}\n": ErrNone.Error(),
	} {
		if got := summary(file); !strings.Contains(got, want) {
			t.Errorf("%s\ngave %s, want %s", file, got, want)
		}
	}
	if _, err := Find([]byte{0, 0, 0xff}); !errors.Is(err, ErrNone) {
		t.Errorf("raw bytes gave %v", err)
	}
}

func TestEncodings(t *testing.T) {
	inUTF16 := func(text string, order binary.AppendByteOrder) string {
		var file []byte
		for _, unit := range utf16.Encode([]rune(text)) {
			file = order.AppendUint16(file, unit)
		}
		return string(file)
	}
	for _, sample := range samples {
		for _, file := range []string{
			"\ufeff" + sample.file,
			strings.ReplaceAll(sample.file, "\n", "\r\n"),
			inUTF16("\ufeff"+sample.file, binary.BigEndian),
			inUTF16("\ufeff"+sample.file, binary.LittleEndian),
		} {
			if got := summary(file); got != sample.want {
				t.Errorf("%q gave %s, want %s", file, got, sample.want)
			}
		}
	}
	// Latin-1, then Shift-JIS and GBK characters that end in a backslash or a brace.
	for _, text := range []string{"caf\xe9", "\x95\\", "\x83}", "\x81{", "\xd5\\"} {
		file := strings.ReplaceAll("#define A 1 // @\nchar s[] = \"@\"; char a[] = { // @\n1, /* @*/ 2, # @\n3};", "@", text)
		if got := summary(file); got != "a=010203" {
			t.Errorf("%q gave %s", file, got)
		}
	}
}

func TestHints(t *testing.T) {
	for file, want := range map[string]Hint{
		"// 'old', 1x1px\n// 'my logo', 17x13px\nchar a [] PROGMEM = {1};":            {Tool: Image2cpp, Size: image.Pt(17, 13)},
		"// Image size: width 9, height 2\n// 2 bytes per line\nuint8_t a_0[] = {1};": {Tool: EPDImage, Size: image.Pt(9, 2)},
		"char a[4006] = { /* 0X00,0X01,0X7A,0X00,0XFA,0X00, */\n1};":                  {Tool: Image2Lcd, Size: image.Pt(122, 250), Bits: 1},
		"char a[] = { /*0XF1,0X02,0X01,0X28,0X00,0X80,*/\n1};": {
			Tool: Image2Lcd, Size: image.Pt(296, 128), Bits: 2, Scan: Columns, LowBitFirst: true, BottomUp: true, RightToLeft: true,
		},
		"#define a_width 9 // px\n#define a_height 2\n#define b_width 1\nstatic char a_bits[] = {1};": {Tool: XBM, Size: image.Pt(9, 2)},
		"#define b_width 9\n#define b_height 2\nstatic char a_bits[] = {1};":                          {},
		"#define my-16_width 9\n#define my-16_height 2\nstatic char my-16_bits[] = {1};":              {Tool: XBM, Size: image.Pt(9, 2)},
		"char a[] = { /* 0XFF,0XFF,0XFF,0XFF,0XFF,0XFF, */ 1};":                                       {},
	} {
		if arrays, err := Find([]byte(file)); err != nil || arrays[0].Hint != want {
			t.Errorf("%s\ngave %+v, %v; want %+v", file, arrays, err, want)
		}
	}
}

func TestHeaderMustFit(t *testing.T) {
	data := []byte{0, 1, 9, 0, 2, 0, 1, 2, 3, 4}
	if hint, pixels, ok := Header(data); !ok || hint.Size != image.Pt(9, 2) || len(pixels) != 4 {
		t.Errorf("got %+v, %x, %v", hint, pixels, ok)
	}
	if _, pixels, ok := Header(data[:9]); ok || len(pixels) != 9 {
		t.Errorf("a header that does not fit gave %x, %v", pixels, ok)
	}
}

func TestTooManyArrays(t *testing.T) {
	for _, one := range []string{"a = [1]\n", "// 'a', 8x1px\n0x01,\n"} {
		if arrays, err := Find([]byte(strings.Repeat(one, MaxArrays))); err != nil || len(arrays) != MaxArrays {
			t.Errorf("%q: got %d arrays, %v", one, len(arrays), err)
		}
		if _, err := Find([]byte(strings.Repeat(one, MaxArrays+1))); !errors.Is(err, ErrTooMany) {
			t.Errorf("%q: got %v", one, err)
		}
	}
}

// BenchmarkFind's B/op, which counts garbage too, is to stay a few times the 10 MB of text.
func BenchmarkFind(b *testing.B) {
	file := []byte("char a[] = {" + strings.Repeat("0x1f, ", 10_000_000/6) + "};")
	b.SetBytes(int64(len(file)))
	b.ReportAllocs()
	for b.Loop() {
		if _, err := Find(file); err != nil {
			b.Fatal(err)
		}
	}
}

func FuzzFind(f *testing.F) {
	for _, sample := range samples {
		f.Add([]byte(sample.file))
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		arrays, err := Find(file)
		if (err == nil) == (len(arrays) == 0) {
			t.Fatalf("got %d arrays and the error %v", len(arrays), err)
		}
		for _, a := range arrays {
			if a.Line < 1 || a.Err == nil && len(a.Data) == 0 {
				t.Fatalf("got %+v", a)
			}
			Header(a.Data)
		}
	})
}
