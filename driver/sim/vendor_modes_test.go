package sim_test

import (
	"bytes"
	"compress/gzip"
	"image"
	"image/png"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/epdconv/epdconv"
	"github.com/epdconv/epdconv/driver"
	"github.com/epdconv/epdconv/driver/sim"
	"github.com/epdconv/epdconv/driver/trace"
	"github.com/epdconv/epdconv/internal/testenv"
	"github.com/epdconv/epdconv/panel"
)

func TestVendorQuickModes(t *testing.T) {
	// For each trace, the commands whose data must be the vendor's.
	ssd, uc := []byte{0x32, 0x3F, 0x03, 0x04, 0x2C, 0x37, 0x3C, 0x22, 0x24}, []byte{0x00, 0x01, 0x06, 0xE0, 0xE5, 0x50, 0x13}
	for name, commands := range map[string][]byte{
		"epd1in54_V2-partial": ssd, "epd2in9_V2-fast": ssd, "epd2in9_V2-partial": ssd,
		"epd5in83_V2-fast": uc, "epd5in83_V2-partial": uc, "epd7in5_V2-fast": append(uc[:len(uc):len(uc)], 0x10), "epd7in5_V2-partial": uc,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			open := func(extension string) *bytes.Reader {
				return bytes.NewReader(must(os.ReadFile(testenv.Shared(t, "panel-traces", name+extension))))
			}
			theirs, picture := must(trace.Read(must(gzip.NewReader(open(".trace.gz"))))), must(png.Decode(open(".png")))
			p := must(panel.Lookup(name[:strings.IndexByte(name, '-')]))
			vendor := must(sim.New(p, nil))
			vendor.Replay(theirs)
			wantPicture(t, vendor, picture)

			// Each run has a new controller, whose RAM is noise. Only the glass and the file last.
			var glass *image.Paletted
			var ours trace.Trace
			options := driver.Options{Memory: driver.MemoryIn(t.TempDir(), "sim", p.Name), Record: func(e trace.Event) { ours = append(ours, e) }}
			run := func(picture image.Image, mode panel.RefreshMode) sim.Refresh {
				d := must(sim.New(p, &sim.Options{Glass: glass}))
				must(must(driver.New(d, p, &options)).Show(t.Context(), must(epdconv.Convert(picture, p, nil)).Image, mode))
				wantPicture(t, d, picture)
				wantMisuse(t, d)
				want(t, "asleep and unpowered", d.Asleep() && !d.Powered(), true)
				glass = d.Glass()
				return d.Refreshes()[0]
			}
			if strings.HasSuffix(name, "fast") {
				run(picture, panel.Fast)
			} else {
				run(must(png.Decode(open(".first.png"))), panel.Auto)
				want(t, "auto is differential", run(picture, panel.Auto).Differential, true)
			}
			for _, command := range commands {
				got, vendor := lastData(ours, command), lastData(theirs, command)
				if command == 0x32 {
					vendor = vendor[:153] // one driver sends the voltages too
				}
				if !bytes.Equal(got, vendor) {
					t.Errorf("command %02X has %.20X, want %.20X", command, got, vendor)
				}
			}
		})
	}
}

// lastData returns what a command was given between the last reset and the last refresh.
func lastData(events trace.Trace, command byte) []byte {
	refreshed := false
	for _, e := range slices.Backward(events) {
		switch {
		case e.Kind == trace.Reset:
			return nil
		case e.Kind != trace.Command:
		case refreshed && e.Command == command:
			return e.Data
		case e.Command == 0x12 || e.Command == 0x20:
			refreshed = true
		}
	}
	return nil
}
