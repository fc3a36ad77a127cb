package scratch

import "testing"

func TestABufferFitsWhateverWasGiven(t *testing.T) {
	for n := range 3000 {
		Give(make([]byte, n*7%3001))
		b := Take(n)
		if len(b) != n || cap(b) > n+n/4+1 {
			t.Fatalf("%d bytes were asked for, and %d of %d given", n, len(b), cap(b))
		}
		Give(b)
	}
}
