package forecast

import (
	"encoding/binary"
	"math"
	"sync"
)

// OriginsMemo keeps the work that the fits of a series at different origins have in common. It may be used concurrently.
//
// It finds work by the very numbers that went in, so a fit gets only what it would have made of its own history.
type OriginsMemo struct{ done sync.Map }

// SharedByOrigins does work once for some inputs. The name must hold everything else
// that the work depends on, and the result must not be changed. A nil memo keeps nothing.
func SharedByOrigins[T any](m *OriginsMemo, name string, inputs [][]float64, work func() (T, error)) (T, error) {
	if m == nil {
		return work()
	}
	size := 0
	for _, values := range inputs {
		size += 8 * (1 + len(values))
	}
	encoded := make([]byte, 0, size)
	for _, values := range inputs {
		encoded = binary.LittleEndian.AppendUint64(encoded, uint64(len(values)))
		for _, value := range values {
			encoded = binary.LittleEndian.AppendUint64(encoded, math.Float64bits(value))
		}
	}
	once, _ := m.done.LoadOrStore([2]string{name, string(encoded)}, sync.OnceValues(work))
	return once.(func() (T, error))()
}
