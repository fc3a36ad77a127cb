package linuxbus

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io/fs"
	"unsafe"

	"github.com/epdconv/epdconv/palette"
	"github.com/epdconv/epdconv/panel"
)

// ErrNoEEPROM says that a wiring is not that of a board which can tell its panel.
var ErrNoEEPROM = errors.New("only an Inky board tells which panel it has")

const (
	headerI2C     = "/dev/i2c-1"
	eepromAddress = 0x50
)

// eeprom is what Pimoroni stores on a board: the width and the height, low byte first,
// a byte each for the inks, the board's revision and the variant, and a date.
type eeprom [29]byte

// inkyPanels names the panel of each variant.
var inkyPanels = map[byte]string{
	1: "inky-phat-red-ht", 4: "inky-phat-black", 5: "inky-phat-yellow",
	// Pimoroni's list of names calls 7 the high-temperature one, but its driver takes 6 for that.
	2: "inky-what-yellow", 3: "inky-what-black", 6: "inky-what-red-ht", 7: "inky-what-red", 8: "inky-what-red",
	10: "inky-phat-ssd1608-black", 11: "inky-phat-ssd1608-red", 12: "inky-phat-ssd1608-yellow",
	14: "inky-impression-5in7", 15: "inky-impression-4in0", 16: "inky-impression-4in0", 20: "inky-impression-7in3",
	17: "inky-what-ssd1683-black", 18: "inky-what-ssd1683-red", 19: "inky-what-ssd1683-yellow",
	21: "inky-impression-13in3e", 27: "inky-impression-13in3e",
	22: "inky-impression-7in3e", 26: "inky-impression-7in3e", 25: "inky-impression-4in0e",
	23: "inky-phat-jd79661", 24: "inky-what-jd79668",
}

// inkyInks has the codes that Pimoroni's drivers heed, on boards of up to three inks.
var inkyInks = map[byte]palette.Inks{1: palette.BW, 2: palette.BWR, 3: palette.BWY}

// Identify returns the panel that the EEPROM of an Inky [Board] names. It reads
// /dev/i2c-1, on a Raspberry Pi alone, and never alters the EEPROM. For any other wiring
// it touches nothing, and returns [ErrNoEEPROM].
func Identify(c Config) (panel.Panel, error) {
	if c.maker != byPimoroni {
		return panel.Panel{}, ErrNoEEPROM
	}
	k, err := hostKernel()
	if err != nil {
		return panel.Panel{}, err
	}
	e, err := readEEPROM(k, c.Chip)
	if err != nil {
		return panel.Panel{}, err
	}
	return e.panel()
}

func readEEPROM(k kernel, chip string) (*eeprom, error) {
	// On other hosts, this bus and address may be those of a memory module or a monitor.
	chips, err := surveyChips(k, chip)
	if err != nil {
		return nil, err
	}
	if home := chips.home(); home == nil || !home.isHeader() {
		return nil, chips.explain(&problem{detail: "this is no Raspberry Pi, so the I2C bus of the board's EEPROM is unknown", cure: "use the board on one"})
	}
	fd, err := openNode(k, headerI2C, "i2c")
	if errors.Is(err, fs.ErrNotExist) {
		err = &problem{"I2C is off: " + headerI2C + " does not exist", "enable it with `sudo raspi-config nonint do_i2c 0`", fs.ErrNotExist}
	}
	if err != nil {
		return nil, err
	}
	defer func() { _ = k.close(fd) }()

	// An EEPROM stores the bytes that follow the pointer, once a stop ends the write. Here
	// none follow, and a repeated start takes the place of the stop.
	var pointer [2]byte
	var e eeprom
	messages := [...]i2cMessage{
		{addr: eepromAddress, len: uint16(len(pointer)), buf: &pointer[0]},
		{addr: eepromAddress, flags: i2cFlagRead, len: uint16(len(e)), buf: &e[0]},
	}
	if err := k.ioctl(fd, i2cReadWrite, unsafe.Pointer(&i2cTransaction{&messages[0], uint32(len(messages))})); err != nil {
		return nil, &problem{
			fmt.Sprintf("no EEPROM answers at address %#x of %s (%v), and the first Inky pHATs have none", eepromAddress, headerI2C, err),
			"check that the board sits on the header", err,
		}
	}
	return &e, nil
}

// panel refuses a record that contradicts itself, since another panel's voltages may harm the glass.
func (e *eeprom) panel() (panel.Panel, error) {
	width, height := int(binary.LittleEndian.Uint16(e[0:])), int(binary.LittleEndian.Uint16(e[2:]))
	inks, variant := inkyInks[e[4]], e[6]
	name, known := inkyPanels[variant]
	if !known {
		return panel.Panel{}, fmt.Errorf("the board's EEPROM names the unknown variant %d, of %dx%d pixels: it is blank, or the board is newer than this program", variant, width, height)
	}
	if variant >= 10 && variant <= 12 && max(width, height) == 212 && min(width, height) == 104 {
		width, height = 250, 122 // these left the factory with the size of the pHAT before them
	}
	p, err := panel.Lookup(name)
	switch long, short := max(p.Width, p.Height), min(p.Width, p.Height); {
	case err != nil:
		return panel.Panel{}, err
	case max(width, height) != long || min(width, height) != short:
		return panel.Panel{}, fmt.Errorf("the board's EEPROM says %dx%d pixels, but its variant %d is %s, of %dx%d", width, height, variant, name, long, short)
	case inks != 0 && inks != p.Glass.Inks && len(p.Glass.Inks.List()) <= 3:
		return panel.Panel{}, fmt.Errorf("the board's EEPROM says that the inks are %v, but its variant %d is %s", inks, variant, name)
	}
	return p, nil
}
