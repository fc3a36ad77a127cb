package heif

import (
	"bytes"
	"context"
	"errors"
	"image"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestCodedSizeIsTheDeclaredOne(t *testing.T) {
	names, _ := filepath.Glob("testdata/*")
	for _, name := range slices.DeleteFunc(names, func(name string) bool { return strings.HasSuffix(name, "pq.avif") }) { // which is refused
		file, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		p, err := Parse(file)
		if err != nil {
			t.Fatal(err)
		}
		tile := p.color.tiles[0]
		data, _ := tile.data(len(file))
		got := av1Pixels(findBox(tile.properties, "av1C"), data)
		if tile.kind == "hvc1" {
			got = hevcPixels(findBox(tile.properties, "hvcC"), data)
		}
		if want := uint64(area(tile.size())); got != want && !strings.Contains(name, "small.heic") || checkCodedSize(tile, data) != nil {
			t.Errorf("%s: the stream has %d pixels, and the container %d", name, got, want)
		}
	}
}

func TestAnUnderstatedSizeReachesNoDecoder(t *testing.T) {
	never := Decoder{BytesPerPixel: 1, Decode: func(context.Context, []byte) (image.Image, error) { return nil, errors.New("it was decoded") }}
	for _, name := range []string{"plain.heic", "deep.heic", "plain.avif", "animated.avif"} {
		file, err := os.ReadFile(filepath.Join("testdata", name))
		if err != nil {
			t.Fatal(err)
		}
		copy(file[bytes.Index(file, []byte("ispe"))+8:], append(u32(8), u32(8)...))
		p, err := Parse(file)
		if err == nil {
			_, err = p.Decode(t.Context(), Decoders{never, never}, 1)
		}
		if !errors.Is(err, errUnderstated) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

// packed takes bits that spaces part into fields.
func packed(fields string) (data []byte) {
	for i, bit := range strings.ReplaceAll(fields, " ", "") {
		if i%8 == 0 {
			data = append(data, 0)
		}
		data[i/8] |= byte(bit-'0') << (7 - i%8)
	}
	return data
}

func TestAFrameMayGiveItsOwnSize(t *testing.T) {
	// One operating point; 8x8 pixels, in fields of 16 bits; screen tools and motion chosen by each frame.
	sequence := packed("000 0 0  0 0 00000 000000000000 00000  1111 1111 0000000000000111 0000000000000111  0 0000000 0 1 1")
	for override, want := range map[string]uint64{"0": 64, "1": 1 << 30} {
		frame := packed("0 00 1 0 1 0" + override)
		stream := bytes.Join([][]byte{{1<<3 | 2, byte(len(sequence))}, sequence, {6 << 3}, frame}, nil)
		if got := av1Pixels(nil, stream); got != want {
			t.Errorf("with the flag %s: got %d pixels, want %d", override, got, want)
		}
	}
}
