package chart

// About says what a figure shows. It goes on a saved image and in each row of a saved table, which are seen without the page.
type About struct {
	Measure  string `json:"measure,omitempty"`
	Sex      string `json:"sex,omitempty"`
	Ages     string `json:"ages,omitempty"`
	Standard string `json:"standard,omitempty"`
	// Years says in a sentence which are observed and which projected.
	Years    string    `json:"years,omitempty"`
	Cautions []Caution `json:"cautions,omitempty"`
	Notes    []string  `json:"notes,omitempty"`
}

// Caution is what a reader must know before trusting a figure.
type Caution struct {
	Text string `json:"text"`
	// Of names the analysis, in a figure of several. With a Key, the caution holds while the picker shows that option.
	Of  string `json:"of,omitempty"`
	Key string `json:"key,omitempty"`
}
