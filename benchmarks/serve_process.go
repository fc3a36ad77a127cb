package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"strings"
)

const (
	serveToken      = "token-of-the-benchmark"
	listeningPrefix = "listening on http://"
)

var serveArgs = []string{"serve", "--listen", "127.0.0.1:0"}

// served is a server in a process of its own.
type served struct {
	process *exec.Cmd
	address string
}

// startServer returns once a program has said where it listens.
func startServer(p program) (*served, error) {
	process := exec.Command(p.args[0], p.args[1:]...)
	process.Env = append(append(os.Environ(), p.env...), "EPDCONV_TOKEN="+serveToken)
	stderr, err := process.StderrPipe()
	if err == nil {
		err = process.Start()
	}
	if err != nil {
		return nil, err
	}
	s := &served{process: process}
	line, _ := bufio.NewReader(stderr).ReadString('\n')
	address, ok := strings.CutPrefix(strings.TrimSuffix(line, "/\n"), listeningPrefix)
	if !ok {
		_ = s.stop() // it has most likely ended
		return nil, fmt.Errorf("%s did not start to listen: %s", p.name, line)
	}
	go func() { _, _ = io.Copy(io.Discard, stderr) }()
	s.address = address
	return s, nil
}

func (s *served) stop() error {
	err := s.process.Process.Kill()
	_ = s.process.Wait() // which reports the kill
	return err
}

func (s *served) do(method, path string, body []byte) (*http.Response, error) {
	request, err := http.NewRequest(method, "http://"+s.address+path, bytes.NewReader(body))
	if err != nil {
		return nil, err
	}
	request.Header.Set("Authorization", "Bearer "+serveToken)
	return http.DefaultClient.Do(request)
}

func (s *served) request(method, path string, body []byte) (status int, answer []byte, err error) {
	response, err := s.do(method, path, body)
	if err != nil {
		return 0, nil, err
	}
	defer response.Body.Close()
	answer, err = io.ReadAll(response.Body)
	return response.StatusCode, answer, err
}

func (s *served) upload(photo []byte) (id string, err error) {
	status, answer, err := s.request(http.MethodPost, "/ui/pictures", photo)
	var kept struct{ ID string }
	if err == nil && json.Unmarshal(answer, &kept) != nil {
		err = fmt.Errorf("the upload got status %d: %s", status, answer)
	}
	return kept.ID, err
}
