package driver_test

import (
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/epdconv/epdconv/driver"
	"github.com/epdconv/epdconv/driver/sim"
	"github.com/epdconv/epdconv/driver/trace"
	"github.com/epdconv/epdconv/internal/testenv"
	"github.com/epdconv/epdconv/palette"
	"github.com/epdconv/epdconv/panel"
)

// TestVendorTraces requires that a vendor's trace and our push leave the same picture,
// and that testdata/differences.txt explains all that differs between them.
func TestVendorTraces(t *testing.T) {
	rows, err := csv.NewReader(bytes.NewReader(vendorFile(t, "index.csv"))).ReadAll()
	must(t, err)
	listed := readDifferences(t)
	for _, row := range rows[1:] {
		column := func(name string) string { return row[slices.Index(rows[0], name)] }
		name, modeName := column("name"), column("mode")
		t.Run(name, func(t *testing.T) {
			if testing.Short() && modeName != "gray4" && column("controllers") == "1" {
				t.Skip("the short run takes only the greys and the pairs")
			}
			t.Parallel()
			p, mode, err := vendorPanel(t, column)
			found := map[string]string{"absent": fmt.Sprint(err)}
			if err == nil {
				found = compareWithVendor(t, p, mode, name)
			}
			for _, what := range slices.Sorted(maps.Keys(found)) {
				if !slices.Contains(listed[name], what) {
					t.Errorf("unlisted: %s %s: %s", name, what, found[what])
				}
			}
			for _, what := range listed[name] {
				if _, differs := found[what]; !differs {
					t.Errorf("%s is listed, but does not differ", what)
				}
			}
		})
	}
}

// vendorPanel returns the panel and mode of a row of the index, or why there is none.
func vendorPanel(t *testing.T, column func(string) string) (p panel.Panel, mode panel.RefreshMode, err error) {
	name := column("panel")
	if column("name") == "epd2in7_V2-gray4" { // that name stands for an SSD1680A, which takes other tables
		name = "gdey027t91"
	}
	if p, err = panel.Lookup(name); err != nil {
		p, err = panel.Lookup(column("module"))
	}
	switch {
	case err != nil:
	case column("mode") == "gray4":
		p, err = p.WithInks(palette.Gray4)
	default:
		must(t, mode.UnmarshalText([]byte(column("mode"))))
		_, err = p.Refresh(mode)
	}
	return p, mode, err
}

// compareWithVendor pushes a trace's picture, and returns what differs from the trace.
func compareWithVendor(t *testing.T, p panel.Panel, mode panel.RefreshMode, name string) map[string]string {
	unzipped, err := gzip.NewReader(bytes.NewReader(vendorFile(t, name+".trace.gz")))
	must(t, err)
	theirs, err := trace.Read(unzipped)
	must(t, err)

	r := newRig(t, p, driver.Options{}, nil)
	if mode == panel.Partial {
		r.show(vendorPicture(t, name+".first.png", p), panel.Full)
	}
	picture := vendorPicture(t, name+".png", p)
	if result := r.show(picture, mode); result.Mode != mode {
		t.Errorf("the refresh was %v", result.Mode)
	}

	found := map[string]string{}
	device, err := sim.New(p, nil)
	must(t, err)
	if device.Replay(theirs); !shows(device.Glass(), picture) {
		found["picture"] = fmt.Sprint("the vendor's trace leaves another, with the misuse ", device.Misuse())
	}
	// Only their makers' drivers are known to have run on these.
	if ours, vendor := resets(r.sent), resets(theirs); p.Reset != (panel.Reset{}) && name == p.Name && ours != vendor {
		t.Errorf("the vendor resets %d times, and we reset %d times", vendor, ours)
	}
	ours, vendor := registers(r.sent, p), registers(theirs, p)
	for _, side := range []map[string]string{ours, vendor} {
		for register := range side {
			if ours[register] != vendor[register] {
				found[register] = fmt.Sprintf("the vendor sends %.30q, and we send %.30q", vendor[register], ours[register])
			}
		}
	}
	return found
}

func resets(events trace.Trace) int {
	return len(slices.DeleteFunc(slices.Clone(events), func(e trace.Event) bool { return e.Kind != trace.Reset }))
}

// registers returns what each command was last sent with, up to the last refresh. A
// command for the second chip alone is marked with ', and one after the refresh with +.
// Pixels are left to the simulator to judge.
func registers(events trace.Trace, p panel.Panel) map[string]string {
	const longestTable, displays = 240, 0x04
	last, control := 0, byte(0xFF)
	for i, e := range events {
		switch ssd := p.Controller.Family == panel.SSD; {
		case e.Kind != trace.Command:
		case ssd && e.Command == 0x22:
			control = e.Data[0]
		case ssd && e.Command == 0x20 && control&displays != 0, !ssd && (e.Command == 0x12 || e.Command == 0x17):
			last = i
		}
	}
	values, marks := map[string]string{}, map[trace.Chips][]string{trace.SecondChip: {"'"}, trace.BothChips: {"", "'"}, trace.FirstChip: {""}}
	chips := trace.FirstChip
	for i, e := range events {
		if e.Kind == trace.Select {
			chips = e.Chips
		}
		if e.Kind != trace.Command || len(e.Data) > longestTable || e.Command == p.Planes[0].Command && len(e.Data) > 1 {
			continue
		}
		for _, mark := range marks[chips] {
			if i > last {
				mark += "+"
			}
			values[fmt.Sprintf("%02X%s", e.Command, mark)] = panel.Cmd(e.Command, e.Data...).String()
		}
	}
	return values
}

// readDifferences returns, for each trace, what is listed as differing.
func readDifferences(t *testing.T) map[string][]string {
	file, err := os.ReadFile("testdata/differences.txt")
	must(t, err)
	listed, reason := map[string][]string{}, ""
	for line := range strings.Lines(string(file)) {
		what, names, isItem := strings.Cut(line, ":")
		switch {
		case strings.HasPrefix(line, "#"):
		case !strings.HasPrefix(line, "\t"):
			reason = strings.TrimSpace(line)
		case reason == "" || !isItem:
			t.Fatalf("%q lacks a reason or a colon", line)
		default:
			for name := range strings.FieldsSeq(names) {
				listed[name] = append(listed[name], strings.Fields(what)...)
			}
		}
	}
	return listed
}

func vendorFile(t *testing.T, name string) []byte {
	file, err := os.ReadFile(testenv.Shared(t, "panel-traces", name))
	must(t, err)
	return file
}

func vendorPicture(t *testing.T, name string, p panel.Panel) *image.Paletted {
	decoded, err := png.Decode(bytes.NewReader(vendorFile(t, name)))
	must(t, err)
	picture := image.NewPaletted(decoded.Bounds(), p.Glass.Inks.Palette())
	if paletted, ok := decoded.(*image.Paletted); ok {
		for i, c := range paletted.Palette {
			paletted.Palette[i] = picture.Palette.Convert(c)
		}
		return paletted
	}
	draw.Draw(picture, picture.Rect, decoded, image.Point{}, draw.Src)
	return picture
}
