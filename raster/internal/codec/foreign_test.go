package codec

import (
	"context"
	"errors"
	"image"
	"testing"
	"testing/synctest"
	"time"

	"github.com/epdconv/epdconv/internal/allowance"
)

func TestADecoderIsLeftRunningOnlyIfNobodyCountsItsMemory(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for parent, want := range map[context.Context]time.Duration{t.Context(): time.Second, allowance.Unlimited(t.Context()): time.Minute} {
			ctx, cancel := context.WithTimeout(parent, time.Second)
			start := time.Now()
			_, err := Detach(ctx, func() (image.Image, error) {
				time.Sleep(time.Minute)
				return image.Black, nil
			})
			if cancel(); !errors.Is(err, context.DeadlineExceeded) || time.Since(start) != want {
				t.Errorf("got %v after %v, want the deadline after %v", err, time.Since(start), want)
			}
		}
		time.Sleep(time.Minute)
	})
}
