package yamlfile

import (
	"fmt"
	"strings"
	"testing"
)

// summary reads a small format that uses every accessor.
func summary(file string) (string, error) {
	top, err := Parse([]byte(file), 2)
	if err != nil {
		return "", err
	}
	var parts []any
	for _, item := range top.Need("items").List("item") {
		m := item.Map()
		parts = append(parts, m.Need("name", "title").Text(), m.Or("1", "max_size").Int(1, 9), m.Or("no", "bold").Bool())
		m.Close()
	}
	top.Close()
	return fmt.Sprintln(parts...), top.Err()
}

func TestReads(t *testing.T) {
	for file, want := range map[string]string{
		"items: [{name: 007}]": "007 1 false",
		"\ufeffversion: 2\r\nItems:\r\n- {TITLE: no, max-size: 09}\r\n":    "no 9 false",
		"---\nitems: [{name: 1.50, bold: True}]\n---\n":                    "1.50 1 true",
		"items:\n- &a {name: a, bold: yes}\n- {<<: *a, name: b}\n- *a":     "a 1 true b 1 true a 1 true",
		"items: [{name: café}] # a comment in Windows-1252, \x80 and all ": "café 1 false",
	} {
		if got, err := summary(file); err != nil || got != want+"\n" {
			t.Errorf("%q gives %q and %v, want %q", file, got, err, want)
		}
	}
}

func TestMistakes(t *testing.T) {
	for file, want := range map[string]string{
		"# nothing":                            "empty",
		"just words":                           "line 1: the file: expected keys",
		"version: 3\nnew: 1":                   "line 1: version: 3 is from a later epdconv",
		"items:\n- name: a\n- nmae: b":         `line 3: item 2 has the unknown key "nmae": use name, title`,
		"items:\n- bold: no":                   "line 2: item 1: the key name is missing",
		"items:\n- name: a\n  Name: b":         "line 3: Name: it is on line 2 already",
		"items:\n- name: a\n  title: b":        "line 3: title: it means the same as name",
		"items:\n- name: a\n  max_size: 10":    `line 3: max_size: "10" is not a whole number from 1 to 9`,
		"items:\n- name: a\n  bold: maybe":     "line 3: bold:",
		"items:\n- name: {{.a}}":               "put quotes",
		"items:\n- name: {{.a}} each":          "put quotes",
		"items:\n\t- name: a":                  "not tabs",
		"items: a":                             "line 1: items: expected a list",
		"items: []\n---\nitems: []":            "line 2: a second document",
		"items:\n- &a {name: a, <<: *a}\n- *a": "line 2",
	} {
		if _, err := summary(file); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", file, err, want)
		}
	}
}
