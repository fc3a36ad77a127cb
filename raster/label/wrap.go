package label

import (
	"cmp"
	"fmt"
	"image"
	"iter"
	"slices"
	"sort"
	"unicode"

	"github.com/epdconv/epdconv/raster/label/internal/shaper"
)

// A textBox says how text is broken into lines, and how large it is.
type textBox struct {
	fonts fontList
	// If smallest is below largest, the text takes the largest size at which it fits.
	largest, smallest int
	limit             image.Point // zero where there is none
	wraps, truncates  bool
	spacing           int // from a baseline to the next line's top; below zero, the font's own
	align             int // halves of the spare width that lie to the left
}

// A line is a row of letters, in the order in which they are read.
type line []letter

// measure returns the box of the ink, relative to the start of the baseline, and
// a width that includes the ink.
func (l line) measure() (ink image.Rectangle, width int) {
	for x, letter := range l.places() {
		ink, width = ink.Union(letter.mask.Rect.Add(image.Pt(x, 0))), x+letter.advance
	}
	return ink, max(width, ink.Max.X)
}

// places yields each letter with its distance from the left end of the line.
func (l line) places() iter.Seq2[int, letter] {
	return func(yield func(int, letter) bool) {
		x := 0
		for i, letter := range l.leftToRight() {
			if x += letter.kern; i == 0 {
				x = max(0, -letter.mask.Rect.Min.X) // the tail of a j stays within the line
			}
			if !yield(x, letter) {
				return
			}
			x += letter.advance
		}
	}
}

func (l line) leftToRight() line {
	for i := range l {
		if l[i].level > 0 {
			return shaper.LeftToRight(l, func(l letter) int8 { return l.level })
		}
	}
	return l
}

func (l line) width() int {
	_, width := l.measure()
	return width
}

func (l line) trimmed() line {
	for len(l) > 0 && l[len(l)-1].char == ' ' {
		l = l[:len(l)-1]
	}
	return l
}

// groupsThousands reports a space between a digit and exactly three more.
func (l line) groupsThousands(i int) bool {
	return l.isDigit(i-1) && l.isDigit(i+1) && l.isDigit(i+2) && l.isDigit(i+3) && !l.isDigit(i+4)
}

func (l line) isDigit(i int) bool { return 0 <= i && i < len(l) && unicode.IsDigit(l[i].char) }

// breaksBefore allows no break inside a number, where it would change the meaning.
func (l line) breaksBefore(i int) bool {
	before, after := l[i-1].char, l[i].char
	switch {
	case after == ' ':
		return false
	case before == ' ':
		return !l.groupsThousands(i - 1)
	case before == '-' || before == '/':
		return i >= 2 && unicode.IsLetter(l[i-2].char) && unicode.IsLetter(after)
	}
	// A number keeps its unit, as in 100円, and its parts, as in 3万5000.
	return l[i].opensLine && !l.isDigit(i-1) && (!l.isDigit(i) || !l.isDigit(i-2))
}

// inNumber reports a digit, or a separator between two.
func (l line) inNumber(i int) bool {
	return l.isDigit(i) || l.isDigit(i-1) && l.isDigit(i+1) && !l[i].isAlphanumeric()
}

// wrap fills each line in turn. A word that is too wide gets a line of its own.
func (l line) wrap(width int) (lines []line) {
	fitting := 0
	for i := 1; i <= len(l); i++ {
		if i < len(l) && !l.breaksBefore(i) {
			continue
		}
		if fitting > 0 && l[:i].trimmed().width() > width {
			lines, l, i = append(lines, l[:fitting].trimmed()), l[fitting:], i-fitting
		}
		fitting = i
	}
	return append(lines, l.trimmed())
}

// A block is text that has been laid out. Its origin starts the first baseline.
type block struct {
	size            int
	ascent, descent int // the most that any of its fonts has
	lines           []line
	pitch, align    int
	width           int
	ink             image.Rectangle
}

// origin returns where a line starts.
func (b *block) origin(i int) image.Point {
	return image.Pt((b.width-b.lines[i].width())*b.align/2, i*b.pitch)
}

func (b *block) measure() {
	b.width, b.ink = 0, image.Rectangle{}
	for _, l := range b.lines {
		b.width = max(b.width, l.width())
	}
	for i, l := range b.lines {
		ink, _ := l.measure()
		b.ink = b.ink.Union(ink.Add(b.origin(i)))
	}
}

func (t *textBox) fitsAcross(width int) bool { return t.limit.X == 0 || width <= t.limit.X }
func (t *textBox) fitsDown(b *block) bool    { return t.limit.Y == 0 || b.ink.Dy() <= t.limit.Y }

// layOut reports an error if the text does not fit and may not be truncated.
func (t *textBox) layOut(text styledText) (*block, error) {
	var paragraphs []paragraph
	for _, l := range text.lines() {
		p, err := t.fonts.shape(l)
		if err != nil {
			return nil, err
		}
		paragraphs = append(paragraphs, p)
	}
	b, err := t.layOutLargest(paragraphs)
	if err == nil && t.truncates {
		err = t.truncate(b)
	}
	fitCure := "shorten it"
	if t.smallest == t.largest {
		fitCure += ", or let it shrink with shrink: true"
	}
	switch {
	case err != nil:
		return nil, err
	case !t.fitsAcross(b.width):
		return nil, fmt.Errorf("%s is %d pixels wide, but has room for %d: %s", quote(text.String()), b.width, t.limit.X, fitCure)
	case !t.fitsDown(b):
		return nil, fmt.Errorf("%s is %d pixels high, but has room for %d: %s", quote(text.String()), b.ink.Dy(), t.limit.Y, fitCure)
	}
	return b, nil
}

// layOutLargest takes the largest size that fits, or else the smallest. Sketches come
// close to that size, so that letters are drawn at only two sizes or three.
func (t *textBox) layOutLargest(paragraphs []paragraph) (*block, error) {
	fits := func(b *block) bool { return t.fitsAcross(b.width) && t.fitsDown(b) }
	guess := t.largest - sort.Search(t.largest-t.smallest, func(less int) bool {
		if t.isHopeless(paragraphs, t.largest-less) {
			return false
		}
		b, err := t.layOutAt(paragraphs, em{t.largest - less, true})
		return err != nil || fits(b)
	})
	b, err := t.layOutAt(paragraphs, em{pixels: guess})
	for err == nil && !fits(b) && b.size > t.smallest {
		b, err = t.layOutAt(paragraphs, em{pixels: b.size - 1})
	}
	for err == nil && fits(b) && guess <= b.size && b.size < t.largest {
		larger, err := t.layOutAt(paragraphs, em{pixels: b.size + 1})
		if err != nil || !fits(larger) {
			return b, err
		}
		b = larger
	}
	return b, err
}

// isHopeless reports letters that would overfill the box even if each took only a
// sixteenth of its em square. That spares measuring thousands of them at a large size.
func (t *textBox) isHopeless(paragraphs []paragraph, size int) bool {
	var area int64
	for _, p := range paragraphs {
		for _, c := range p {
			if c.isAlphanumeric() {
				area += int64(size * size / 16)
			}
		}
	}
	return t.limit.X > 0 && t.limit.Y > 0 && area > int64(t.limit.X)*int64(t.limit.Y+size)
}

func (t *textBox) layOutAt(paragraphs []paragraph, size em) (*block, error) {
	f, err := t.fonts.named[0].at(size)
	if err != nil {
		return nil, err
	}
	b := &block{size: size.pixels, ascent: f.ascent, descent: f.descent, align: t.align}
	for _, p := range paragraphs {
		l, err := p.at(size)
		if err != nil {
			return nil, err
		}
		for _, letter := range l {
			b.ascent, b.descent = max(b.ascent, letter.face.ascent), max(b.descent, letter.face.descent)
		}
		if t.wraps {
			b.lines = append(b.lines, l.wrap(t.limit.X)...)
		} else {
			b.lines = append(b.lines, l.trimmed())
		}
	}
	if b.pitch = b.ascent + t.spacing; t.spacing < 0 {
		b.pitch = b.ascent + b.descent
	}
	b.measure()
	return b, nil
}

// truncate drops what does not fit, and marks each such place with an ellipsis. It
// keeps a number whole or not at all.
func (t *textBox) truncate(b *block) error {
	ellipsis, err := t.ellipsis(b.size)
	if err != nil {
		return err
	}
	mark := func(l line) line {
		if len(l) > 0 { // the mark lies where the line ends, be that left or right
			level := slices.MinFunc(l, func(a, b letter) int { return cmp.Compare(a.level, b.level) }).level
			for i := range ellipsis {
				ellipsis[i].level = level
			}
		}
		keep := sort.Search(len(l), func(n int) bool { return !t.fitsAcross(slices.Concat(l[:n+1], ellipsis).width()) })
		for keep > 0 && keep < len(l) && l.inNumber(keep-1) && l.inNumber(keep) {
			keep--
		}
		for i := range ellipsis {
			if keep > 0 {
				ellipsis[i].ink = l[keep-1].ink
			}
		}
		return slices.Concat(l[:keep].trimmed(), ellipsis)
	}
	for i, l := range b.lines {
		// A line of which no letter or digit would be left stays, and so does not fit.
		if t.fitsAcross(l.width()) {
			continue
		}
		if cut := mark(l); slices.ContainsFunc(cut, letter.isAlphanumeric) {
			b.lines[i] = cut
		}
	}
	all := len(b.lines)
	for b.measure(); !t.fitsDown(b) && len(b.lines) > 1; b.measure() {
		b.lines = b.lines[:len(b.lines)-1]
	}
	if last := len(b.lines) - 1; last < all-1 {
		b.lines[last] = mark(b.lines[last])
		b.measure()
	}
	return nil
}

// ellipsis prefers three dots of the text's own font to another font's mark.
func (t *textBox) ellipsis(size int) (line, error) {
	mark := "…"
	if first := t.fonts.named[0]; !first.hasAll([]rune(mark)) && first.hasAll([]rune(".")) {
		mark = "..."
	}
	p, err := t.fonts.shape(unstyled(mark))
	if err != nil {
		return nil, err
	}
	return p.at(em{pixels: size})
}

// quote keeps a message short.
func quote(text string) string {
	const most = 40
	if runes := []rune(text); len(runes) > most {
		text = string(runes[:most]) + "…"
	}
	return fmt.Sprintf("%q", text)
}
