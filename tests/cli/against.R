# What R and its eaf package make of some data, as files of numbers for test_against_r.c.
library(eaf)

put <- function(name, rows) {
  writeLines(sprintf("%.17g", t(as.matrix(rows))), name)
}

# `a` and `b` are files with equal numbers of runs, which eafdiff assumes.
describe <- function(name, a, b) {
  file.copy(c(a, b), paste0(name, c("-a.dat", "-b.dat")))
  a <- read_datasets(a)
  b <- read_datasets(b)
  runs <- max(a[, 3])
  surfaces <- eafs(a[, 1:2], a[, 3])
  put(paste0(name, "-surfaces"), cbind(surfaces[, 1:2], round(surfaces[, 3] * runs / 100)))
  put(paste0(name, "-rectangles"), eafdiff(a, b, rectangles = TRUE))

  all <- rbind(a, b)[, 1:2]
  best <- unique(filter_dominated(all))
  corner <- apply(all, 2, median)
  scaled <- function(points) normalise(points, c(0, 1), apply(best, 2, min), apply(best, 2, max))
  measure <- function(points, best, corner) {
    c(hypervolume(points, corner), epsilon_additive(points, best), igd_plus(points, best))
  }
  put(paste0(name, "-corner"), corner)
  fronts <- c(split.data.frame(a[, 1:2], a[, 3]), split.data.frame(b[, 1:2], b[, 3]))
  put(paste0(name, "-indicators"), t(sapply(fronts, function(front) {
    c(measure(front, best, corner), measure(scaled(front), scaled(best), c(1.1, 1.1)))
  })))
}

example <- function(name) system.file("extdata", name, package = "eaf")
describe("wrots", example("wrots_l100w10_dat"), example("wrots_l10w100_dat"))
describe("ours", "ours-a", "ours-b")
put("ours-points", read_datasets("ours-a"))

# Each case: both sizes, both samples, then t, df, p of Welch and W, p of Mann-Whitney.
set.seed(1)
cases <- c()
for (sizes in list(c(2, 2), c(3, 9), c(20, 20), c(49, 49), c(50, 7), c(200, 300))) {
  for (shift in c(0, 0.4, 1.5, 9)) {
    for (digits in c(12, 0)) {
      x <- round(rnorm(sizes[1], shift, 2), digits) + c(20, rep(0, sizes[1] - 1))
      y <- round(rnorm(sizes[2]), digits)
      means <- t.test(x, y)
      ranks <- suppressWarnings(wilcox.test(x, y, exact = max(sizes) < 50 && !anyDuplicated(c(x, y))))
      cases <- c(cases, sizes, x, y, means$statistic, means$parameter, means$p.value,
                 ranks$statistic, ranks$p.value)
    }
  }
}
put("tests", cases)
