package datasets

import "oncocast/datasets/internal/layout"

// Layout says how to read a table whose content does not say it: the sheet, the
// columns, the rows to keep, constants for missing keys, new labels and a scale.
type Layout = layout.Layout

// Role is what a column holds, in the words of site.yaml: country, site, sex,
// year, age, measure, cases, deaths, population or rate.
type Role = layout.Role

// Filter keeps the rows that have one of its values in a column.
type Filter = layout.Filter
