package fetch

import (
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"time"
)

// busyError marks a failure after which the server asked for a pause.
type busyError struct {
	error
	pause time.Duration
}

func askedPause(err error) time.Duration {
	asked, _ := errors.AsType[busyError](err)
	return asked.pause
}

// refusal is the error for any answer but the file.
func (c Client) refusal(response *http.Response) error {
	status := response.StatusCode
	err := fmt.Errorf("the server answered %d %s", status, http.StatusText(status))
	if status < http.StatusInternalServerError && status != http.StatusTooManyRequests && status != http.StatusRequestTimeout {
		return permanentError{err}
	}
	pause := retryAfter(response.Header)
	if pause > c.LongestPause {
		return permanentError{fmt.Errorf("%w, and asks not to be tried again for %v", err, pause)}
	}
	return busyError{err, pause}
}

// retryAfter reads seconds or a date (RFC 9110, section 10.2.3). It is zero for anything else.
func retryAfter(header http.Header) time.Duration {
	text := header.Get("Retry-After")
	seconds, err := strconv.ParseUint(text, 10, 32)
	if err == nil || errors.Is(err, strconv.ErrRange) {
		return time.Duration(seconds) * time.Second
	}
	until, err := http.ParseTime(text)
	if err != nil {
		return 0
	}
	// The server's own clock is the one that its date refers to.
	now, err := http.ParseTime(header.Get("Date"))
	if err != nil {
		now = time.Now().Truncate(time.Second)
	}
	return max(0, until.Sub(now))
}
