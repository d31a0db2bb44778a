package datasets

import "oncocast/datasets/internal/layout"

// Role is what a column holds, in the words of site.yaml: country, site, sex,
// year, age, measure, cases, deaths, population or rate.
type Role = layout.Role

// Filter keeps the rows that have one of its values in a column.
type Filter = layout.Filter
