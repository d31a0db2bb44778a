package record

// Layout is the user's description of files that are not recognised by their content.
type Layout struct{}
