package jpeg

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/jpeg"
	"math"
	"os/exec"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/bmp"

	"github.com/epdconv/epdconv/internal/testenv"
)

// Tolerances, as the RMS difference in levels of 255 from image/jpeg's picture,
// averaged over squares.
const (
	photoTolerance = 1 // in RGB, on the reference photos
	lumaTolerance  = 2 // unless the quality is so low that blocks overshoot
	// image/jpeg repeats subsampled colour where we interpolate, and it clips
	// overshoot before the average is taken. Both show in small, harsh pictures.
	harshTolerance = 10
)

// channels returns the inks of a CMYK colour, and the RGB of any other.
func channels(c color.Color) []float64 {
	if c, ok := c.(color.CMYK); ok {
		return []float64{float64(c.C), float64(c.M), float64(c.Y), float64(c.K)}
	}
	r, g, b, _ := c.RGBA()
	return []float64{float64(r) / 257, float64(g) / 257, float64(b) / 257}
}

func luma(c color.Color) []float64 {
	if c, ok := c.(color.YCbCr); ok {
		return []float64{float64(c.Y)}
	}
	if c, ok := c.(color.RGBA); ok {
		return []float64{float64(c.R)} // subsampled RGB has its first channel whole
	}
	return channels(c)[:1]
}

// distance returns the RMS difference between small and the means of the squares
// that lie wholly inside full. Of a large picture it takes a sample.
func distance(small, full image.Image, shrink int, measure func(color.Color) []float64) float64 {
	size := full.Bounds().Size().Div(shrink)
	var sum, count float64
	for i := 0; i < size.X*size.Y; i += 1 + size.X*size.Y*shrink*shrink/50_000 {
		x, y := i%size.X, i/size.X
		difference := measure(small.At(x, y))
		for j := range shrink * shrink {
			for c, v := range measure(full.At(x*shrink+j%shrink, y*shrink+j/shrink)) {
				difference[c] -= v / float64(shrink*shrink)
			}
		}
		for _, d := range difference {
			sum, count = sum+d*d, count+1
		}
	}
	return math.Sqrt(sum / max(count, 1))
}

func checkAgainstStock(t *testing.T, file []byte, tolerance, lumaTolerance float64) {
	t.Helper()
	want, err := jpeg.Decode(bytes.NewReader(file))
	if err != nil {
		t.Fatalf("image/jpeg cannot read it: %v", err)
	}
	for _, shrink := range shrinks {
		got := mustDecode(t, file, shrink, workSplit{2, 1 << 16})
		if size := want.Bounds().Size().Add(image.Pt(shrink-1, shrink-1)).Div(shrink); got.Bounds().Size() != size {
			t.Fatalf("at 1/%d it is %v, want %v", shrink, got.Bounds(), size)
		}
		if all, first := distance(got, want, shrink, channels), distance(got, want, shrink, luma); all > tolerance || first > lumaTolerance {
			t.Errorf("at 1/%d it is off by %.2f, and %.2f in luma; want %g and %g", shrink, all, first, tolerance, lumaTolerance)
		}
	}
}

func TestAgreesWithStockDecoder(t *testing.T) {
	for _, name := range []string{"1x1", "gray", "rgb"} {
		t.Run(name, func(t *testing.T) { checkAgainstStock(t, fixture(t, name), lumaTolerance, lumaTolerance) })
	}
	for _, name := range []string{"2x1", "1x2", "2x2", "4x1", "4x2"} {
		t.Run(name, func(t *testing.T) { checkAgainstStock(t, fixture(t, name), harshTolerance, lumaTolerance) })
	}
}

func TestSixteenBitQuantisation(t *testing.T) {
	want, err := jpeg.Decode(bytes.NewReader(fixture(t, "coarse")))
	if err != nil {
		t.Fatal(err)
	}
	if d := distance(mustDecode(t, fixture(t, "coarse"), 1, alone), want, 1, luma); d > photoTolerance {
		t.Errorf("luma is off by %.2f", d)
	}
}

// These samplings are beyond image/jpeg, so the same picture in another must do.
func TestUnusualSampling(t *testing.T) {
	want := mustDecode(t, fixture(t, "1x1"), 1, alone)
	for _, name := range []string{"3x1", "1x1_2x2_2x2", "2x2_2x1_1x2"} {
		for _, shrink := range shrinks[1:] {
			if d := distance(mustDecode(t, fixture(t, name), shrink, alone), want, shrink, channels); d > harshTolerance {
				t.Errorf("%s at 1/%d is off by %.2f", name, shrink, d)
			}
		}
	}
}

func TestInterpolatesAsLibjpegDoes(t *testing.T) {
	djpeg := testenv.Tool(t, "djpeg")
	for _, name := range []string{"2x1", "1x2", "2x2", "1x1_2x2_2x2", "2x2_2x1_1x2"} {
		out, err := exec.CommandContext(t.Context(), djpeg, "-bmp", filepath.Join("testdata", name+".jpg")).Output()
		want, decodeErr := bmp.Decode(bytes.NewReader(out))
		if err := errors.Join(err, decodeErr); err != nil {
			t.Fatal(err)
		}
		if d := distance(mustDecode(t, fixture(t, name), 1, alone), want, 1, channels); d > photoTolerance {
			t.Errorf("%s is off by %.2f", name, d)
		}
	}
}

// beyondStock are the reference files that image/jpeg cannot read.
var beyondStock = []string{
	"flower_asymmetric.jpg", "flower_luma_subsample.jpg", "monkey12.jpg", "suite_baseline_32x32x8_dnl.jpg", "testimgari.jpg",
	"suite_lossless_huffman_32x32x8_grayscale.jpg", "suite_progressive_arithmetic_32x32x8_ycbcr_interleaved.jpg",
}

func TestReferenceFiles(t *testing.T) {
	for _, path := range slices.Concat(testenv.Glob(t, "corpus/photos/*.jpg"), testenv.Glob(t, "corpus/jpeg/*")) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			file, tolerance := read(t, path), float64(harshTolerance)
			if strings.Contains(path, "photos") {
				tolerance = photoTolerance
			}
			want, wantErr := decode(file, 8, alone)
			if got, err := decode(file, 8, workSplit{5, 4096}); wantErr == nil && (err != nil || !reflect.DeepEqual(got, want)) {
				t.Errorf("five threads differ from one (error: %v)", err)
			}
			if !slices.Contains(beyondStock, filepath.Base(path)) {
				checkAgainstStock(t, file, tolerance, lumaTolerance)
			}
		})
	}
}

func BenchmarkDecode(b *testing.B) {
	for _, path := range testenv.Glob(b, "corpus/photos/large-*.jpg") {
		file := read(b, path)
		for _, shrink := range shrinks {
			b.Run(fmt.Sprintf("file=%s/shrink=%d", filepath.Base(path), shrink), func(b *testing.B) {
				for range b.N { // b.Loop would measure before -cpu takes effect
					mustDecode(b, file, shrink, workSplit{runtime.GOMAXPROCS(0), chunkBytes})
				}
			})
		}
	}
}
