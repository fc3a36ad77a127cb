package server

import (
	"context"
	"sync"
)

// A room is the memory for uploads in progress. Unlike a semaphore it has no queue, in
// which a small upload would stand behind a large one that waits for a slow one.
type room struct {
	mostSpare int64

	mu       sync.Mutex
	free     int64
	released chan struct{} // closed at the next release
}

// newRoom returns room for one and a half times the largest upload.
func newRoom(l Limits) *room {
	return &room{mostSpare: l.Bytes / 4, free: l.heldBytes(), released: make(chan struct{})}
}

// Acquire waits until n bytes are free, and half as many again. So however slow the uploads
// in progress are, they leave room for a much smaller one.
func (r *room) Acquire(ctx context.Context, n int64) error {
	for {
		r.mu.Lock()
		fits, released := n+min(n/2, r.mostSpare) <= r.free, r.released
		if fits {
			r.free -= n
		}
		r.mu.Unlock()
		if fits {
			return nil
		}
		select {
		case <-released:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

func (r *room) Release(n int64) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.free += n
	close(r.released)
	r.released = make(chan struct{})
}
