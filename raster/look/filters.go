package look

// A filter makes one value from 0 to 127 of three.
type filter uint8

const (
	most filter = iota
	least
	gap  // the most less the least
	lean // halfway from the first to the mean of the others
	gate // the first if the second is over half of the third, or else 0
)

var filterVectors = [...]func(dst, a, b, c *uint8, count int){mostVectors, leastVectors, gapVectors, leanVectors, gateVectors}

// apply fills a row of whole vectors.
func (f filter) apply(dst, a, b, c []uint8) {
	a, b, c = a[:len(dst)], b[:len(dst)], c[:len(dst)]
	if hasVectors() {
		filterVectors[f](&dst[0], &a[0], &b[0], &c[0], len(dst)/vectorBytes)
		return
	}
	for i := 0; i+8 <= len(dst); i += 8 {
		p, q, r := eightAt(a, i), eightAt(b, i), eightAt(c, i)
		switch f {
		case most:
			p = p.max(q).max(r)
		case least:
			p = p.min(q).min(r)
		case gap:
			p = p.max(q).max(r) - p.min(q).min(r)
		case lean:
			p = (p + (q + r).half()).half()
		case gate:
			p &^= r.half().atLeast(q)
		}
		le.PutUint64(dst[i:i+8], uint64(p))
	}
}

// eight is as many values, each in a byte whose top bit is free.
type eight uint64

const topBits eight = 0x8080808080808080

func eightAt(values []uint8, i int) eight { return eight(le.Uint64(values[i : i+8])) }

func eightOf(v int) eight { return eight(v) * (topBits >> 7) }

// atLeast returns 127 where a is no less than b, and 0 elsewhere.
func (a eight) atLeast(b eight) eight {
	left := ((a | topBits) - b) & topBits
	return left - left>>7
}

func (a eight) max(b eight) eight   { return b ^ (a^b)&a.atLeast(b) }
func (a eight) min(b eight) eight   { return a ^ (a^b)&a.atLeast(b) }
func (a eight) apart(b eight) eight { return a.max(b) - a.min(b) }
func (a eight) half() eight         { return a >> 1 &^ topBits }

// halve takes the most of each four values in two rows.
func halve(dst, upper, lower []uint8) {
	x := vectored(len(dst))
	if x > 0 {
		halveVectors(&dst[0], &upper[0], &lower[0], x/lanes)
	}
	for ; x < len(dst); x++ {
		dst[x] = max(upper[2*x], upper[2*x+1], lower[2*x], lower[2*x+1])
	}
}
