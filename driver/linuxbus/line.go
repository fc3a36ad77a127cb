package linuxbus

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"syscall"
	"unsafe"
)

// consumerName is how other programs see the lines that a [Bus] holds.
const consumerName = "epdconv"

// SPI0 on the header of a Raspberry Pi.
const (
	headerSPI       = "spidev0."
	headerCE0       = 8
	headerDataLine  = 10
	headerClockLine = 11

	legacySelectHolder = "spi-bcm2835"
)

// line is a GPIO line that has been found. The zero value is none.
type line struct {
	chip   *chip
	offset int
}

func (l line) String() string {
	if l.chip.isHeader() {
		return fmt.Sprintf("GPIO%d", l.offset)
	}
	if name := l.chip.lines[l.offset].name.String(); name != "" {
		return name
	}
	return fmt.Sprintf("line %d of %s", l.offset, l.chip.name)
}

func (l line) holder() (name string, held bool) {
	info := &l.chip.lines[l.offset]
	return info.consumer.String(), info.flags&gpioFlagUsed != 0
}

// isOurs reports whether a [Bus] holds the line, in any process.
func (l line) isOurs() bool {
	return l.chip != nil && l.chip.lines[l.offset].consumer.String() == consumerName
}

// isChipSelect knows the labels of the SPI core, such as "spi0 CS0", and of the
// Raspberry Pi's own driver.
func (l line) isChipSelect() bool {
	name, held := l.holder()
	return held && (strings.HasPrefix(name, "spi") && strings.Contains(name, " CS") || name == legacySelectHolder)
}

// available reports why the line must not be claimed beside an SPI device.
func (l line) available(node string) error {
	const elsewhere = "wire this signal to another pin"
	name, held := l.holder()
	switch {
	case l.isChipSelect():
		return &problem{fmt.Sprintf("%v is the kernel's chip select (%s)", l, name), elsewhere, syscall.EBUSY}
	case l.chip.label == pi4Header && l.offset == pi4FlashSelect:
		return &problem{fmt.Sprintf("%v selects the boot flash, which a panel's commands could erase", l), elsewhere, syscall.EBUSY}
	case l.chip.isHeader() && strings.HasPrefix(node, headerSPI) && (l.offset == headerDataLine || l.offset == headerClockLine):
		// The kernel may grant these, and take them from the SPI controller for good.
		return &problem{fmt.Sprintf("%v is the data or clock line of %s", l, node), elsewhere + ", and give its GPIO number, not its place on the header", syscall.EBUSY}
	case held && name != "":
		return l.heldBy(fmt.Sprintf("%q", name))
	case held:
		return l.heldBy("the kernel")
	}
	return nil
}

func (l line) heldBy(holder string) error {
	return &problem{fmt.Sprintf("%v is held by %s", l, holder), "stop the program or remove the overlay that uses it, or use another pin", syscall.EBUSY}
}

// wiring holds the line of each role, or the reason why there is none to claim.
type wiring struct {
	lines  [roleCount]line
	faults [roleCount]error
	// kernelSelect is the chip select, if the kernel is seen to drive it.
	kernelSelect line
}

func (s survey) wire(c Config, node string) (w wiring) {
	pins := c.pins()
	dual := c.SecondSelect != ""
	if !dual {
		selection, err := s.chooseSelect(c.Select, node)
		pins[selectPin], w.kernelSelect, w.faults[selectPin] = selection.pin, selection.byKernel, err
	}
	for r := range roleCount {
		if pins[r] == "" {
			continue
		}
		l, err := s.find(pins[r])
		switch twin := slices.Index(w.lines[:r], l); {
		case err != nil:
			w.faults[r] = err
		case twin >= 0:
			w.faults[r] = sharedPinError(role(twin), r, l.String())
		case dual && r >= selectPin && (l.isChipSelect() || l.selects(node)):
			w.faults[r] = l.neededFromKernel()
		default:
			w.lines[r], w.faults[r] = l, l.available(node)
		}
	}
	return w
}

// claimedLine is a line that is ours until it is released.
type claimedLine struct {
	line
	kernel kernel
	fd     int
}

// claim makes the line an input for BUSY, and otherwise an output that is high from
// the first moment, so that the supply, reset and chip select never dip.
func (l line) claim(k kernel, r role, busyPullUp bool) (*claimedLine, error) {
	fd, err := openNode(k, l.chip.path, "gpio")
	if err != nil {
		return nil, err
	}
	defer func() { _ = k.close(fd) }()
	request := gpioLineRequest{numLines: 1, config: gpioLineConfig{flags: gpioFlagInput}}
	request.offsets[0] = uint32(l.offset)
	copy(request.consumer[:], consumerName)
	if r != busy {
		request.config.flags, request.config.numAttrs = gpioFlagOutput, 1
		request.config.attrs[0] = gpioLineConfigAttribute{gpioLineAttribute{id: gpioAttrOutputValues, values: 1}, 1}
	} else if busyPullUp {
		request.config.flags |= gpioFlagPullUp
	}
	switch err := k.ioctl(fd, gpioGetLine, unsafe.Pointer(&request)); {
	case errors.Is(err, syscall.EBUSY):
		return nil, l.heldBy("another user")
	case err != nil:
		return nil, fmt.Errorf("cannot claim %v: %w", l, err)
	}
	return &claimedLine{l, k, int(request.fd)}, nil
}

func (l *claimedLine) set(high bool) error {
	values := gpioLineValues{mask: 1}
	if high {
		values.bits = 1
	}
	if err := l.kernel.ioctl(l.fd, gpioSetValues, unsafe.Pointer(&values)); err != nil {
		return fmt.Errorf("cannot drive %v: %w", l.line, err)
	}
	return nil
}

func (l *claimedLine) get() (high bool, err error) {
	values := gpioLineValues{mask: 1}
	err = l.kernel.ioctl(l.fd, gpioGetValues, unsafe.Pointer(&values))
	return values.bits&1 != 0, err
}

func (l *claimedLine) release() error { return l.kernel.close(l.fd) }
