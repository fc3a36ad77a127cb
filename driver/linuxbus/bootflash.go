package linuxbus

import (
	"cmp"
	"errors"
	"io/fs"
	"path"
	"slices"
	"strings"
	"syscall"
)

// A Raspberry Pi 4 or 5 keeps its bootloader in a flash chip on SPI. Panels are sent 06
// and later 60, which such a chip takes for write-enable and chip-erase.
const (
	// On a Pi 5, 500 or Compute Module 5 it is on bus 10, even with SPI turned off.
	bootFlashName = "spidev10.0"
	pi5Processor  = "brcm,bcm2712"
	pi5Header     = "pinctrl-rp1"

	// On a Pi 4, 400 or Compute Module 4, an overlay moves bus 0 to it from the header.
	pi4Processor   = "brcm,bcm2711"
	pi4Header      = "pinctrl-bcm2711"
	pi4FlashSelect = 43
)

var compatiblePaths = []string{"/proc/device-tree/compatible", "/sys/firmware/devicetree/base/compatible"}

// refuseBootFlash reports an error if device is, or may be, the boot flash. It does not
// open the device, and looks at every GPIO chip, whichever the wiring names.
func refuseBootFlash(k kernel, device string) error {
	if leadsToBootBus(k, device) {
		return refusePi5Flash(k, device)
	}
	if mayBeOnBusZero(k, device) {
		return refusePi4Flash(k, device)
	}
	return nil
}

func refusePi5Flash(k kernel, device string) error {
	const harm = "the boot flash of a Raspberry Pi 5, and a panel's commands could erase it"
	header, unreadable := findChip(k, pi5Header)
	switch tree := compatible(k); {
	case header != nil || strings.Contains(tree, pi5Processor):
		return &problem{detail: device + " is " + harm, cure: "name the device that the panel is wired to; if that is missing, " + enableSPI}
	case tree == "" && unreadable != nil:
		return mayBe(device, harm, unreadable)
	}
	return nil
}

func refusePi4Flash(k kernel, device string) error {
	const harm = "on the bus of the boot flash of a Raspberry Pi 4, and a panel's commands could erase that"
	header, unreadable := findChip(k, pi4Header)
	// These last, and are usual on hosts with no device tree. Any other fault may have
	// passed when the pins are sought.
	lasting := []error{nil, fs.ErrPermission, fs.ErrNotExist, syscall.EINVAL, syscall.ENOTTY}
	failed := !slices.ContainsFunc(lasting, func(kind error) bool { return errors.Is(unreadable, kind) })
	switch tree := compatible(k); {
	case header == nil && strings.Contains(tree, pi4Processor), tree == "" && failed:
		return mayBe(device, harm, cmp.Or[error](unreadable, &problem{detail: "none is labelled " + pi4Header, cure: "in a container, pass that chip in"}))
	case header != nil && len(header.lines) > pi4FlashSelect && (line{header, pi4FlashSelect}).isChipSelect():
		return &problem{detail: device + " is " + harm, cure: "remove dtoverlay=spi-gpio40-45 from /boot/firmware/config.txt, and reboot"}
	}
	return nil
}

func mayBe(device, harm string, unknown error) error {
	return &problem{device + " may be " + harm, "the GPIO chips would tell, but: " + unknown.Error(), unknown}
}

// leadsToBootBus reports whether device is [bootFlashName] under any name. Each test
// covers for the others, since a container may lack sysfs or the usual node.
func leadsToBootBus(k kernel, device string) bool {
	return path.Base(device) == bootFlashName || nodeName(k, device) == bootFlashName || sameDevice(k, device, "/dev/"+bootFlashName)
}

// mayBeOnBusZero is false only for a device that is seen to be on another bus.
func mayBeOnBusZero(k kernel, device string) bool {
	name := nodeName(k, device)
	return !strings.HasPrefix(name, "spidev") || strings.HasPrefix(name, headerSPI) ||
		slices.ContainsFunc(k.glob("/dev/"+headerSPI+"*"), func(node string) bool { return sameDevice(k, device, node) })
}

func sameDevice(k kernel, a, b string) bool {
	number := k.deviceNumber(a)
	return number != "" && number == k.deviceNumber(b)
}

// compatible returns what the device tree calls the board and its processor, or "".
func compatible(k kernel) (names string) {
	for _, file := range compatiblePaths {
		text, _ := k.readFile(file)
		names += string(text)
	}
	return names
}

// findChip returns the GPIO chip with a label, or nil; and why it may have been missed.
func findChip(k kernel, label string) (found *chip, unreadable error) {
	paths := k.glob("/dev/gpiochip*")
	if len(paths) == 0 {
		return nil, errNoChips
	}
	for _, path := range paths {
		c, err := readChip(k, path)
		if err == nil && c.label == label {
			return c, nil
		}
		unreadable = cmp.Or(unreadable, err)
	}
	return nil, unreadable
}
