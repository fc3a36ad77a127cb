package look

// resized returns n elements of any content, in the memory of s if it has room.
func resized[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n)
	}
	return s[:n]
}

// zeroed returns n zeros, in the memory of s if it has room.
func zeroed[T any](s []T, n int) []T {
	s = resized(s, n)
	clear(s)
	return s
}

func fillAll[T any](part []T, value T) {
	const short = 32 // beyond this, copying is quicker
	head := part[:min(len(part), short)]
	for i := range head {
		head[i] = value
	}
	for n := short; n < len(part); n *= 2 {
		copy(part[n:], part[:n])
	}
}

func roundUp(n, unit int) int { return (n + unit - 1) / unit * unit }
