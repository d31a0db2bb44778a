package fetch

import (
	"fmt"
	"time"
)

// meter reports a download's progress in whole lines, which suit a terminal and a log alike.
type meter struct {
	client      Client
	done, total int64
	alive       func()
	reported    time.Time
}

func (m *meter) Write(data []byte) (int, error) {
	m.alive()
	m.done += int64(len(data))
	if time.Since(m.reported) < m.client.Patience/15 {
		return len(data), nil
	}
	m.reported = time.Now()
	if m.total > 0 {
		m.client.sayf("  %s of %s (%d%%)\n", size(m.done), size(m.total), 100*m.done/m.total)
	} else {
		m.client.sayf("  %s\n", size(m.done))
	}
	return len(data), nil
}

func size(bytes int64) string {
	switch {
	case bytes >= 1<<30:
		return fmt.Sprintf("%.1f GiB", float64(bytes)/(1<<30))
	case bytes >= 1<<20:
		return fmt.Sprintf("%.1f MiB", float64(bytes)/(1<<20))
	case bytes >= 1<<10:
		return fmt.Sprintf("%.1f KiB", float64(bytes)/(1<<10))
	}
	return fmt.Sprintf("%d bytes", bytes)
}
