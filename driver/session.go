package driver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/epdconv/epdconv/panel"
)

// phase is what is known about the controller.
type phase uint8

const (
	unknown    phase = iota // perhaps asleep, and then deaf to all but a reset
	powered                 // listening, with its high voltages perhaps on
	refreshing              // driving the glass, which must not be cut short
	unpowered               // listening, with its high voltages off
)

// A session lasts from waking the controller until it sleeps again.
type session struct {
	link
	panel *panel.Panel
	phase phase
	// identified says that BUSY has idled as the panel's family does.
	identified bool
}

// awake wakes the controller for work. Whatever comes of that, and even if ctx is
// cancelled, it then powers the controller down, since high voltage left on harms
// the glass.
func (d *Display) awake(ctx context.Context, work func(*session) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	s := &session{link: d.link, panel: &d.panel}
	err := s.wake(ctx)
	if errors.Is(err, ErrNotIdle) {
		return err
	}
	if err == nil {
		err = work(s)
	}
	if downErr := s.powerDown(context.WithoutCancel(ctx), err); downErr != nil {
		return fmt.Errorf("%w; %w, so unplug it", cmp.Or(err, downErr), ErrStillPowered)
	}
	return err
}

func (s *session) wake(ctx context.Context) error {
	err := s.reset(ctx)
	if err == nil {
		s.phase, s.identified = powered, true
	}
	return err
}

// refresh starts a refresh and sees it through, whatever becomes of ctx.
func (s *session) refresh(ctx context.Context, pr *program) error {
	ctx = context.WithoutCancel(ctx)
	s.phase = refreshing
	if err := s.run(ctx, pr.start); err != nil {
		return err
	}
	if err := s.expectBusy(ctx, "the refresh command"); err != nil {
		return err
	}
	if err := s.wait(ctx); err != nil {
		return err
	}
	s.phase = powered
	if s.panel.Controller.Family == panel.SSD && pr.stages()&ssdAnalogOff != 0 {
		s.phase = unpowered
	}
	return nil
}

// powerDown follows work that ended with cause. It tries in good order, and if
// that fails, by force.
func (s *session) powerDown(ctx context.Context, cause error) error {
	switch {
	case errors.Is(cause, ErrBusyStuck):
		s.phase = unknown
	case s.phase == refreshing && (errors.Is(cause, ErrBusyMissing) || s.wait(ctx) != nil):
		// BUSY is of no help, so give the refresh all the time that it may need.
		_ = s.pause(ctx, s.timeout)
		s.phase = unknown
	}
	steps := s.panel.Sleep
	if s.phase != unpowered {
		// Work that was cut short may have left the controller busy, and so deaf.
		steps = slices.Concat(panel.Sequence{waitStep}, s.panel.PowerOff, steps)
	}
	if s.phase != unknown && s.run(ctx, steps) == nil {
		return nil
	}
	return s.forceDown(ctx)
}

// forceDown starts again from a reset, which by itself turns the high voltages
// off, and takes every step whatever became of the one before.
func (s *session) forceDown(ctx context.Context) error {
	err := s.wake(ctx)
	if errors.Is(err, ErrNotIdle) && !s.identified {
		return err
	}
	if errors.Is(err, ErrNotIdle) {
		err = fmt.Errorf("%s %w after a reset", s.busyPin(), ErrBusyStuck)
	}
	s.timeout = answerTime
	for _, step := range slices.Concat(s.panel.PowerOff, s.panel.Sleep) {
		if step.Action == panel.Wait {
			// BUSY may be wrong, and a controller that is still busy ignores the sleep command.
			err = cmp.Or(err, s.pause(ctx, answerTime))
		}
		err = cmp.Or(err, s.run(ctx, panel.Sequence{step}))
	}
	return err
}
