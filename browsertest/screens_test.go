package browsertest

import (
	"bytes"
	"image/png"
	"net/http"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"
)

// screensFile describes a folder of two pictures, a screen that hangs on its side, and one with a broken source.
func screensFile(t *testing.T) string {
	folder := t.TempDir()
	write(t, folder, "photos/first.jpg", photo(t))
	write(t, folder, "photos/second <b>.png", read(t, "../docs/img/label-notice.png"))
	write(t, folder, "broken.jpg", []byte("Buy milk.\n"))
	return write(t, folder, "screens.yaml", []byte(`version: 1
screens:
  hall: {panel: epd7in3e, source: photos/, every: 1h}
  shelf: {panel: ssd1680-bw, options: {rotate: 90}, trmnl: "02:00:00:00:00:01", key: shelf-key-0123456789}
  study: {panel: epd7in5_V2, source: broken.jpg}
`))
}

const hall, shelf, study = "#screens article:nth-child(1)", "#screens article:nth-child(2)", "#screens article:nth-child(3)"

func reportBattery(t *testing.T, address string) {
	t.Helper()
	r, err := http.NewRequestWithContext(t.Context(), http.MethodGet, address+"/api/display", nil)
	check(t, err)
	r.Header = http.Header{"Id": {"02:00:00:00:00:01"}, "Access-Token": {"shelf-key-0123456789"}, "Battery-Voltage": {"3.91"}}
	answer, err := http.DefaultClient.Do(r)
	check(t, err)
	check(t, answer.Body.Close())
}

func TestScreensShowTheirState(t *testing.T) {
	address := serve(t, "", screensFile(t))
	reportBattery(t, address)
	p := open(t, address)
	p.press(`nav [href="#screens"]`, kb.Enter)
	p.waitText(hall, "first.jpg")
	p.waitText(hall, "Last contactnever")
	p.waitText(shelf, "Last contactjust now")
	p.waitText(shelf, "3.91 V")
	p.waitText(shelf+" .address", address+"/key/")
	p.waitText(study+" .error", "broken.jpg")

	first := p.canvas(hall + " canvas")
	p.click(hall + " button")
	p.waitText(hall, "second <b>.png")
	p.until("the next picture", func() bool { return !samePixels(p.canvas(hall+" canvas"), first) })
	p.waitText(hall, "Last contactnever") // the page is not the device
}

func TestASentPictureShowsUprightWithItsOptions(t *testing.T) {
	p, folder := open(t, serve(t, "", screensFile(t))), t.TempDir()
	p.settle()
	p.openFile(folder, "photo.jpg", photo(t))
	p.press("#set-contrast", strings.Repeat(kb.ArrowRight, 9))
	p.press("#set-rotate", kb.End) // which the screen does not take
	p.press("#screen", "shelf")
	p.click("#send")
	p.waitText("#toast", "Sent to shelf")

	shell(t, folder, "epdconv photo.jpg -p ssd1680-bw --rotate 90 --contrast 9 --preview want.png")
	want, err := png.Decode(bytes.NewReader(read(t, filepath.Join(folder, "want.png"))))
	check(t, err)
	p.click(`nav [href="#screens"]`)
	p.wait(`$("` + shelf + ` canvas")?.width`)
	if !samePixels(p.canvas(shelf+" canvas"), want) {
		t.Error("the screen does not show the command's picture")
	}
}

func TestTheTokenIsAskedForUntilItIsRight(t *testing.T) {
	p := open(t, serve(t, "open-sesame-open-sesame"), http.StatusUnauthorized)
	p.waitText("#token-dialog", "needs its token")
	p.press("#token", "open-barley\r")
	p.waitText("#token-refused", "refused")
	p.press("#token", "open-sesame-open-sesame\r")
	p.settle()
	if !bytes.Contains(p.download(".h"), []byte("sample")) {
		t.Error("the download is not the sample's")
	}
	p.click(`nav [href="#screens"]`)
	p.waitText("#no-screens", "No screens yet")
}
