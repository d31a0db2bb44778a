package store

import (
	"bytes"
	"encoding/gob"
	"reflect"
	"testing"
)

type shelf map[Entry][]byte

func (s shelf) Get(entry Entry, _ *bytes.Buffer) ([]byte, bool) {
	data, found := s[entry]
	return data, found
}

func (s shelf) Put(entry Entry, data []byte) error {
	s[entry] = data
	return nil
}

type (
	record struct {
		Values []float64
		Extra  any
	}
	first  struct{ Inner any }
	second struct{ Name string }
)

func TestValuesComeBackWhateverWasLoadedBefore(t *testing.T) {
	gob.Register(first{})
	gob.Register(second{})
	s, records := shelf{}, []record{
		{Values: []float64{1}}, {Values: make([]float64, 999)}, {Extra: "text"}, {Extra: first{second{"a"}}}, {Extra: second{"b"}}, {},
	}
	for range 3 {
		for i, want := range records {
			var got record
			var number int
			if err := Save(s, Entry{}, &i, &want); err != nil {
				t.Fatal(err)
			}
			if !Load(s, Entry{}, &number, &got) || number != i || !reflect.DeepEqual(got, want) {
				t.Fatalf("record %d came back as %d, %v", i, number, got)
			}
		}
	}
}

func TestAnEntryThatIsCutShortIsNotLoaded(t *testing.T) {
	s := shelf{}
	if err := Save(s, Entry{}, &record{Values: make([]float64, 200)}); err != nil {
		t.Fatal(err)
	}
	whole := s[Entry{}]
	for length := range whole {
		if Load(shelf{Entry{}: whole[:length]}, Entry{}, new(record)) {
			t.Fatalf("loaded from %d of %d bytes", length, len(whole))
		}
	}
}
