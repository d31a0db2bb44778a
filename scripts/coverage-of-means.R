# How often a 95% interval for the mean, without the variation between cells, holds the count of 2015.
# For docs/validation.md. Needs MASS and ../shared.
sites <- c("Brain, central nervous system", "Kidney", "Melanoma of skin", "Lung", "Breast", "Colorectal", "Prostate")
panel <- read.csv("../shared/data/panels/nordcan-incidence.csv")
panel$age <- as.numeric(sub("[-+].*", "", panel$age))
panel <- subset(panel, age >= 20 & age < 85 & site %in% sites)

coverage <- function(series, formula) {
  fit <- suppressWarnings(MASS::glm.nb(formula, subset(series, year > 1990 & year <= 2005)))
  target <- subset(series, year == 2015)
  predicted <- predict(fit, target, se.fit = TRUE)
  mean(abs(log(target$cases) - predicted$fit) < qnorm(0.975) * predicted$se.fit)
}
models <- list(intercept = cases ~ offset(log(population)), age_by_period = cases ~ age * year + offset(log(population)))
print(sapply(models, function(formula) mean(sapply(split(panel, paste(panel$site, panel$sex)), coverage, formula))))
