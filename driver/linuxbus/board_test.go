package linuxbus

import (
	"cmp"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/epdconv/epdconv/panel"
)

func TestBoardFitsThePanel(t *testing.T) {
	for _, test := range []struct {
		board, panel string
		change       func(*Config)
		want         string // the selects, whether D/C is held low, the clock and the pause; or the error
	}{
		{"waveshare", "epd13in3E", nil, "GPIO8,GPIO7 true 0 0s"},
		{"waveshare", "epd10in85g", nil, "GPIO8,GPIO7 false 0 0s"},
		{"waveshare", "epd7in3e", nil, "CE0, false 0 0s"},
		{"inky", "inky-impression-13in3e", nil, "GPIO26,GPIO16 false 0 300ms"},
		{"inky", "inky-impression-7in3e", nil, "CE0, false 1000000 300ms"},
		{"inky", "inky-impression-7in3", nil, "CE0, false 0 0s"},
		{"inky", "inky-impression-5in7", nil, "CE0, false 3000000 0s"},
		{"inky", "inky-what-jd79668", nil, "CE0, false 1000000 300ms"},
		{"inky", "inky-what-ssd1683-red", nil, "CE0, false 0 0s"},
		{"inky", "inky-phat-ssd1608-red", nil, "CE0, false 488000 0s"},
		{"inky", "inky-what-red", func(c *Config) { c.Speed = 2e6 }, "CE0, false 2000000 0s"},
		{"waveshare", "epd13in3E", func(c *Config) { c.Select, c.SecondSelect = "5", "6" }, "5,6 true 0 0s"},
		{"waveshare", "epd13in3E", func(c *Config) { c.ThreeWire, c.DC = true, "" }, "GPIO8,GPIO7 false 0 0s"},
		{"waveshare", "epd13in3E", func(c *Config) { c.Select = "8" }, "name two select pins"},
		{"waveshare", "epd13in3E", func(c *Config) { c.ChipSelect = SelectPerByte }, "cannot rise after every byte"},
		{"waveshare", "epd13in3E", func(c *Config) { c.Busy = "GPIO7" }, "BUSY and second select are both"},
		{"waveshare", "epd7in3e", func(c *Config) { c.Select, c.SecondSelect = "8", "7" }, "has one chip select"},
		{"adafruit", "epd13in3E", nil, "name two select pins"},
	} {
		c := must(Board(test.board))
		if test.change != nil {
			test.change(&c)
		}
		c, err := c.For(must(panel.Lookup(test.panel)))
		got := fmt.Sprintf("%s,%s %t %d %v", c.Select, c.SecondSelect, c.HoldDCLow, c.Speed, c.CommandPause)
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, test.want) {
			t.Errorf("%s on %s: got %s, want %s", test.panel, test.board, got, test.want)
		}
	}
}

// The times are those of the makers' drivers.
func TestResetIsTheMakers(t *testing.T) {
	for _, test := range []struct {
		board, panel string
		set, want    time.Duration
	}{
		{"waveshare", "epd13in3E", 0, 30},
		{"waveshare", "epd7in3e", 0, 0},
		{"inky", "inky-impression-7in3", 0, 100},
		{"inky", "inky-impression-7in3e", 0, 30},
		{"inky", "inky-phat-ssd1608-red", 0, 500},
		{"inky", "inky-what-ssd1683-black", 0, 500},
		{"adafruit", "inky-what-ssd1683-black", 0, 500},
		{"inky", "ssd1680-red", 0, 100},
		{"inky", "inky-what-ssd1683-black", 7, 7},
	} {
		c := must(Board(test.board))
		c.ResetPulse = cmp.Or(test.set*time.Millisecond, c.ResetPulse)
		if got := must(c.For(must(panel.Lookup(test.panel)))).ResetPulse; got != test.want*time.Millisecond {
			t.Errorf("%s on %s: got %v, want %d ms", test.panel, test.board, got, test.want)
		}
	}
}
