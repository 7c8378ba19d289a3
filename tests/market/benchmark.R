# Usage: Rscript benchmark.R PRICES BENCHMARK FIRST_TEST_ROW
# Prints, for weights in proportion to 1, 2, 3 ...: the mean excess return and the tracking error
# before that row of prices, the same from it on, the growth of the portfolio and of the benchmark
# from it on, and the benchmark's mean before it.
arguments <- commandArgs(trailingOnly = TRUE)
prices <- as.matrix(read.csv(arguments[1], row.names = 1, check.names = FALSE))
returns <- prices[-1, ] / prices[-nrow(prices), ] - 1
benchmark <- returns[, arguments[2]]
assets <- returns[, colnames(returns) != arguments[2]]
weights <- seq_len(ncol(assets)) / sum(seq_len(ncol(assets)))
portfolio <- drop(assets %*% weights)
excess <- portfolio - benchmark
test <- seq_along(excess) + 1 >= as.integer(arguments[3])
cat(sprintf("%.17g", c(
  mean(excess[!test]), sd(excess[!test]), mean(excess[test]), sd(excess[test]),
  prod(1 + portfolio[test]), prod(1 + benchmark[test]), mean(benchmark[!test])
)), "\n")
