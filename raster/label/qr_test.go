package label

import (
	"math/rand/v2"
	"strings"
	"testing"

	qr "github.com/piglig/go-qr"
	"github.com/skip2/go-qrcode"
)

// A code that grew would no longer fit the templates that were made for it.
func TestQRIsNoLargerThanAnotherEncoders(t *testing.T) {
	parts := []string{"https://example.org/", "0123456789", "7", "SKU-", "A", "/", "x", "?id=", " ", "\n", `\`, "~", "\x00"}
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 200 {
		var data strings.Builder
		for range 1 + random.IntN(12+i%50/49*300) {
			data.WriteString(parts[random.IntN(len(parts))])
		}
		other, err := qrcode.New(data.String(), qrcode.Medium)
		if err != nil {
			t.Fatal(err)
		}
		if got, most := smallestQR(data.String()).Size(), 17+4*other.VersionNumber; got > most {
			t.Errorf("%q takes %d modules, want at most %d", data.String(), got, most)
		}
	}
}

func TestQRCapacity(t *testing.T) {
	for char, most := range map[string]int{"7": 5596, "A": 3391, "a": 2331, "é": 1165} {
		if smallestQR(strings.Repeat(char, most)) == nil || smallestQR(strings.Repeat(char, most+1)) != nil {
			t.Errorf("a code should hold %d of %q, and no more", most, char)
		}
	}
}

func TestQRKeepsEveryByte(t *testing.T) {
	digits := strings.Repeat("1", 300)
	for _, data := range []string{digits + `\` + digits, "HTTP://A.B/0123456789012x?y=A", "Größe 12345678", "7"} {
		picture, err := smallestQR(data).ToImage(qr.NewQrCodeImgConfig(2, 4))
		if err != nil {
			t.Fatal(err)
		}
		if got, err := qr.Decode(picture); got != data {
			t.Errorf("%q scans as %q (error: %v)", data, got, err)
		}
	}
}
