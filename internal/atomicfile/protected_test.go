//go:build unix

package atomicfile

import (
	"os"
	"syscall"
	"testing"
)

func TestProtectedFileStays(t *testing.T) {
	start(t, 0o444)
	if os.Geteuid() == 0 { // who may write to any file
		const nobody = 65534
		must(t, os.Chmod(".", 0o777))
		must(t, syscall.Seteuid(nobody))
		defer func() { must(t, syscall.Seteuid(0)) }()
	}
	if err := Write(File{Path: "a"}); err == nil {
		t.Error("got no error")
	}
	wantFolder(t, "a=old")
}
