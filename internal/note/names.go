package note

import "oncocast/internal/series"

// Name is that of a cancer site or a country, which a report may translate.
func Name(name string) Note {
	if name == "" {
		return Note{}
	}
	return New("name", Text("name", name))
}

// Names lists cancer sites or countries.
func Names(separator string, names []string) Note {
	parts := make([]Note, len(names))
	for i, name := range names {
		parts[i] = Name(name)
	}
	return Join(separator, parts...)
}

// Series names a series by those parts of its key that it has.
func Series(key series.Key) Note {
	if key == (series.Key{}) {
		return New("the_series")
	}
	var sex Note
	if key.Sex != "" {
		sex = New("sex", Text("sex", key.Sex))
	}
	return Join(", ", Name(key.Country), Name(key.Site), sex)
}
