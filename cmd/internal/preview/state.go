package preview

import (
	"crypto/rand"
	"sync"
)

// state is what open pages should be showing.
type state struct {
	// Build changes whenever pages need to reload, also from one run of the server to the next.
	Build  string `json:"build"`
	Status string `json:"status"`
	// report is the last good one, or nil.
	report  *report
	failure string
	// outdated is closed when another state takes over.
	outdated chan struct{}
}

type server struct {
	mutex sync.RWMutex
	state state
}

func newServer() *server {
	return &server{state: state{Build: rand.Text(), outdated: make(chan struct{})}}
}

func (s *server) current() state {
	s.mutex.RLock()
	defer s.mutex.RUnlock()
	return s.state
}

func (s *server) update(change func(*state)) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	change(&s.state)
	close(s.state.outdated)
	s.state.outdated = make(chan struct{})
}

func (s *server) SetStatus(status string) { s.update(func(s *state) { s.Status = status }) }

func (s *server) replace(fresh *report) (former *report) {
	s.update(func(s *state) {
		former = s.report
		s.Build, s.report, s.failure = rand.Text(), fresh, ""
	})
	return former
}

func (s *server) fail(err error) {
	s.update(func(s *state) { s.Build, s.Status, s.failure = rand.Text(), "", err.Error() })
}
