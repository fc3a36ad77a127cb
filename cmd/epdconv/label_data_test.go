package main

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/epdconv/epdconv/internal/atomicfile"
)

func TestLabelDataFormatsAgree(t *testing.T) {
	// LibreOffice saved it. Its prices are numbers with the format 0.00, and its codes have 000.
	workbook, err := os.ReadFile("testdata/shelf.xlsx")
	s := newShop(t)
	s.check(err)
	const (
		first  = `{"sku": "007", "name": "Café", "price": 3.90, "ean": 2012345001015}`
		second = `{"sku": "008", "name": "Tea", "price": 12.00, "ean": "2012345001022"}`
	)
	for name, file := range map[string]string{
		"csv":  "sku,name,price,ean\n007,Café,3.90,2012345001015\n008,Tea,12.00,2012345001022\n",
		"json": "[" + first + "," + second + "]", "jsonl": first + "\n" + second, "xlsx": string(workbook),
	} {
		s.stdin = []byte(file)
		s.ok("label shelf.yaml --data - --name {{.sku}} --format png -o " + name)
		s.holds(name, "007.png", "008.png")
		s.hasPixels(name+"/007.png", s.drawLabel(shelfTemplate, map[string]string{"sku": "007", "name": "Café", "price": "3.90", "ean": "2012345001015"}))
		s.hasPixels(name+"/008.png", s.drawLabel(shelfTemplate, map[string]string{"sku": "008", "name": "Tea", "price": "12.00", "ean": "2012345001022"}))
	}
	s.someFail("word.yaml --sheet Faults", string(workbook), `row 3: "word"`, "#DIV/0!", `"word" is empty in row 4`, "wrote 2 of 3")
	s.fails(exitFailure, "label shelf.yaml --data - --strict", "only the sheet")
	s.fails(exitFailure, "label shelf.yaml --data shelf.csv --sheet 2", "not a workbook")
	s.fails(exitUsage, "label shelf.yaml --sheet 2", "--sheet needs --data")
	s.write("old.xls", "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1")
	s.fails(exitFailure, "label shelf.yaml --data old.xls", "save it as .xlsx or CSV")
}

func TestLabelEncoding(t *testing.T) {
	s := newShop(t)
	for _, word := range []string{"\xe8aj", "Mas\xb3o"} {
		s.stdin = []byte("word\n" + word)
		s.fails(exitFailure, "label word.yaml --data -", "line 2", "--encoding", "Excel", "windows-1252")
	}
	s.ok("label word.yaml --data - --encoding cp1250 --strict --format png")
	s.hasPixels("word-1.png", s.drawLabel(s.read("word.yaml"), map[string]string{"word": "Masło"}))

	const colorType, gray = 25, 0
	for _, flags := range []string{"--data - --encoding gray --encoding cp1250", "--set word=a --encoding gray"} {
		if s.ok("label word.yaml -o word.png " + flags); s.read("word.png")[colorType] != gray {
			t.Errorf("%s gives no grey PNG", flags)
		}
	}
	s.fails(exitUsage, "label word.yaml --set word=a --encoding cp1250", "needs --data")
	s.write("legacy.yaml", "# gr\xf6\xdfer\nelements: [{type: text, value: \x802, x: 1, y: 1}]")
	s.fails(exitFailure, "label legacy.yaml", "line 2 is not in UTF-8")
}

func TestLabelNumbers(t *testing.T) {
	s := newShop(t)
	const template = `elements: [{type: text, value: "{{.price}} {{.price | 0.00}}", x: 1, y: 1, size: 12}]`
	s.write("price.yaml", template)
	s.someFail("price.yaml", "sku,price\n1,3.9\n2,\n", "row 3", `"price": it is empty`, "wrote 1 of 2")

	s.stdin = []byte(`{"price": 21.375}`)
	s.ok("label price.yaml --data - -o one.png --preview seen.png")
	s.hasPixels("one.png", s.drawLabel(strings.Replace(template, "{{.price}} {{.price | 0.00}}", "21.375 21.38", 1), nil))
	s.ok("label price.yaml --data - -o folder")
	s.holds("folder", "price-1.bin")
	s.stdin = []byte(`{"price": "21.375"}`)
	s.fails(exitFailure, "label price.yaml --data - -o one.png", "decimals or thousands")
}

func TestNoCellLeadsOutOfTheFolders(t *testing.T) {
	s := newShop(t)
	for _, folder := range []string{"shop", "table", "private"} {
		s.writePNG(folder+"/a.png", photo())
	}
	for _, c := range []struct {
		path, cell, flags string
		allowed           bool
	}{
		{"{{.p}}.png", "a", "", true},
		{"{{.p}}.png", "../table/a", "", true},
		{"{{.p}}.png", "../private/a", "", false},
		{"{{.p}}", absolute("private/a.png"), "", false},
		{"{{.p}}", absolute("shop/a.png"), "", true},
		{"..{{.p}}", "/private/a.png", "", false},
		{"../private/{{.p}}", "a.png", "", true},
		{"{{.q}}", "unused", "--set q=../private/a.png", true},
		{"{{.q}}/{{.p}}", "a.png", "--set q=../private", true},
		{"{{.q}}/{{.p}}", "../private/a.png", "--set q=.", false},
	} {
		s.write("shop/t.yaml", fmt.Sprintf(`elements: [{type: image, url: %q, x: 0, y: 0}, {type: text, value: "{{.p}}", x: 0, y: 0, visible: false}]`, c.path))
		s.write("table/rows.csv", "p\n"+c.cell)
		if o := s.run("label shop/t.yaml --data table/rows.csv -o out " + c.flags); (o.code == 0) != c.allowed || !c.allowed && !strings.Contains(o.stderr, "outside the folder") {
			t.Errorf("%s with %s gives %+v", c.path, c.cell, o)
		}
	}
}

func TestLabelStrict(t *testing.T) {
	s := newShop(t)
	s.someFail("word.yaml --strict", "word,note\nTea,\n,a\n", `row 3: "word" is empty`)
	s.holds("out", "word-1.bin")
	s.write("offer.yaml", `elements: [{type: text, value: "{{.offer}}", visible: "{{.offer}}", x: 1, y: 1}]`)
	s.stdin = []byte("id,offer\n1,\n")
	s.ok("label offer.yaml --data - --strict")
	s.write("yellow.yaml", "elements: [{type: text, value: a, x: 1, y: 1, color: yellow}]")
	for line, phrase := range map[string]string{
		"word.yaml --set word=":                     `"word" is empty`,
		"word.yaml --set word=a --set b=c":          "--set b is of no use",
		"shelf.yaml --data shelf.csv --set price=1": "replaces the column",
		"yellow.yaml":                               "yellow",
	} {
		s.fails(exitFailure, "label --strict "+line, phrase)
		s.ok("label " + line)
	}
}

func TestLabelCodesRefuseRoundedNumbers(t *testing.T) {
	s := newShop(t)
	for _, code := range []string{`type: barcode, format: code128, data: "{{.id}}"`, `type: qrcode, data: "https://example.com/{{.id}}"`} {
		s.write("code.yaml", "{rotate: 270, elements: [{"+code+", x: 0, y: 0, boxsize: 1}]}")
		s.someFail("code.yaml", "id\n4.00638E+12\n4006381333931", "row 2", "rounded by a spreadsheet", "wrote 1 of 2")
		s.fails(exitFailure, "label code.yaml --set id=4,00638E+12", "rounded by a spreadsheet")
	}
}

func TestLabelErrorsComeInRowOrder(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(8))
	s := newShop(t)
	// Rows that fail slowly take turns with rows that fail at once.
	messages := s.someFail("word.yaml", "word\n"+strings.Repeat(strings.Repeat("w", 300)+"\n#N/A\n", 20))
	for i, line := range strings.Split(messages, "\n")[:40] {
		s.contains(line, fmt.Sprintf("row %d:", i+2))
	}
}

func TestLabelStopsWhenTheDiskIsFull(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("it needs /dev/full")
	}
	s := newShop(t)
	s.check(os.Mkdir("out", 0o777))
	const rows = 200
	for i := range rows {
		s.check(os.Symlink("/dev/full", fmt.Sprintf("out/word-%d.bin", i+1)))
	}
	messages := s.someFail("word.yaml", "word\n"+strings.Repeat("a\n", rows-1)+"#N/A", "word-1.bin: no space left", "wrote 0 of 200")
	if strings.Count(messages, "\n") != 2 {
		t.Errorf("want one error and the summary:\n%s", messages)
	}
}

func TestBadFolderIsToldFromBadFile(t *testing.T) {
	s := newShell(t)
	s.check(os.MkdirAll("out/taken.bin", 0o777))
	s.check(os.Mkdir("locked", 0o555))
	stops := map[string]bool{"out/taken.bin": false, "gone/a.bin": true}
	if os.Getuid() > 0 { // neither root nor Windows
		stops["locked/a.bin"] = true
	}
	for path, want := range stops {
		if err := writeFiles([]atomicfile.File{{Path: path}}); err == nil || errors.As(err, new(folderError)) != want {
			t.Errorf("%s gives %#v", path, err)
		}
	}
	s.holds("out", "taken.bin")
}
