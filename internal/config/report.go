package config

import (
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"golang.org/x/text/language"

	"oncocast/internal/problem"
	"oncocast/internal/yamlnode"
)

// Report is how the pages present themselves.
type Report struct {
	Title, Subtitle   string
	Edition, Date     string
	Publisher, Footer string
	Language          string
	// Logo is the path of an image, or empty.
	Logo string
	// Accent is a colour written #rrggbb, or empty.
	Accent string
	// ThousandsSeparator and DecimalSeparator are both empty unless number_format is given.
	ThousandsSeparator, DecimalSeparator string
	// BaseURL ends in a slash, or is empty.
	BaseURL string
}

// ThemeDir is the folder whose files replace those of the default theme. It need not exist.
func (c *Config) ThemeDir() string { return filepath.Join(c.Dir, "templates") }

func defaultReport() Report { return Report{Language: "en"} }

func (c *Config) reportFields() []yamlnode.Field {
	r := &c.Report
	return []yamlnode.Field{
		yamlnode.TextField("title", &r.Title),
		yamlnode.TextField("subtitle", &r.Subtitle),
		yamlnode.TextField("edition", &r.Edition),
		checkedText("date", r.readDate),
		yamlnode.TextField("publisher", &r.Publisher),
		yamlnode.TextField("footer", &r.Footer),
		checkedText("language", r.readLanguage),
		checkedText("logo", c.readLogo),
		yamlnode.Optional("accent", r.readAccent),
		checkedText("number_format", r.readNumberFormat),
		checkedText("base_url", r.readBaseURL),
	}
}

func checkedText(name string, read func(n yamlnode.Node, text string)) yamlnode.Field {
	return yamlnode.Optional(name, func(n yamlnode.Node) {
		if text, ok := n.Text(); ok {
			read(n, text)
		}
	})
}

var (
	isoDate      = regexp.MustCompile(`^\d{4}-\d\d-\d\d$`)
	hexColour    = regexp.MustCompile(`^#([[:xdigit:]]{3}|[[:xdigit:]]{6})$`)
	numberSample = regexp.MustCompile(`^1([^\pN]?)234([^\pN\s])56?$`)
	logoTypes    = []string{".svg", ".png", ".jpg", ".jpeg", ".gif", ".webp"}
)

func (r *Report) readDate(n yamlnode.Node, text string) {
	if _, err := time.Parse(time.DateOnly, text); err != nil && isoDate.MatchString(text) {
		n.Errorf("there is no such day as %s; write year, month and day", text)
	}
	r.Date = text
}

func (r *Report) readLanguage(n yamlnode.Node, text string) {
	tag, err := language.Parse(text)
	if err != nil {
		n.Mismatch("a language code such as en, da or pt-BR")
		return
	}
	r.Language = tag.String()
}

func (c *Config) readLogo(n yamlnode.Node, name string) {
	file := c.path(name)
	if !slices.Contains(logoTypes, strings.ToLower(filepath.Ext(file))) {
		n.Mismatch("an image file ending in one of " + strings.Join(logoTypes, ", "))
		return
	}
	if _, err := os.ReadFile(file); err != nil {
		n.Errorf("%s: %v", name, problem.Cause(err))
	}
	c.Report.Logo = file
}

func (r *Report) readAccent(n yamlnode.Node) {
	const wanted = `a colour in quotation marks, such as "#0b63a8"`
	if n.IsEmpty() { // without them, YAML takes the colour for a comment
		n.Mismatch(wanted)
		return
	}
	text, ok := n.Text()
	switch {
	case !ok:
	case !hexColour.MatchString(text):
		n.Mismatch(wanted)
	case len(text) == len("#rgb"):
		r.Accent = strings.ToLower(string([]byte{'#', text[1], text[1], text[2], text[2], text[3], text[3]}))
	default:
		r.Accent = strings.ToLower(text)
	}
}

func (r *Report) readNumberFormat(n yamlnode.Node, text string) {
	parts := numberSample.FindStringSubmatch(text)
	if parts == nil || parts[1] == parts[2] {
		n.Mismatch(`1234.5 as it should be written, such as "1,234.5", "1.234,5" or "1 234,5"`)
		return
	}
	// An ordinary space would let a number break across lines.
	r.ThousandsSeparator, r.DecimalSeparator = strings.ReplaceAll(parts[1], " ", "\u00a0"), parts[2]
}

func (r *Report) readBaseURL(n yamlnode.Node, text string) {
	address, err := url.Parse(text)
	if err != nil || address.Scheme != "https" && address.Scheme != "http" || address.Host == "" || address.User != nil || strings.ContainsAny(text, "?#") {
		n.Mismatch("the address at which the report will be published, such as https://example.org/cancer/")
		return
	}
	r.BaseURL = strings.TrimRight(address.String(), "/") + "/"
}
