package secret_test

import (
	"path/filepath"
	"testing"

	"github.com/epdconv/epdconv/internal/secret"
)

func TestMistypedURLs(t *testing.T) {
	for path, want := range map[string]bool{
		"nas:8080/a.png": true, "127.0.0.1:80/a.png": true, "bob:word@nas/a.png": true, "nas/a.png?key=word": true,
		"<https://nas/a.png>": true, "https//nas/a.png": true, "http;//nas": true,
		"photos/": false, `C:\photos\a@2x.png`: false, "C:/photos/a@2x.png": false, "shots/12:30/a.png": false, "why?.png": false, "httpd.png": false,
	} {
		if got := secret.IsMistypedURL(path); got != want {
			t.Errorf("%s: got %t", path, got)
		}
	}
}

func TestPathEndsAtWhatIsMissing(t *testing.T) {
	folder := t.TempDir()
	for path, want := range map[string]string{"": "", "a.png": "a.png", "nas.local/private-word/a.png": "nas.local", "word@nas/a.png": "…"} {
		if got := secret.Path(filepath.Join(folder, path)); got != filepath.Join(folder, want) {
			t.Errorf("%s: got %s", path, got)
		}
	}
}

func TestSuspectsAreHidden(t *testing.T) {
	suspects := secret.Suspects("a-rather-long-name-of-a-screen: {key:Hunter_2, quiet: \"23:00-7\", key: *ABCDEFGHIJKLMNOP}")
	got := secret.Hide(`a-rather-long-name-of-a-screen has "key:hunter-2", 23:00-7 and 'ABCDEFGHIJKLMNOP'`, suspects...)
	if want := `a-rather-long-name-of-a-screen has "…", 23:00-7 and '…'`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
