//go:build guest && linux

package guest

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// On a Raspberry Pi 5, bus 10 leads to the flash that holds the bootloader.
func TestBootFlash(t *testing.T) {
	const flash = "/dev/spidev10.0"
	link := filepath.Join(t.TempDir(), "panel")
	if err := os.Symlink(flash, link); err != nil {
		t.Fatal(err)
	}
	other := board{wiring: waveshare, family: "ssd", bus: 10}
	pi5 := other
	pi5.label = "pinctrl-rp1"

	t.Run("another host uses bus 10", func(t *testing.T) {
		other.plugIn(t)
		pushAndCompare(t, other, other.pins(), "--device", link)
	})
	for name, device := range map[string]string{"by name": "--device " + flash, "by link": "--device " + link, "unnamed": ""} {
		t.Run("a Pi 5 does not, "+name, func(t *testing.T) {
			pi5.plugIn(t)
			for _, command := range []string{push(t, pi5), "doctor --panel " + panels[pi5.family]} {
				output := epdconv(t, 1, command, pi5.pins(), device)
				if device == "" && strings.Contains(output, "spidev10") {
					t.Errorf("the flash is suggested:\n%s", output)
				}
				if device != "" && !strings.Contains(output, "flash") {
					t.Errorf("the refusal does not name the flash:\n%s", output)
				}
			}
			checkUntouched(t)
		})
	}
}

// On a Raspberry Pi 4, dtoverlay=spi-gpio40-45 moves bus 0 to that flash.
func TestBootFlashOnBusZero(t *testing.T) {
	pi4 := board{wiring: waveshare, family: "ssd", selects: "43,44,45"}
	pi4.chipSelect = 43
	pi3 := pi4
	pi3.label = "pinctrl-bcm2835"

	t.Run("another host has no flash there", func(t *testing.T) {
		pi3.plugIn(t)
		pushAndCompare(t, pi3, pi3.pins())
	})
	t.Run("a Pi 4 has", func(t *testing.T) {
		pi4.plugIn(t)
		for _, flags := range []string{"", "--board waveshare", "--select 8", "--select none", "--gpiochip gpiochip0", "--device /dev/spidev0.1"} {
			for _, command := range []string{push(t, pi4), "doctor --panel " + panels[pi4.family]} {
				if output := epdconv(t, 1, command, pi4.pins(), flags); !strings.Contains(output, "spi-gpio40-45") {
					t.Errorf("with %q, the refusal does not name the overlay:\n%s", flags, output)
				}
			}
		}
		checkUntouched(t)
	})
}

func TestMissingSelectIsRefused(t *testing.T) {
	b := board{wiring: waveshare, family: "ssd", noSelect: true}
	b.plugIn(t)
	if output := epdconv(t, 1, push(t, b), b.pins()); !strings.Contains(output, "chip select") {
		t.Errorf("the refusal does not name the chip select:\n%s", output)
	}
	checkUntouched(t)
}

func TestTwoSelectsThatTheKernelHoldsAreRefused(t *testing.T) {
	b := board{wiring: waveshare, family: "uc", secondSelect: 7}
	b.plugIn(t)
	for _, command := range []string{"clear", "doctor"} {
		if output := epdconv(t, 1, command, "--panel", dualPanel, "--board waveshare"); !strings.Contains(output, "dtoverlay=spi0-0cs") {
			t.Errorf("the refusal does not name the overlay:\n%s", output)
		}
	}
	checkUntouched(t)
}

func checkUntouched(t *testing.T) {
	t.Helper()
	if wire := record(t); wire != "" {
		t.Errorf("the wires were used: %.80q", wire)
	}
}

func TestDoctorNeedsAPanel(t *testing.T) {
	for family, panel := range panels {
		// A loose BUSY reads low on the first board, and high on the second, which pulls it up.
		for name, wiring := range map[string]wiring{"waveshare": waveshare, "inky": inky} {
			doctor := "doctor --panel " + panel + " --board " + name
			t.Run(family+" on "+name, func(t *testing.T) {
				board{wiring: wiring, family: family}.plugIn(t)
				epdconv(t, 0, doctor)
			})
			t.Run("no "+family+" on "+name, func(t *testing.T) {
				board{wiring: wiring}.plugIn(t)
				if output := epdconv(t, 1, doctor); !regexp.MustCompile("FAIL.*BUSY").MatchString(output) {
					t.Errorf("no failure names BUSY:\n%s", output)
				}
			})
		}
	}
}
