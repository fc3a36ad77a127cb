package sim_test

import (
	"strings"
	"testing"
	"time"

	"github.com/epdconv/epdconv/driver/sim"
	"github.com/epdconv/epdconv/palette"
	"github.com/epdconv/epdconv/panel"
)

const (
	// counting has one black pixel in its first byte, two in the second, and so on.
	counting = " 7F 3F 1F 0F;"
	upright  = "#.......##...... ###.....####...."
	flipped  = "###.....####.... #.......##......"
	mirrored = "......##.......# ....####.....###"
	turned   = "....####.....### ......##.......#"
	inverted = ".#######..###### ...#####....####"
	white    = "................ ................"
	black    = "################ ################"

	ucWhiteOld = ucInit + "10 FF FF FF FF;"
)

// ucQuickLUT drives only the pixels that change.
var ucQuickLUT = "22 80" + strings.Repeat(" 01", 59) + "; 23 40" + strings.Repeat(" 01", 59) + ";"

func TestGlass(t *testing.T) {
	const leftward, upward = "44 01 00; 4E 01;", "45 01 00 00 00; 4F 01 00;"
	uc8151 := glassOn(chip("UC8151D", panel.UC, 32, 4), 16, 2, 0, palette.BWR)
	for name, test := range map[string]struct {
		panel        panel.Panel
		script, want string
	}{
		"SSD entry mode 3":  {tinySSD, ssdInit + "24" + counting + ssdShow, upright},
		"SSD entry mode 2":  {tinySSD, ssdInit + "11 02;" + leftward + "24" + counting + ssdShow, mirrored},
		"SSD entry mode 1":  {tinySSD, ssdInit + "11 01;" + upward + "24" + counting + ssdShow, flipped},
		"SSD entry mode 0":  {tinySSD, ssdInit + "11 00;" + leftward + upward + "24" + counting + ssdShow, turned},
		"SSD entry mode 7":  {tinySSD, ssdInit + "11 07; 24 7F 1F 3F 0F;" + ssdShow, upright},
		"SSD entry mode 6":  {tinySSD, ssdInit + "11 06;" + leftward + "24 7F 1F 3F 0F;" + ssdShow, mirrored},
		"SSD entry mode 5":  {tinySSD, ssdInit + "11 05;" + upward + "24 7F 1F 3F 0F;" + ssdShow, flipped},
		"SSD entry mode 4":  {tinySSD, ssdInit + "11 04;" + leftward + upward + "24 7F 1F 3F 0F;" + ssdShow, turned},
		"SSD gates upward":  {tinySSD, ssdInit + "01 01 00 01; 24" + counting + ssdShow, flipped},
		"SSD counter wraps": {tinySSD, ssdInit + "4E 01; 4F 01 00; 24 0F 7F 3F 1F;" + ssdShow, upright},
		"SSD window":        {tinySSD, ssdBlack + "44 01 01; 4E 01; 24 F0 0F;" + ssdShow, "########....#### ############...."},
		"SSD inverted":      {tinySSD, ssdInit + "21 08 00; 24" + counting + ssdShow, inverted},
		"SSD bypassed":      {tinySSD, "21 04 00;" + ssdShow, black},
		"SSD pattern":       {tinySSD, "47 F0; wait;" + ssdShow, "........######## ........########"},
		"SSD narrowed":      {tinyOffset, ssdInit + "21 00 80; 24" + counting + ssdShow, "#.......##.. ###.....####"},
		"SSD X from 1":      {tinyOffset, ssdInit + "44 01 02; 4E 01; 24" + counting + ssdShow, "#.......##.. ###.....####"},
		"SSD red":           {tinySSDRed, ssdInit + "24" + counting + "26 00 41 00 00;" + ssdShow, "#.......#r.....r ###.....####...."},
		"SSD red inverted":  {tinySSDRed, ssdInit + "21 80 00; 24" + counting + "26 FF BE FF FF; 20", "#.......#r.....r ###.....####...."},
		"SSD differential":  {tinySSD, ssdInit + "26 FF FF FF FF; 24" + counting + "22 FF; 20", upright},
		"SSD ping-pong": {
			tinySSD, ssdInit + "37 00 00 00 00 00 40 00 00 00 00; 26 FF FF FF FF; 24" + counting + "20; wait; 24 FF FF FF FF; 20", white,
		},
		"SSD sleep keeps RAM": {tinySSD, ssdInit + "24" + counting + "10 01; reset; 12; wait;" + ssdShow, upright},
		"SSD reset forgets":   {tinySSD, "21 08 00; 12; wait;" + ssdInit + "24" + counting + ssdShow, upright},

		"UC upright":        {tinyUC, "00 1F;" + ucWhiteOld + "13" + counting + ucShow, upright},
		"UC shift left":     {tinyUC, "00 1B;" + ucWhiteOld + "13" + counting + ucShow, mirrored},
		"UC scan down":      {tinyUC, "00 17;" + ucWhiteOld + "13" + counting + ucShow, flipped},
		"UC both":           {tinyUC, "00 13;" + ucWhiteOld + "13" + counting + ucShow, turned},
		"UC inverted":       {tinyUC, "00 1F; 50 30 07;" + ucWhiteOld + "13" + counting + ucShow, inverted},
		"UC without old":    {tinyUC, "00 1F; 50 33 07;" + ucInit + "13" + counting + ucShow, upright},
		"UC drives all":     {tinyUC, "00 1F;" + ucBlack + ucShow, black},
		"UC differential":   {tinyUC, "00 3F;" + ucQuickLUT + ucWhiteOld + "13" + counting + ucShow, upright},
		"UC window":         {tinyUC, "00 1F;" + ucInit + "91; 90 08 0F 00 01 00 01 01; 10 FF; 13 0F;" + ucShow, "................ ........####...."},
		"UC window left":    {tinyUC, "00 1F; 91; 90 08 0F 00 01 00 01 01; 92;" + ucBlack + ucShow, black},
		"UC source start":   {glassOn(tinyUC.Controller, 16, 2, 8, palette.BW), "00 1F; 65 08 00 00;" + ucWhiteOld + "13" + counting + ucShow, upright},
		"UC auto sequence":  {tinyUC, "00 1F; 61 10 00 02; 10 FF FF FF FF; 13" + counting + "17 A5", upright},
		"UC red":            {tinyUCRed, ucInit + "10" + counting + "13 00 41 00 00;" + ucShow, "#.......#r.....r ###.....####...."},
		"UC red inverted":   {tinyUCRed, "50 33 07;" + ucInit + "10" + counting + "13 FF BE FF FF;" + ucShow, "#.......#r.....r ###.....####...."},
		"UC8151 packs 50":   {uc8151, "50 77;" + ucInit + "10" + counting + "13 FF BE FF FF;" + ucShow, "#.......#r.....r ###.....####...."},
		"UC powers off too": {tinyUC, "02; wait; 02; wait; 07 A5; reset; reset", white},

		"JD upright":    {tinyJD, jdInit + "10 1B 55 55 F0;" + jdShow, "#.yr.... ....rr##"},
		"JD turned":     {tinyJD, "00 03 29;" + jdInit + "10 1B 55 55 F0;" + jdShow, "##rr.... ....ry.#"},
		"JD inverted":   {tinyJD, "50 27;" + jdInit + "10 1B 55 55 F0;" + jdShow, "ry.#yyyy yyyy##rr"},
		"JD window":     {tinyJD, jdInit + "83 00 04 00 07 00 01 00 01 01; 10 1B;" + jdShow, "........ ....#.yr"},
		"JD auto sleep": {tinyJD, "61 00 08 00 02; 10 00 00 00 00; 17 A7", "######## ########"},
	} {
		t.Run(name, func(t *testing.T) {
			d := play(test.panel, test.script)
			want(t, "glass", sketch(d), test.want)
			wantMisuse(t, d)
		})
	}
}

func TestDifferentialRefreshSkipsEqualPixels(t *testing.T) {
	for _, d := range []*sim.Device{
		play(tinySSD, ssdInit+"26 00 00 FF FF; 24 00 00 00 00; 22 FF; 20"),
		play(tinyUC, "00 3F;"+ucQuickLUT+ucInit+"10 00 00 FF FF; 13 00 00 00 00;"+ucShow),
	} {
		want(t, "glass", sketch(d), "................ ################")
		wantMisuse(t, d, sim.StaleRAM)
	}
}

// The Winstar listing counts Y down and X from 1, and leaves the sources wide.
func TestBothAddressingsOfThe213Agree(t *testing.T) {
	var rows, reversed string
	for y := range 250 {
		row := strings.Repeat([]string{" 0F", " 33", " 7E"}[y%3], 15) + []string{" 40", " 80"}[y%2]
		rows, reversed = rows+row, row+reversed
	}
	narrowed := play(panel.SSD1680BW, "01 F9 00 00; 21 00 80; 44 00 0F; 45 00 00 F9 00; 24"+rows+";"+ssdShow)
	listing := play(panel.SSD1680BW, "01 F9 00 00; 11 01; 44 01 10; 45 F9 00 00 00; 4E 01; 4F F9 00; 24"+reversed+";"+ssdShow)
	want(t, "first row", sketch(narrowed)[:122], strings.Repeat("####....", 15)+"#.")
	wantPicture(t, listing, narrowed.Glass())
	wantMisuse(t, narrowed)
	wantMisuse(t, listing)
}

func TestOnlyAnAwakeSSDKeepsItsRegistersThroughAReset(t *testing.T) {
	const inverted = ssdBlack + "21 08 00;"
	for steps, pixel := range map[string]string{"reset;": ".", "12; wait;": "#", "10 01; reset;": "#"} {
		want(t, steps, sketch(play(tinySSD, inverted+steps+ssdShow))[:1], pixel)
	}
}

func TestRefreshes(t *testing.T) {
	const fastSSD = "1A 64 00; 22 91; 20; wait; 22 C7; 20"
	for name, test := range map[string]struct {
		panel  panel.Panel
		script string
		want   sim.Refresh
	}{
		"SSD full":     {tinySSD, ssdBlack + ssdShow, sim.Refresh{Pixels: 32, Duration: 3 * time.Second}},
		"SSD fast":     {tinySSD, ssdBlack + fastSSD, sim.Refresh{Fast: true, Pixels: 32, Duration: 1500 * time.Millisecond}},
		"SSD partial":  {tinySSD, ssdInit + "26 FF FF FF FF; 24" + counting + "22 FF; 20", sim.Refresh{Differential: true, Pixels: 10, Duration: 420 * time.Millisecond}},
		"SSD colour":   {tinySSDRed, ssdBlack + "20", sim.Refresh{Pixels: 32, Duration: 14 * time.Second}},
		"SSD cut":      {tinySSD, ssdBlack + "22 F7; 20; reset", sim.Refresh{Interrupted: true, Pixels: 32, Duration: 3 * time.Second}},
		"UC full":      {tinyUC, "00 1F;" + ucBlack + ucShow, sim.Refresh{Pixels: 32, Duration: 3 * time.Second}},
		"JD full":      {tinyJD, jdBlack + jdShow, sim.Refresh{Pixels: 16, Duration: 26 * time.Second}},
		"JD fast":      {tinyJD, "E0 02; E6 5A; A5; wait;" + jdBlack + jdShow, sim.Refresh{Fast: true, Pixels: 16, Duration: 11 * time.Second}},
		"JD hex 90 °C": {tinyJD, "E0 02; E6 90; A5; wait;" + jdBlack + jdShow, sim.Refresh{Pixels: 16, Duration: 26 * time.Second}},
	} {
		refreshes := play(test.panel, test.script).Refreshes()
		if len(refreshes) != 1 {
			t.Fatalf("%s: %d refreshes, want 1", name, len(refreshes))
		}
		refreshes[0].Start = 0
		want(t, name, refreshes[0], test.want)
	}
}

func TestBorder(t *testing.T) {
	const ssd, uc, jd = ssdBlack + ssdShow, ucBlack + ucShow, jdBlack + jdShow
	for _, test := range []struct {
		panel  panel.Panel
		script string
		want   panel.Border
	}{
		{tinySSD, "3C 05", panel.DefaultBorder},
		{tinySSD, ssd, panel.FloatingBorder},
		{tinySSD, "3C 05;" + ssd, panel.WhiteBorder},
		{tinySSD, "3C 04;" + ssd + "3C 80;" + ssd, panel.BlackBorder},
		{tinySSDRed, "3C 06;" + ssd, panel.RedBorder},
		{tinyUCRed, uc, panel.DefaultBorder},
		{tinyUCRed, "50 01 07;" + uc, panel.BlackBorder},
		{tinyUCRed, "50 11 07;" + uc, panel.WhiteBorder},
		{tinyUCRed, "50 21 07;" + uc, panel.RedBorder},
		{tinyUCRed, "50 B1 07;" + uc, panel.FloatingBorder},
		{tinyUC, "00 1F; 50 21 07;" + uc, panel.WhiteBorder},
		{tinyUC, "00 1F; 50 20 07;" + uc, panel.BlackBorder},
		{tinyJD, jd, panel.FloatingBorder},
		{tinyJD, "50 57;" + jd, panel.YellowBorder},
		{tinyJD, "50 27;" + jd, panel.RedBorder},
		{tinyJD, "50 07;" + jd, panel.FloatingBorder},
	} {
		want(t, test.script, play(test.panel, test.script).Border(), test.want)
	}
}
