# Writes the example data from the R package Epi (Debian: r-cran-epi).
# Usage: Rscript scripts/export-example.R [FOLDER]

arguments <- commandArgs(trailingOnly = TRUE)
folder <- if (length(arguments) > 0) arguments[1] else "datasets/example"
data(list = c("testisDK", "lungDK", "blcaIT"), package = "Epi")

span <- function(from, to) ifelse(from == to, from, paste0(from, "-", to))

# cells has the first year and first age of each cell, its count D and its person-years Y.
export <- function(file, country, site, count_name, cells, width, last_year) {
  cells <- cells[order(cells$year, cells$age), ]
  tidy <- data.frame(
    country = country, site = site, sex = "male",
    year = span(cells$year, pmin(cells$year + width - 1, last_year)),
    age = span(cells$age, cells$age + width - 1),
    count = cells$D,
    population = sprintf("%.12g", cells$Y)
  )
  names(tidy)[names(tidy) == "count"] <- count_name
  write.csv(tidy, file.path(folder, file), row.names = FALSE, quote = FALSE)
}

export("denmark-testis.csv", "Denmark", "Testis", "cases",
       with(testisDK, data.frame(year = P, age = A, D, Y)), width = 1, last_year = 1996)

# Two Lexis triangles make one cell. The last period holds four years of person-time.
export("denmark-lung.csv", "Denmark", "Lung", "cases",
       with(lungDK, aggregate(data.frame(D, Y), list(year = P5, age = A5), sum)), width = 5, last_year = 1996)

export("italy-bladder.csv", "Italy", "Bladder", "deaths",
       with(blcaIT, data.frame(year = period, age, D, Y)), width = 5, last_year = 1979)
