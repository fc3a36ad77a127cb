package main

import (
	"bytes"
	"fmt"
	"image"
	"image/jpeg"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/fogleman/gg"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/gomedium"
	"golang.org/x/image/font/gofont/goregular"

	"github.com/epdconv/epdconv/internal/light"
	"github.com/epdconv/epdconv/raster"
)

// The measures of a dashboard, in pixels.
const (
	boardWidth, boardHeight = 800, 480
	cardColumns, cardRows   = 3, 2
	cardGap, cardPadding    = 11, 12
	linePitch, indent       = 38, 4
	smallestText            = 13
	linesPerCard            = 5 // each a pixel larger than the last
)

// A theme is a kind of card. Cards take turns with its fills, and lines with its text colours.
type theme struct {
	name, page   string
	fills, texts string // colours, between spaces
}

var themes = []theme{
	{"white", "#eceff1", "#ffffff", "#212121 #757575 #9e9e9e #d32f2f #1976d2 #388e3c #f57c00 #fbc02d #90caf9 #f48fb1 #7b1fa2"},
	{"pale", "#ffffff", "#e3f2fd #fff9c4 #e8f5e9 #fce4ec #e0e0e0 #ffe0b2", "#212121 #616161 #8a8a8a #c62828 #1565c0 #2e7d32 #ef6c00 #9575cd #4db6ac"},
	{"mid-tone", "#ffffff", "#43a047 #8c8c8c #ef6c00 #e53935 #00897b #9575cd", "#ffffff #111111 #fff59d #e0e0e0 #1a237e #ffeb3b #303030"},
	{"blue", "#f5f5f5", "#1976d2 #2196f3 #3f51b5", "#ffffff #ffffff #bbdefb #ffffff #ffeb3b #ffffff #e0e0e0"},
	{"dark", "#000000", "#1e1e1e #263238 #0d2149 #37474f #311b46 #12351f", "#ffffff #bdbdbd #8e8e8e #ff5252 #42a5f5 #66bb6a #ffa726 #ffee58 #b3e5fc #f8bbd0 #ba68c8"},
}

// A dashboard is cards of one theme, with lines of text on them.
type dashboard struct {
	theme
	cards []card
	lines []textLine
}

type card struct {
	area image.Rectangle
	fill string
}

type textLine struct {
	text        string
	size        int // of the font, in pixels
	font        []byte
	color, fill string
	origin      image.Point     // on the baseline
	strip       image.Rectangle // the part of the card that holds the line
}

// dashboards returns one for each theme, the same each time.
func dashboards() []dashboard {
	fonts := [][]byte{goregular.TTF, goregular.TTF, gomedium.TTF, gobold.TTF}
	random := rand.New(rand.NewPCG(1, 2))
	size := image.Pt((boardWidth-cardGap)/cardColumns-cardGap, (boardHeight-cardGap)/cardRows-cardGap)
	var all []dashboard
	for _, t := range themes {
		d := dashboard{theme: t}
		fills, texts := strings.Fields(t.fills), strings.Fields(t.texts)
		for i := range cardColumns * cardRows {
			corner := image.Pt(cardGap+i%cardColumns*(size.X+cardGap), cardGap+i/cardColumns*(size.Y+cardGap))
			c := card{image.Rectangle{corner, corner.Add(size)}, fills[i%len(fills)]}
			d.cards = append(d.cards, c)
			for row := range linesPerCard {
				origin := corner.Add(image.Pt(cardPadding, (row+1)*linePitch))
				d.lines = append(d.lines, textLine{
					text: phrase(random), size: smallestText + row, font: fonts[random.IntN(len(fonts))],
					color: texts[len(d.lines)%len(texts)], fill: c.fill, origin: origin,
					strip: image.Rect(origin.X, origin.Y-smallestText-row-2, c.area.Max.X-cardPadding, origin.Y+7),
				})
			}
		}
		all = append(all, d)
	}
	return all
}

// phrase returns words and a reading, such as "Garden wind -3.8 km/h".
func phrase(random *rand.Rand) string {
	pick := func(words string) string {
		list := strings.Fields(words)
		return list[random.IntN(len(list))]
	}
	number := func(below int) int { return 1 + random.IntN(below-1) }
	readings := []string{
		fmt.Sprintf("%s%d.%d°C", pick("- +"), number(30), number(10)),
		fmt.Sprintf("%s%d.%d%%", pick("- +"), number(50), number(10)),
		fmt.Sprintf("%d.%02d %s", number(20), number(100), pick("kWh bar mm")),
		fmt.Sprintf("%d:%02d", number(24), number(60)),
		fmt.Sprintf("$%d.%02d", number(500), number(100)),
		fmt.Sprintf("%d %s", number(2000), pick("ppm hPa rpm")),
	}
	return pick("Kitchen Garden Office Solar Battery Water Bedroom Garage Monday Friday Weekly Next") + " " +
		pick("supply average peak usage today change level target total now") + " " + readings[random.IntN(len(readings))]
}

// closeUp returns the dashboard with each strip cut down to its letters and a margin.
func (d dashboard) closeUp() dashboard {
	const margin = 2
	d.name, d.lines = d.name+", letters", slices.Clone(d.lines)
	for i, l := range d.lines {
		face, _ := faceOf(l.font, float64(l.size)) // drawing reports a bad font
		box, _ := font.BoundString(face, l.text)
		letters := image.Rect(box.Min.X.Floor(), box.Min.Y.Floor(), box.Max.X.Ceil(), box.Max.Y.Ceil())
		d.lines[i].strip = letters.Add(l.origin).Add(image.Pt(indent, 0)).Inset(-margin)
	}
	return d
}

// isLight reports whether the text is lighter than its card.
func (l textLine) isLight() bool { return luminanceOf(l.color) > luminanceOf(l.fill) }

func luminanceOf(hex string) float64 {
	c, _ := raster.ParseColor(hex) // the themes hold nothing else
	r, g, b, _ := c.RGBA()
	return light.Luminance(uint8(r>>8), uint8(g>>8), uint8(b>>8))
}

// draw paints the dashboard at a whole multiple of its size, with smoothed text.
func (d dashboard) draw(scale int) (image.Image, error) {
	scaled := func(v int) float64 { return float64(v * scale) }
	dc := gg.NewContext(boardWidth*scale, boardHeight*scale)
	dc.SetHexColor(d.page)
	dc.Clear()
	for _, c := range d.cards {
		dc.SetHexColor(c.fill)
		dc.DrawRoundedRectangle(scaled(c.area.Min.X), scaled(c.area.Min.Y), scaled(c.area.Dx()), scaled(c.area.Dy()), scaled(8))
		dc.Fill()
	}
	for _, l := range d.lines {
		if err := setFont(dc, l.font, scaled(l.size)); err != nil {
			return nil, err
		}
		dc.SetHexColor(l.color)
		dc.DrawString(l.text, scaled(l.origin.X+indent), scaled(l.origin.Y))
	}
	return dc.Image(), nil
}

// A form is a way in which a dashboard reaches the converter.
type form struct {
	name string
	of   func(dashboard) (image.Image, error)
}

var forms = []form{
	{"1x", func(d dashboard) (image.Image, error) { return d.draw(1) }},
	{"2x", func(d dashboard) (image.Image, error) { return d.draw(2) }},
	{"JPEG", dashboard.throughJPEG},
}

func (d dashboard) throughJPEG() (image.Image, error) {
	picture, err := d.draw(1)
	if err != nil {
		return nil, err
	}
	return throughJPEG(picture)
}

func throughJPEG(picture image.Image) (image.Image, error) {
	var file bytes.Buffer
	if err := jpeg.Encode(&file, picture, &jpeg.Options{Quality: 85}); err != nil {
		return nil, err
	}
	return jpeg.Decode(&file)
}
