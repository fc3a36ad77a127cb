package linuxbus

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"
	"syscall"
	"testing"
	"unsafe"

	"github.com/epdconv/epdconv/panel"
)

func record(width, height int, inks, variant byte) *eeprom {
	e := eeprom{4: inks, 5: 12, 6: variant, 28: 0xEE}
	binary.LittleEndian.PutUint16(e[0:], uint16(width))
	binary.LittleEndian.PutUint16(e[2:], uint16(height))
	return &e
}

// An i2cKernel adds /dev/i2c-1, and notes each request that is made of it.
type i2cKernel struct {
	*fakeKernel
	stored   *eeprom // nil if none answers
	requests []string
}

func newI2C(t *testing.T, stored *eeprom) *i2cKernel {
	k := &i2cKernel{fakeKernel: newFake(t, panel.SSD1680BW), stored: stored}
	k.spiNodes = []string{"/dev/i2c-1"}
	return k
}

func (k *i2cKernel) ioctl(fd int, request uint32, arg unsafe.Pointer) error {
	if k.files[fd] != "/dev/i2c-1" {
		return k.fakeKernel.ioctl(fd, request, arg)
	}
	if request != i2cReadWrite {
		k.t.Fatalf("the request %#x is made of the I2C bus", request)
	}
	if k.stored == nil {
		return syscall.ENXIO
	}
	var parts []string
	transaction := (*i2cTransaction)(arg)
	for _, m := range unsafe.Slice(transaction.msgs, transaction.nmsgs) {
		if data := unsafe.Slice(m.buf, m.len); m.flags == i2cFlagRead {
			parts = append(parts, fmt.Sprintf("%X reads %d", m.addr, len(data)))
			copy(data, k.stored[:])
		} else {
			parts = append(parts, fmt.Sprintf("%X is sent % X with flags %d", m.addr, data, m.flags))
		}
	}
	k.requests = append(k.requests, strings.Join(parts, ", "))
	return nil
}

// The kernel interface has no write call, so the requests are all that can reach the bus.
func TestEEPROMIsSentOnlyThePointer(t *testing.T) {
	k := newI2C(t, record(800, 480, 6, 22))
	if got, err := readEEPROM(k, ""); err != nil || *got != *k.stored {
		t.Errorf("got % X and %v", got, err)
	}
	if want := []string{"50 is sent 00 00 with flags 0, 50 reads 29"}; !slices.Equal(k.requests, want) {
		t.Errorf("the requests are %q, want %q", k.requests, want)
	}
}

func TestEEPROMOutOfReach(t *testing.T) {
	for want, arrange := range map[string]func(*i2cKernel){
		"do_i2c 0":          func(k *i2cKernel) { k.spiNodes = nil },
		"usermod -aG i2c":   func(k *i2cKernel) { k.denied = map[string]string{"/dev/i2c-1": "i2c"} },
		"no EEPROM answers": func(k *i2cKernel) { k.stored = nil },
		"no Raspberry Pi":   func(k *i2cKernel) { k.header.label = "soc" },
	} {
		k := newI2C(t, record(800, 480, 6, 22))
		arrange(k)
		_, err := readEEPROM(k, "")
		if wantError(t, err, want); len(k.requests) > 0 {
			t.Errorf("%s: the bus carried %q", want, k.requests)
		}
	}
	if _, err := Identify(waveshare()); !errors.Is(err, ErrNoEEPROM) {
		t.Errorf("another maker's board gave %v", err)
	}
}

// The table is from Pimoroni's library, and not from the code under test.
func TestEveryVariantHasItsPanel(t *testing.T) {
	codes := map[string]byte{"bw": 1, "red": 2, "yellow": 3, "acep7": 5, "spectra6": 6, "bwry": 7}
	tested := 0
	for _, board := range []struct {
		width, height int
		controller    string // if the size and the inks do not settle it
		inks          map[byte]string
	}{
		{212, 104, "", map[byte]string{1: "red", 4: "bw", 5: "yellow"}},
		{400, 300, "SSD1675", map[byte]string{2: "yellow", 3: "bw", 6: "red", 7: "red", 8: "red"}},
		{400, 300, "SSD1683", map[byte]string{17: "bw", 18: "red", 19: "yellow"}},
		{400, 300, "", map[byte]string{24: "bwry"}},
		{250, 122, "", map[byte]string{10: "bw", 11: "red", 12: "yellow", 23: "bwry"}},
		{600, 448, "", map[byte]string{14: "acep7"}},
		{640, 400, "", map[byte]string{15: "acep7", 16: "acep7"}},
		{800, 480, "", map[byte]string{20: "acep7", 22: "spectra6", 26: "spectra6"}},
		{1600, 1200, "", map[byte]string{21: "spectra6", 27: "spectra6"}},
		{600, 400, "", map[byte]string{25: "spectra6"}},
	} {
		for variant, inks := range board.inks {
			tested++
			p, err := record(board.width, board.height, codes[inks], variant).panel()
			if err != nil || p.Width*p.Height != board.width*board.height || p.Glass.Inks.String() != inks || !strings.HasPrefix(p.Controller.Name, board.controller) {
				t.Errorf("variant %d is %s, of %dx%d in %v on a %s; error: %v", variant, p.Name, p.Width, p.Height, p.Glass.Inks, p.Controller.Name, err)
			}
		}
	}
	if tested != len(inkyPanels) {
		t.Errorf("%d of %d variants are tested", tested, len(inkyPanels))
	}
}

func TestPHATsThatLeftTheFactoryWithTheOldSize(t *testing.T) {
	for variant, inks := range map[byte]string{10: "black", 11: "red", 12: "yellow"} {
		if p, err := record(212, 104, variant-9, variant).panel(); err != nil || p.Name != "inky-phat-ssd1608-"+inks {
			t.Errorf("variant %d is %q; error: %v", variant, p.Name, err)
		}
	}
}

func TestEEPROMThatMakesNoSense(t *testing.T) {
	for want, e := range map[string]*eeprom{
		"unknown variant 255":                     record(0xFFFF, 0xFFFF, 0xFF, 0xFF),
		"unknown variant 0":                       {},
		"says 212x104 pixels, but its variant 23": record(212, 104, 7, 23),
		"says 400x300 pixels, but its variant 10": record(400, 300, 1, 10),
		"says 600x448 pixels, but its variant 22 is inky-impression-7in3e, of 800x480": record(600, 448, 6, 22),
		"the inks are yellow, but its variant 3 is inky-what-black":                    record(400, 300, 3, 3),
	} {
		_, err := e.panel()
		wantError(t, err, want)
	}
}
