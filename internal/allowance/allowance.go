// Package allowance lets a caller rule on a decoder's memory before that is allocated.
// Only the decoder knows what a file needs: it depends on the format, its variant and the
// size that is wanted.
package allowance

import "context"

type key struct{}

// With returns a context under which [Ask] calls grant, which may wait or refuse.
func With(ctx context.Context, grant func(bytes int64) error) context.Context {
	return context.WithValue(ctx, key{}, grant)
}

// Ask returns an error if work under ctx may not allocate so many bytes.
func Ask(ctx context.Context, bytes int64) error {
	if grant, ok := ctx.Value(key{}).(func(int64) error); ok {
		return grant(bytes)
	}
	return nil
}

// Unlimited returns a context under which [Ask] allows all.
func Unlimited(ctx context.Context) context.Context {
	return With(ctx, func(int64) error { return nil })
}

// Counts reports whether a caller keeps count of the memory under ctx. It takes that to be
// free when the work returns, so nothing may be left running.
func Counts(ctx context.Context) bool { return ctx.Value(key{}) != nil }
