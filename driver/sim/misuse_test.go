package sim_test

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/epdconv/epdconv/driver/sim"
	"github.com/epdconv/epdconv/palette"
	"github.com/epdconv/epdconv/panel"
)

func TestMisuse(t *testing.T) {
	for name, test := range map[string]struct {
		panel  panel.Panel
		script string
		want   sim.MisuseKind
	}{
		"during a refresh":      {tinySSD, ssdBlack + "22 F7; 20; 3C 05", sim.WhileBusy},
		"during a reset":        {tinySSD, "12; 3C 05", sim.WhileBusy},
		"too short a delay":     {tinyJD, "02 00; delay 1; 07 A5", sim.WhileBusy},
		"SSD asleep":            {tinySSD, "10 01; 12", sim.WhileAsleep},
		"UC asleep":             {tinyUC, "07 A5; 04", sim.WhileAsleep},
		"UC asleep by itself":   {tinyUCRed, ucBlack + "17 A7; wait; 04", sim.WhileAsleep},
		"unknown":               {tinySSD, "1F", sim.UnknownCommand},
		"of another family":     {tinyJD, "13 00", sim.UnknownCommand},
		"too few":               {tinyUC, "50 97", sim.BadParameters},
		"too many":              {tinyUC, "00 1F 0D", sim.BadParameters},
		"sleep code":            {tinyUC, "07 00; 02", sim.BadParameters},
		"auto code":             {tinyJD, "17 00", sim.BadParameters},
		"SSD past the window":   {tinySSD, ssdInit + "24 00 00 00 00 00 00", sim.RAMOverrun},
		"SSD past the RAM":      {tinySSD, "4E 04; 24 00 00", sim.RAMOverrun},
		"UC past the window":    {tinyUC, "61 10 00 02; 10 00 00 00 00 00", sim.RAMOverrun},
		"JD past the RAM":       {tinyJD, "61 00 20 00 01; 10 00 00 00 00 00", sim.RAMOverrun},
		"no colour plane":       {tinySSDRed, ssdInit + "24 00 00 00 00;" + ssdShow, sim.UnwrittenRAM},
		"no offset":             {tinyOffset, ssdBlack + ssdShow, sim.UnwrittenRAM},
		"both offsets":          {tinyOffset, ssdInit + "21 00 80; 44 01 02; 4E 01; 24 00 00 00 00;" + ssdShow, sim.UnwrittenRAM},
		"SSD sleep mode 2":      {tinySSD, ssdBlack + "10 03; reset;" + ssdShow, sim.UnwrittenRAM},
		"JD sleep":              {tinyJD, jdBlack + "02 00; wait; 07 A5; reset;" + jdInit + jdShow, sim.UnwrittenRAM},
		"no ping-pong":          {tinySSD, ssdInit + "26 FF FF FF FF; 24 00 00 00 00; 22 FF; 20; wait; 24 FF FF FF FF; 20", sim.StaleRAM},
		"narrowed wrongly":      {tinySSD, ssdBlack + "21 00 80;" + ssdShow, sim.NotScanned},
		"too few gates":         {tinyUCRed, ucBlack + "61 10 00 01;" + ucShow, sim.NotScanned},
		"SSD refresh unpowered": {tinySSD, ssdBlack + "22 B4; 20", sim.NoPower},
		"SSD check unpowered":   {tinySSD, "15 04", sim.NoPower},
		"UC refresh unpowered":  {tinyUCRed, ucBlack + "02; wait; 12", sim.NoPower},
		"UC booster off":        {tinyUCRed, ucBlack + "00 0D; 12", sim.NoPower},
		"UC soft reset":         {tinyUCRed, ucBlack + "00 0E; 12", sim.NoPower},
		"JD reset":              {tinyJD, jdBlack + "reset; 12 00", sim.NoPower},
		"SSD no waveform":       {tinySSD, ssdBlack + "22 C7; 20", sim.NoWaveform},
		"UC no waveform":        {tinyUC, "00 3F;" + ucBlack + ucShow, sim.NoWaveform},
		"interrupted":           {tinyJD, jdBlack + "12 00; delay 1000; reset", sim.Interrupted},
		"SSD sleeps powered":    {tinySSD, "22 C0; 20; wait; 10 01", sim.LeftPowered},
		"UC sleeps powered":     {tinyUC, ucInit + "07 A5", sim.LeftPowered},
		"ends powered":          {tinySSD, ssdBlack + "22 F4; 20", sim.LeftPowered},
		"waits asleep":          {tinySSD, "10 01; wait", sim.EndlessWait},
	} {
		t.Run(name, func(t *testing.T) { wantMisuse(t, play(test.panel, test.script), test.want) })
	}
}

func TestProgrammingIsReported(t *testing.T) {
	for p, codes := range map[*panel.Panel][]byte{
		&tinySSD: {0x08, 0x09, 0x28, 0x29, 0x2A, 0x30, 0x36, 0x38, 0x39},
		&tinyUC:  {0x80, 0xA0, 0xA1},
		&tinyJD:  {0x80, 0x90, 0x91},
	} {
		for _, code := range codes {
			wantMisuse(t, play(*p, fmt.Sprintf("%02X", code)), sim.Programming)
		}
	}
}

func TestIgnoredCommandsHaveNoEffect(t *testing.T) {
	want(t, "asleep", sketch(play(tinySSD, ssdBlack+"10 01;"+ssdShow)), white)
	want(t, "busy", sketch(play(tinySSD, ssdBlack+"22 F7; 20; 24 FF FF FF FF; wait; 20")), black)
	want(t, "unpowered", sketch(play(tinyUCRed, ucBlack+"02; wait; 12")), white)
	want(t, "sleeps while powering off", play(tinyJD, "02 00; 07 A5").Asleep(), false)
}

func TestMisuseSaysWhere(t *testing.T) {
	d := play(tinyUC, "delay 5; 50 97")
	d.Transfer(true, []byte{1, 2})
	want(t, "misuse", fmt.Sprint(d.Misuse()),
		"[line 3: command 50 takes 2 bytes on the HT0001, not 1 at 5ms: data came with no command before it: check the D/C pin]")
}

// Whatever comes in on the pins, the device must not panic, and a reset must mend it.
func TestSurvivesAnyInput(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	likely := []byte{0x00, 0x01, 0x04, 0x10, 0x11, 0x12, 0x13, 0x17, 0x20, 0x22, 0x24, 0x27, 0x44, 0x45, 0x61, 0x65, 0x83, 0x90, 0x91}
	for _, test := range []struct {
		panel  panel.Panel
		script string
	}{
		{tinySSD, ssdBlack + ssdShow},
		{tinyUCRed, ucBlack + ucShow},
		{glassOn(chip("UC8176", panel.UC, 32, 4), 16, 2, 0, palette.BWR), "50 D7; 61 00 10 00 02; 04; wait; 10 00 00 00 00; 13 00 00 00 00;" + ucShow},
		{glassOn(chip("JD79660", panel.JD, 16, 2), 16, 2, 0, palette.BWRY), "04; wait; 10 00 00 00 00 00 00 00 00;" + jdShow},
	} {
		d := onWhite(test.panel)
		for range 30000 {
			data := make([]byte, random.IntN(11))
			for i := range data {
				data[i] = byte(random.Uint32() >> (24 + random.IntN(8)))
			}
			switch random.IntN(16) {
			case 0:
				d.SetReset(random.IntN(4) == 0)
				d.SetReset(true)
			case 1:
				d.Receive(data)
			case 2:
				d.Transfer(false, []byte{byte(random.Uint32())})
			case 3, 4, 5, 6:
				d.Advance(time.Minute)
			default:
				d.Transfer(false, []byte{likely[random.IntN(len(likely))]})
				d.Transfer(true, data)
			}
		}
		d.Replay(script("reset;" + test.script))
		want(t, test.panel.Controller.Name, sketch(d), black)
	}
}
