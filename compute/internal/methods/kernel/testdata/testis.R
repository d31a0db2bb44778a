# Writes testis.json: the three methods with their defaults, from the formulas of docs/methods/kernel.md in plain R.
# Run it in this folder.
rows <- read.csv("../../../../../datasets/example/denmark-testis.csv")
rows <- rows[rows$age %in% 25:54 & rows$year <= 1986, ]
by <- list(rows$year, rows$age %/% 5)
curves <- log(tapply(rows$cases, by, sum) / tapply(rows$population, by, sum))
stopifnot(all(is.finite(curves)))
steps <- 10

trapezoid <- c(2.5, 5, 5, 5, 5, 2.5)
distances <- function(from, x) apply(x, 1, function(curve) sqrt(sum(trapezoid * (curve - from)^2)))
between <- function(x) apply(x, 1, distances, x = x)

# One forecast curve, with a normal kernel whose width is chosen for each age by generalised cross-validation.
by_gcv <- function(x, y, from) {
  d <- between(x)
  ends <- quantile(d + diag(Inf, nrow(d)), c(0.025, 0.25), type = 4)
  widths <- 0.66043 * seq(ends[1], ends[2], length.out = 51)
  sapply(seq_len(ncol(y)), function(age) {
    gcv <- sapply(widths, function(width) {
      hat <- prop.table(dnorm(d / width), 1)
      mean((y[, age] - hat %*% y[, age])^2) / (1 - mean(diag(hat)))^2
    })
    weighted.mean(y[, age], dnorm(distances(from, x) / widths[which.min(gcv)]))
  })
}

# One forecast curve, with a quadratic kernel and the number of neighbours that best predicts the nearest pair.
by_neighbours <- function(x, y, from) {
  average <- function(d, k) {
    weights <- pmax(0, 1 - (d / mean(sort(d)[k + 0:1]))^2)
    colSums(weights * y) / sum(weights)
  }
  nearest <- which.min(distances(from, x))
  others <- replace(distances(x[nearest, ], x), nearest, Inf)
  choices <- 2:(nrow(x) %/% 2)
  errors <- sapply(choices, function(k) mean((average(others, k) - y[nearest, ])^2))
  average(distances(from, x), choices[which.min(errors)])
}

n <- nrow(curves)
direct <- recursive <- functional <- matrix(NA, steps, ncol(curves))
window <- curves
latest <- curves[n, ]
for (h in seq_len(steps)) {
  direct[h, ] <- by_gcv(curves[1:(n - h), ], curves[(1 + h):n, ], curves[n, ])
  recursive[h, ] <- by_gcv(window[-n, ], window[-1, ], window[n, ])
  window <- rbind(window[-1, ], recursive[h, ])
  functional[h, ] <- latest <- by_neighbours(curves[-n, ], curves[-1, ], latest)
}

as_json <- function(id, x) sprintf('  "kernel-%s": [%s]', id, paste(sprintf("%.8f", t(x)), collapse = ", "))
entries <- c(as_json("direct", direct), as_json("recursive", recursive), as_json("functional", functional))
writeLines(c("{", paste(entries, collapse = ",\n"), "}"), "testis.json")
