package main

import (
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"
)

func TestLabelExportsGiveTheSameFiles(t *testing.T) {
	s := newShop(t)
	s.ok("label shelf.yaml --data shelf.csv --name {{.sku}} -o clean")
	const semicolons = "sku;name;price;ean\n007;Café;€1.99;2012345001015\n8;Tea;2,50;2012345001022\n"
	tabs := strings.ReplaceAll(semicolons, ";", "\t")
	inUTF16 := func(order binary.ByteOrder) string {
		file, err := binary.Append(nil, order, utf16.Encode([]rune("\ufeff"+tabs)))
		s.check(err)
		return string(file)
	}
	for name, file := range map[string]string{
		"semicolons": semicolons, "tabs": tabs, "bom": "\ufeff" + shelfTable,
		"utf16le": inUTF16(binary.LittleEndian), "utf16be": inUTF16(binary.BigEndian),
		"windows-1252": strings.NewReplacer("é", "\xe9", "€", "\x80").Replace(semicolons),
		"crlf":         strings.ReplaceAll(shelfTable, "\n", "\r\n"),
		"empty-rows":   strings.ReplaceAll(shelfTable, "\n", "\n\n,,,\n"),
		"title":        "Prices, week 3\n\n" + semicolons,
		"capitals":     strings.Replace(shelfTable, "sku,name,price,ean", "SKU,Name,PRICE,Ean", 1),
	} {
		s.stdin = []byte(file)
		s.ok("label shelf.yaml --data - --encoding windows-1252 --name {{.sku}} -o " + name) // which Unicode overrides
		s.holds(name, "007.bin", "8.bin")
		if s.read(name+"/007.bin") != s.read("clean/007.bin") || s.read(name+"/8.bin") != s.read("clean/8.bin") {
			t.Errorf("%s gives other labels", name)
		}
	}
}

// someFail runs a table from standard input, and checks that each phrase is reported.
func (s *shell) someFail(line, table string, phrases ...string) string {
	s.Helper()
	s.stdin = []byte(table)
	o := s.run("label --data - -o out " + line)
	if o.code != 1 {
		s.Errorf("exit %d, want 1", o.code)
	}
	s.contains(o.stderr, phrases...)
	return o.stderr
}

func TestLabelBadRowsLeaveTheRest(t *testing.T) {
	s := newShop(t)
	s.write("out/b.bin", "old")
	s.write("out/f.bin", "old")
	messages := s.someFail("shelf.yaml --name {{.sku}}", shelfTable+`
a,Tea,1,2012345001016
b,`+"\ue000"+`,1,2012345001015
c,Tea,1111111111111111111111111,2012345001015
d,Tea,1
e,Tea,1,99,2012345001015
f,Tea,#N/A,2012345001015
g,Tea,,2012345001015
g,Tea
`,
		"row 5: element 4 (barcode): 2012345001016 has a wrong check digit",
		"row 6: element 1 (text): the font regular has no glyph", "; the old "+filepath.Join("out", "b.bin")+" is still there\n",
		"row 7: element 2 (text)", "cut off by the right edge",
		`row 8: element 4 (barcode) needs the field "ean"`,
		"row 9: it has more cells",
		`row 10: "price" holds the spreadsheet error #N/A`, "f.bin is still there\n",
		`"price" is empty in row 11`+"\n", "wrote 3 of 10 frames")
	if strings.Count(messages, "still there") != 2 || s.read("out/b.bin") != "old" {
		t.Errorf("two old files should be kept and reported:\n%s", messages)
	}
	s.holds("out", "007.bin", "8.bin", "b.bin", "f.bin", "g.bin")
}

func TestLabelNamesFromCells(t *testing.T) {
	s := newShop(t)
	here, err := os.Getwd()
	s.check(err)
	table := "word,id\n"
	for _, id := range []string{"../up", "/root", `C:\x`, "..", "NUL", "", "twin", "twin", "Case", "cASE", "a/b", "a:b", strings.Repeat("x", 201)} {
		table += "a," + id + "\n"
	}
	s.someFail("word.yaml --name {{.id}}", table, "row 7: --name gives it no name",
		`row 8: --name gives row 9 the name "twin"`, `row 9: --name gives row 8 the name "twin"`, `row 10: --name gives row 11 the name "cASE"`,
		`row 12: --name gives row 13 the name "a_b"`, "row 14: --name gives it a name of more than")
	s.holds("out", "_.._up.bin", "_root.bin", "C__x.bin", "_...bin", "_NUL.bin")
	s.holds(here, "out", "shelf.csv", "shelf.yaml", "word.yaml")
}

func TestLabelCellsStayText(t *testing.T) {
	s := newShop(t)
	for _, cell := range []string{"007", "1.50", "{{.other}}", "{{", "a, color: red}", "*a &b !!int #c", "null", "=1+1"} {
		s.stdin = fmt.Appendf(nil, "word,other\n%q,secret\n", cell)
		s.ok("label word.yaml --data - --format png")
		s.hasPixels("word-1.png", s.drawLabel(s.read("word.yaml"), map[string]string{"word": cell}))
		if !strings.Contains(cell, "{{") {
			s.hasPixels("word-1.png", s.drawLabel(strings.Replace(s.read("word.yaml"), "{{.word}}", cell, 1), nil))
		}
	}
	// The braces are drawn, and do not stand for the other cell.
	s.stdin = []byte("word,other\n{{.other}},a\n{{.other}},b\n")
	s.ok("label word.yaml --data - --name {{.other}}")
	if s.read("a.bin") != s.read("b.bin") {
		t.Error("a cell was read as a template")
	}
}
