package download

import (
	"strings"
	"testing"
)

func TestTextOfACellStaysText(t *testing.T) {
	for text, want := range map[string]string{
		"Lung":                      "Lung",
		"</t> & <f>":                "&lt;/t&gt; &amp; &lt;f&gt;",
		"Zürich\n":                  "Zürich&#xA;",
		"a\x00b\xff":                "a\ufffdb\ufffd",
		"_x0041_x0042_":             "_x005F_x0041_x005F_x0042_",
		strings.Repeat("é", 40_000): strings.Repeat("é", 32_767),
	} {
		if got := string(appendEscaped(nil, text)); got != want {
			t.Errorf("%.20q is written %.40q, want %.40q", text, got, want)
		}
	}
}
