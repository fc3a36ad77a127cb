package look

import (
	"image"
	"math/rand/v2"
	"testing"
)

func TestFiltersOfThreeValues(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 9))
	var rows [4][32 * 40]uint8
	for i := range 3 * len(rows[0]) {
		rows[i%3][i/3] = []uint8{0, 127, uint8(rng.IntN(128)), uint8(rng.IntN(128))}[rng.IntN(4)]
	}
	for f, want := range map[filter]func(a, b, c uint8) uint8{
		most:  func(a, b, c uint8) uint8 { return max(a, b, c) },
		least: func(a, b, c uint8) uint8 { return min(a, b, c) },
		gap:   func(a, b, c uint8) uint8 { return max(a, b, c) - min(a, b, c) },
		lean:  func(a, b, c uint8) uint8 { return (a + (b+c)/2) / 2 },
		gate:  func(a, b, c uint8) uint8 { return a * min(b-min(b, c/2), 1) },
	} {
		check := func() {
			f.apply(rows[3][:], rows[0][:], rows[1][:], rows[2][:])
			for i, got := range rows[3] {
				if a, b, c := rows[0][i], rows[1][i], rows[2][i]; got != want(a, b, c) {
					t.Fatalf("filter %d makes %d of %d, %d and %d", f, got, a, b, c)
				}
			}
		}
		check()
		inPlainGo(check)
	}
}

func TestASweepReachesAsFarAsItSays(t *testing.T) {
	for _, turned := range []bool{false, true} {
		var b bench
		b.reset(image.Rect(-40, -40, 41, 41), turned)
		dot := b.blank()
		dot[b.index(0, 0)] = 99
		want := image.Rect(-25, -3, 26, 4)
		if turned {
			want = image.Rect(-3, -25, 4, 26)
		}
		spread := b.sweep(dot, sweep{most, 25, 3})
		for n := range 81 * 81 {
			if at := image.Pt(n%81-40, n/81-40); (spread[b.index(at.X, at.Y)] == 99) != at.In(want) {
				t.Fatalf("turned is %v, and %v has %d", turned, at, spread[b.index(at.X, at.Y)])
			}
		}
	}
}
