package label

import (
	"image"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestShrunkTextCouldBeNoLarger(t *testing.T) {
	font, _ := bold()
	words := strings.Fields("A i . jiffy Wi-Fi 12,50 password Größe Привет")
	random := rand.New(rand.NewPCG(1, 2))
	for range 40 {
		var text string
		for range 1 + random.IntN(6) {
			text += words[random.IntN(len(words))] + " "
		}
		box := textBox{
			fonts: fontList{named: []*typeface{font}}, smallest: minTextSize, largest: 120,
			limit: image.Pt(80+random.IntN(200), 60+random.IntN(60)), wraps: true, spacing: -1,
		}
		b, err := box.layOut(unstyled(text))
		if err != nil {
			t.Fatal(err)
		}
		if b.size == box.largest {
			continue
		}
		box.smallest, box.largest = b.size+1, b.size+1
		if _, err := box.layOut(unstyled(text)); err == nil {
			t.Errorf("%q in %v has size %d, but %d fits", text, box.limit, b.size, b.size+1)
		}
	}
}
