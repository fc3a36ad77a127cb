package raster

import (
	"context"
	"image"
	"image/draw"
	"sync"
)

// Cached returns a Source that keeps the picture as it last scaled it. Rendering it again
// with only another tone or background then decodes nothing, and gives the same pixels.
func (s *Source) Cached() *Source {
	if s == nil {
		return nil
	}
	cached := *s
	cached.cache = new(cache)
	return &cached
}

type cache struct {
	mutex sync.Mutex
	key   fittingKey
	last  *fitting
}

// A fittingKey is all that a fitting depends on, besides its source.
type fittingKey struct {
	frame  image.Point
	mirror transform
	fit    Fit
	filter Filter
	focus  Focus
}

// recall is [Source.fit] by way of the cache, if there is one.
func (s *Source) recall(ctx context.Context, frame image.Point, mirror transform, opts *Options) (*fitting, error) {
	c := s.cache
	if c == nil {
		return s.fit(ctx, frame, mirror, opts)
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if key := (fittingKey{frame, mirror, opts.Fit, opts.Filter, opts.Focus}); c.last == nil || c.key != key {
		f, err := s.fit(ctx, frame, mirror, opts)
		if err != nil || ctx.Err() != nil { // a fitting that was cut short is not whole
			return f, err
		}
		c.key, c.last = key, f.clone()
		return f, nil
	}
	return c.last.clone(), nil
}

func (f *fitting) clone() *fitting {
	copied := *f
	copied.picture = image.NewRGBA(f.picture.Rect)
	draw.Draw(copied.picture, f.picture.Rect, f.picture, f.picture.Rect.Min, draw.Src)
	return &copied
}
