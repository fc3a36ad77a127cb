package atomicfile

import (
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// start moves into a new folder with one file, "a", that holds "old".
func start(t *testing.T, mode os.FileMode) {
	t.Helper()
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("a", []byte("old"), mode))
}

// wantFolder checks every entry, so it also notices a stray temporary file.
func wantFolder(t *testing.T, want string) {
	t.Helper()
	entries, err := os.ReadDir(".")
	must(t, err)
	var got []string
	for _, e := range entries {
		data, err := os.ReadFile(e.Name())
		must(t, err)
		got = append(got, e.Name()+"="+string(data))
	}
	if strings.Join(got, " ") != want {
		t.Errorf("the folder holds %v, want %s", got, want)
	}
}

func TestWriteCreatesAndReplaces(t *testing.T) {
	start(t, 0o600)
	must(t, Write(File{"a", []byte("1")}, File{"b", []byte("2")}))
	must(t, WriteDurably(File{"c", []byte("3")}))
	wantFolder(t, "a=1 b=2 c=3")
	info, err := os.Stat("a")
	must(t, err)
	if runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
		t.Errorf("the permissions became %v", info.Mode())
	}
}

func TestFailureTouchesNothing(t *testing.T) {
	for path, want := range map[string]string{"absent/b": "create the folder absent first", ".": "it is a folder", "": "no name"} {
		start(t, 0o600)
		err := Write(File{"a", []byte("new")}, File{Path: path})
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), ".epdconv-") {
			t.Errorf("%q: got the error %v, want one with %q", path, err, want)
		}
		wantFolder(t, "a=old")
	}
}

func TestLinksAreFollowed(t *testing.T) {
	start(t, 0o600)
	if err := os.Symlink("a", "to-a"); err != nil {
		t.Skip(err)
	}
	must(t, os.Symlink("b", "to-b"))
	must(t, os.Symlink("to-b", "via"))
	must(t, Write(File{"to-a", []byte("1")}, File{"via", []byte("2")}))
	wantFolder(t, "a=1 b=2 to-a=1 to-b=2 via=2")
}

func TestLinkInLinkedFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll("real/sub", 0o700))
	if err := os.Symlink("real/sub", "short"); err != nil || runtime.GOOS == "windows" {
		t.Skip("links with Unix's meaning of .. are not available")
	}
	must(t, os.Symlink("../a", "short/link"))
	must(t, WriteDurably(File{"short/link", []byte("new")}))
	if got, err := os.ReadFile("real/a"); string(got) != "new" {
		t.Errorf("the target holds %q (error: %v)", got, err)
	}
}

func TestPipeIsWrittenInPlace(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("the pipe is named through Linux's /dev/fd")
	}
	r, w, err := os.Pipe()
	must(t, err)
	defer r.Close()
	must(t, Write(File{fmt.Sprint("/dev/fd/", w.Fd()), []byte("new")}))
	must(t, w.Close())
	if got, err := io.ReadAll(r); string(got) != "new" {
		t.Errorf("the pipe gave %q (error: %v)", got, err)
	}
}
