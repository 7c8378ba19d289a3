# For each number of objectives, a line of R's hypervolume, epsilon and IGD+ of the fronts that
# test_many_objectives.c wrote.
library(eaf)
for (m in 3:6) {
  front <- as.matrix(read.table(paste0("front", m)))
  reference <- as.matrix(read.table(paste0("reference", m)))
  cat(sprintf("%.17g", c(hypervolume(front, rep(1.05, m)), epsilon_additive(front, reference), igd_plus(front, reference))), "\n")
}
