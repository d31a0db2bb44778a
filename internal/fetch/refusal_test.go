package fetch

import (
	"net/http"
	"strings"
	"testing"
	"time"
)

func tooMany(retryAfter string) answer {
	return func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Retry-After", retryAfter)
		w.WriteHeader(http.StatusTooManyRequests)
	}
}

func TestTheServersPauseIsKept(t *testing.T) {
	f := serve(t, tooMany("1"), whole)
	start := time.Now()
	f.mustFetch(t)
	if waited := time.Since(start); waited < time.Second || !strings.Contains(f.said.String(), "trying again in 1s") {
		t.Errorf("waited %v, and said %s", waited, f.said.String())
	}
}

func TestALongPauseEndsTheDownload(t *testing.T) {
	f := serve(t, tooMany("3600"), whole)
	err := f.Fetch(t.Context(), f.file, f.dir)
	if err == nil || !strings.Contains(err.Error(), "asks not to be tried again for 1h0m0s") || f.requests.Load() != 1 {
		t.Errorf("%v, after %d requests", err, f.requests.Load())
	}
}

func TestRetryAfterIsSecondsOrADate(t *testing.T) {
	for text, want := range map[string]time.Duration{
		"120": 2 * time.Minute, "Fri, 31 Dec 1999 23:59:59 GMT": 59 * time.Second, "Fri, 31 Dec 1999 23:00:00 GMT": 0,
		"": 0, "-5": 0, "soon": 0, "99999999999999999999": (1<<32 - 1) * time.Second,
	} {
		header := http.Header{"Retry-After": {text}, "Date": {"Fri, 31 Dec 1999 23:59:00 GMT"}}
		if got := retryAfter(header); got != want {
			t.Errorf("%q asks for %v, want %v", text, got, want)
		}
	}
}
