package codec

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"io"

	"github.com/epdconv/epdconv/internal/allowance"
	"github.com/epdconv/epdconv/raster/internal/fault"
)

// This file makes the decoders of other packages stop on demand and fail cleanly.

// runDecoder runs a decoder on a file. Decoders word a missing tail in many ways,
// so a failure counts as that whenever the decoder ran into the file's end.
func runDecoder[T any](ctx context.Context, file []byte, decode func(io.Reader) (T, error)) (T, error) {
	r := &endWatcher{file: bytes.NewReader(file)}
	result, err := catchPanic(func() (T, error) { return decode(StopReader(ctx, r)) })
	if err != nil && r.hitEnd {
		err = fault.ErrCutShort
	}
	return result, err
}

// Detach runs a decoder that cannot be interrupted. If ctx ends first, Detach
// returns at once and leaves the decoder to finish in the background, unless
// an [allowance] counts its memory.
func Detach(ctx context.Context, decode func() (image.Image, error)) (image.Image, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if allowance.Counts(ctx) {
		m, err := catchPanic(decode)
		return m, cmp.Or(ctx.Err(), err)
	}
	var m image.Image
	done := make(chan error, 1)
	go func() {
		var err error
		m, err = catchPanic(decode)
		done <- err
	}()
	select {
	case err := <-done:
		return m, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// catchPanic turns a panic into an error, as not all decoders bear every damaged file.
func catchPanic[T any](decode func() (T, error)) (result T, err error) {
	defer func() {
		if p := recover(); p != nil {
			err = fmt.Errorf("the decoder failed: %v", p)
		}
	}()
	return decode()
}

// StopReader returns a reader that fails once ctx has ended.
func StopReader(ctx context.Context, r io.Reader) io.Reader { return stopReader{ctx.Err, r} }

type stopReader struct {
	stopped func() error
	r       io.Reader
}

func (s stopReader) Read(p []byte) (int, error) {
	if err := s.stopped(); err != nil {
		return 0, err
	}
	return s.r.Read(p)
}

// An endWatcher notes attempts to read past the end of a file.
type endWatcher struct {
	file   *bytes.Reader
	hitEnd bool
}

func (w *endWatcher) Read(p []byte) (int, error) {
	n, err := w.file.Read(p)
	w.hitEnd = w.hitEnd || errors.Is(err, io.EOF)
	return n, err
}
