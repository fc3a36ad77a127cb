package linuxbus

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"unsafe"

	"github.com/epdconv/epdconv/internal/enum"
)

// headerLabels are those of the chips behind the header of a Raspberry Pi 5, 4 and
// older. Their numbers change from kernel to kernel.
var headerLabels = []string{pi5Header, pi4Header, "pinctrl-bcm2835"}

var errNoChips = &problem{"there is no /dev/gpiochip*", "use a kernel with the GPIO character device; in a container, pass the chip in", fs.ErrNotExist}

// chip is a GPIO chip as it was when it was surveyed.
type chip struct {
	path, name, label string
	lines             []gpioLineInfo
}

func (c *chip) String() string { return fmt.Sprintf("%s (%s)", c.name, c.label) }

func (c *chip) isHeader() bool { return slices.Contains(headerLabels, c.label) }

func readChip(k kernel, path string) (*chip, error) {
	fd, err := openNode(k, path, "gpio")
	if err != nil {
		return nil, err
	}
	defer func() { _ = k.close(fd) }()
	var info gpioChipInfo
	if err := k.ioctl(fd, gpioGetChipInfo, unsafe.Pointer(&info)); err != nil {
		return nil, &problem{path + " is not a GPIO chip", "name one such as /dev/gpiochip0", err}
	}
	c := &chip{path, info.name.String(), info.label.String(), make([]gpioLineInfo, info.lines)}
	for i := range c.lines {
		c.lines[i].offset = uint32(i)
		switch err := k.ioctl(fd, gpioGetLineInfo, unsafe.Pointer(&c.lines[i])); {
		case errors.Is(err, syscall.EINVAL) || errors.Is(err, syscall.ENOTTY):
			return nil, &problem{"the kernel's GPIO interface is too old", "upgrade to Linux 5.10 or later", err}
		case err != nil:
			return nil, fmt.Errorf("cannot examine line %d of %s: %w", i, path, err)
		}
	}
	return c, nil
}

// survey holds the chips on which pins are sought.
type survey struct {
	chips []*chip
	// unreadable is why a chip is missing, and so the likely reason why a pin is.
	unreadable error
}

// surveyChips finds the chip with a path, name, number or label, or all if wanted is empty.
func surveyChips(k kernel, wanted string) (survey, error) {
	paths := k.glob("/dev/gpiochip*")
	if strings.HasPrefix(wanted, "/") || strings.HasPrefix(wanted, ".") {
		paths, wanted = []string{wanted}, ""
	}
	for _, node := range []string{"/dev/" + wanted, "/dev/gpiochip" + wanted} {
		if slices.Contains(paths, node) {
			paths, wanted = []string{node}, ""
		}
	}
	var s survey
	for _, path := range paths {
		c, err := readChip(k, path)
		s.unreadable = cmp.Or(s.unreadable, err)
		// A Raspberry Pi 5 has a link from the header's former number.
		if err == nil && !slices.ContainsFunc(s.chips, func(seen *chip) bool { return seen.name == c.name }) {
			s.chips = append(s.chips, c)
		}
	}
	if len(s.chips) == 0 {
		return s, s.explain(errNoChips)
	}
	if wanted == "" {
		return s, nil
	}
	others := func(c *chip) bool { return c.label != wanted }
	if chosen := slices.DeleteFunc(slices.Clone(s.chips), others); len(chosen) > 0 {
		return survey{chips: chosen}, nil
	}
	return s, s.explain(&problem{fmt.Sprintf("there is no GPIO chip %q", wanted), "use " + listChips(s.chips), fs.ErrNotExist})
}

func (s survey) explain(missing *problem) error { return cmp.Or[error](s.unreadable, missing) }

func listChips(chips []*chip) string {
	names := make([]string, len(chips))
	for i, c := range chips {
		names[i] = c.String()
	}
	return enum.Or(names)
}

// home returns the chip on which offsets count, or nil if that would be a guess.
func (s survey) home() *chip {
	if i := slices.IndexFunc(s.chips, (*chip).isHeader); i >= 0 {
		return s.chips[i]
	}
	if len(s.chips) == 1 && s.unreadable == nil {
		return s.chips[0]
	}
	return nil
}

func (s survey) find(pin Pin) (line, error) {
	home := s.home()
	offset, ok := pin.offset()
	if digits, named := strings.CutPrefix(strings.ToUpper(string(pin)), "GPIO"); named && home != nil && home.isHeader() {
		// Some kernels name the header's lines after their other uses.
		n, err := strconv.ParseUint(digits, 10, 16)
		offset, ok = int(n), err == nil
	}
	switch {
	case !ok:
		return s.findName(string(pin))
	case home == nil:
		return line{}, s.explain(&problem{detail: fmt.Sprintf("line %d could be on any GPIO chip", offset), cure: "name the chip: " + listChips(s.chips)})
	case offset >= len(home.lines):
		return line{}, &problem{detail: fmt.Sprintf("%v has no line %d", home, offset), cure: fmt.Sprintf("use 0 to %d, or another chip", len(home.lines)-1)}
	}
	return line{home, offset}, nil
}

func (s survey) findName(name string) (line, error) {
	var found []line
	var places []string
	for _, c := range s.chips {
		for offset, info := range c.lines {
			if strings.EqualFold(info.name.String(), name) {
				found, places = append(found, line{c, offset}), append(places, fmt.Sprintf("line %d of %v", offset, c))
			}
		}
	}
	switch len(found) {
	case 0:
		return line{}, s.explain(&problem{detail: fmt.Sprintf("no GPIO line is named %q", name), cure: "take a name, or a chip and a number, from `gpioinfo`"})
	case 1:
		return found[0], nil
	}
	return line{}, &problem{detail: fmt.Sprintf("%q could be %s", name, enum.Or(places)), cure: "name the chip and the line's number"}
}
