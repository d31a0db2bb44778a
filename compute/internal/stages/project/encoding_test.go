package project

import (
	"math"
	"reflect"
	"testing"
)

func TestStoredContrastComesBackWholeOrNotAtAll(t *testing.T) {
	list := func(first float64) []Range { return []Range{{first, -2, 3, -4, 5}, {0.1, 0.2, 0.3, 0.4, math.Inf(1)}} }
	for _, stored := range []Contrast{{}, {AgeAnswers{list(1), list(2), nil, list(3)}, list(4), list(5), 6}} {
		data, _ := stored.GobEncode()
		var loaded Contrast
		if err := loaded.GobDecode(data); err != nil || !reflect.DeepEqual(loaded, stored) {
			t.Errorf("%v came back as %v, with the error %v", stored, loaded, err)
		}
		for size := range data {
			if loaded.GobDecode(data[:size]) == nil {
				t.Errorf("the first %d of %d bytes were taken for the whole", size, len(data))
			}
		}
	}
}
