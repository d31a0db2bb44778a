//go:build unix

package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"regexp"
	"time"
)

func (b *bench) preview() []row {
	b.startReport(analysisOf(b.simulate(b.previewed), ""))
	wait, err := b.awaitPreview()
	b.check(err)
	return []row{{
		fmt.Sprintf("`serve` on %d series, cold", b.previewed),
		fmt.Sprintf("The headline after %.1f s", wait.Seconds()), "10 s or less", wait <= 10*time.Second,
	}}
}

// awaitPreview is the time from the start of the program to its first front page.
func (b *bench) awaitPreview() (time.Duration, error) {
	command := exec.Command(b.program, "serve", "--config", b.report("site.yaml"), "--jobs", "2", "--port", "0")
	messages, err := command.StderrPipe()
	start := time.Now()
	if err := errors.Join(err, command.Start()); err != nil {
		return 0, err
	}
	defer func() {
		_ = command.Process.Signal(os.Interrupt)
		_ = command.Wait()
	}()
	first, _ := bufio.NewReader(messages).ReadString('\n')
	go func() { _, _ = io.Copy(io.Discard, messages) }()
	address := regexp.MustCompile(`http://\S+`).FindString(first)
	for {
		response, err := http.Get(address)
		if err != nil {
			return 0, fmt.Errorf("%s: %w", first, err)
		}
		_ = response.Body.Close()
		if response.StatusCode == http.StatusOK {
			return time.Since(start), nil
		}
		if response.StatusCode != http.StatusServiceUnavailable {
			return 0, fmt.Errorf("the preview gave %s", response.Status)
		}
	}
}
