package record

import "oncocast/datasets/internal/layout"

// Layout is the user's description of files that are not recognised by their content.
type Layout = layout.Layout
