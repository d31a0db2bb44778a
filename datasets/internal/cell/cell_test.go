package cell

import (
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// checkSpellings takes the spellings of each result between bars.
func checkSpellings(t *testing.T, read func(string) (string, error), spellings map[string]string) {
	t.Helper()
	for want, all := range spellings {
		for text := range strings.SplitSeq(all, "|") {
			got, err := read(text)
			if err != nil {
				got = "error"
			}
			if got != want {
				t.Errorf("%q: got %s (%v), want %s", text, got, err, want)
			}
		}
	}
}

func TestAges(t *testing.T) {
	checkSpellings(t, func(text string) (string, error) {
		switch label, err := AgeGroup(text); {
		case label.Total:
			return "total", err
		case label.Unknown:
			return "unknown", err
		default:
			return label.Band.String(), err
		}
	}, map[string]string{
		"0":       "0|<1|< 1 year|Under 1|00 years|unter 1 Jahr|Y_LT1|0-0",
		"37":      "37|37.0|Age 37|37 years|37-Jährige|X37|Y37|３７",
		"0-4":     "0-4|0–4|0 — 4|00-04|0 to 4|Age_0_to_4|age0_4|X0.4|age.0.4|<5|AgeUnder5|0-4 yrs|Aged 0-4 years|[0,5)|0 bis unter 5 Jahre|≤4|4 and under|'0-4|0-4 år|0-4*|0 à 4 ans|0 thru 4",
		"1-4":     "4-Jan|1-Apr|01.04.2024|2024-01-04|45295",
		"5-9":     "5-Sep|9-May|05. Sep|Sep-05|May 9|09/05/2024|5/9/24|2024-09-05 00:00:00|45421|45540|9-mai",
		"10-14":   "Oct-14|14-Oct|Okt 14|01.10.2014|10/1/2014|2014-10-01|41913|45579|Oct 2014",
		"85+":     "85+|85 +|85plus|85 and over|85 years and older|85 or more|Age_85+|Age85AndOver|>=85|≥85|>84|over 85|X85.|85-|85-999|[85,Inf)|Y_GE85|85+ years|85 Jahre und mehr|85 ans et plus|85 & over|85p",
		"total":   "Total|All|All ages|AllAges|All Ages, total|TOTAL|Insgesamt",
		"unknown": "Unknown|Age_Unknown|UNK|Not stated|NS|unknown age",
		"error":   "|-3|9-5|140|3-Mar|45000|young|5.5|1-11 months|<0|28 days|5-9-",
	})
}

func TestYears(t *testing.T) {
	checkSpellings(t, func(text string) (string, error) {
		period, err := Year(text)
		return period.String(), err
	}, map[string]string{
		"1990":      "1990|1990.0|1,990|X1990|Y1990|Year 1990|yr_1990|1990*|1990p|1990 (provisional)|1990 [note 1]|1990 [YR1990]|1990-07-01|31.12.1990|1/1/1990|32874",
		"1998-2002": "1998-2002|1998 – 2002|1998-02|X1998.2002|1998 to 2002|1998_2002",
		"error":     "|90|58-62|1990.5|1990+|2002-1998|1990-03-17|2019/20|1990-80|19x8",
	})
}

func TestSexes(t *testing.T) {
	checkSpellings(t, Sex, map[string]string{
		"male": "male|Males|MEN|M|m.|1|1.0|männlich|Hommes|ｍａｌｅ", "female": "Female|women|F|W|2|weiblich",
		"both": "Both|Both sexes|Persons|All|Total|T|Male and female|M+F", "error": "0|3|mal|Unknown|9",
	})
}

func TestNumbers(t *testing.T) {
	checkSpellings(t, func(text string) (string, error) {
		numbers := NewNumbers(';')
		value, err := numbers.Read(text)
		switch {
		case errors.Is(err, ErrAmbiguous):
			return "ambiguous", nil
		case IsSuppressed(text) && series.IsMissing(value):
			return "suppressed", err
		}
		return fmt.Sprint(value), err
	}, map[string]string{
		"1234.5":     "1234.5|1234,5|1,234.5|1.234,5|1 234,5|1\u00a0234.5|1'234.5|1.2345e3|1,2345E+03|1234.500|1234.5*|1234.5 p|１２３４.５",
		"0.125":      "0.125|0,125|.125",
		"ambiguous":  "1.234|1,234|999.000",
		"NaN":        "|NA|n/a|#N/A|.|..|:|Not Applicable",
		"suppressed": "Suppressed|*|**|<5|< 10|x|[c]|n.p.|^",
		"error":      "-1|−1|Inf|1e400|1.2.3|12,34,5|1-4|5%|12 k|#DIV/0!|0x10|1_000",
	})
}

func TestAmbiguousNumbersFollowTheOthers(t *testing.T) {
	for other, want := range map[string]float64{"2.5": 1.234, "2,5": 1234, "1,000,000": 1.234, "1.000.000": 1234} {
		numbers := NewNumbers('\t')
		_, _ = numbers.Read(other)
		if got, err := numbers.Value("1.234"); got != want || err != nil {
			t.Errorf("beside %s: %v, %v", other, got, err)
		}
	}
}

func rowsOf(text string, separator rune) (rows []string, problems string) {
	var list problem.List
	for at, cells := range Stream("a", strings.NewReader(text), separator, &list) {
		rows = append(rows, fmt.Sprintf("%d:%s", at.Line, strings.Join(cells, "|")))
	}
	return rows, list.String()
}

func TestStream(t *testing.T) {
	for _, c := range []struct {
		text           string
		separator      rune
		rows, problems string
	}{
		{"a, \"b,\"\"c\"\"\" ,5\" disk\n\"d\ne\",=\"5-9\"\nf", ',', "1:a|b,\"c\"|5\" disk 2:d\ne|5-9 4:f", ""},
		{"  a \t \"b c\"  d\n", Spaces, "1:a|b c|d", ""},
		{"a b   c\td\n", Gaps, "1:a b|c|d", ""},
		{"\"a,b\nc,d\n", ',', "2:c|d", "a:1: error: a quotation mark is misplaced or never closed\n"},
	} {
		if rows, problems := rowsOf(c.text, c.separator); strings.Join(rows, " ") != c.rows || problems != c.problems {
			t.Errorf("%q: %q %s", c.text, rows, problems)
		}
	}
}

// What encoding/csv writes reads back the same.
func FuzzStream(f *testing.F) {
	f.Add("a,\"b\"", "c\nd")
	f.Add("=\"5-9\"", "")
	f.Fuzz(func(t *testing.T, a, b string) {
		_, _ = rowsOf(a+b, Gaps)
		if strings.Contains(a+b, "\r") || strings.Count(a+b, "\n") >= longestCell {
			return
		}
		var text strings.Builder
		_ = csv.NewWriter(&text).WriteAll([][]string{{a, b}})
		if rows, problems := rowsOf(text.String(), ','); !slices.Equal(rows, []string{"1:" + strings.TrimSpace(a) + "|" + strings.TrimSpace(b)}) {
			t.Errorf("%q %s", rows, problems)
		}
	})
}

// A label that is read prints as one that reads the same, and no number is negative.
func FuzzLabels(f *testing.F) {
	for _, seed := range []string{"Age_0_to_4", "85 and over", "Oct-14", "45421", "1998-02", "1.234,5", "<5", "Men"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if band, err := Age(text); err == nil {
			if again, _ := Age(band.String()); again != band {
				t.Errorf("%v became %v", band, again)
			}
		}
		if period, err := YearAfter(text, series.Period{}); err == nil {
			if again, _ := Year(period.String()); again != period {
				t.Errorf("%v became %v", period, again)
			}
		}
		if sex, err := Sex(text); err == nil && text != "" && !slices.Contains(series.Sexes, sex) {
			t.Error(sex)
		}
		numbers := NewNumbers(',')
		if value, _ := numbers.Value(text); value < 0 || value > 10*largestNumber {
			t.Error(value)
		}
	})
}
