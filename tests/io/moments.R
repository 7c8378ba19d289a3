# The means and covariances of a wide table, as R finds them: moments.R FILE prices|returns
arguments <- commandArgs(trailingOnly = TRUE)
figures <- as.matrix(read.csv(arguments[1], row.names = 1, check.names = FALSE))
carry <- function(prices) {
  known <- which(!is.na(prices))
  span <- min(known):max(known)
  prices[span] <- prices[known[findInterval(span, known)]]
  prices
}
if (arguments[2] == "prices") {
  figures <- apply(figures, 2, carry)
  figures <- figures[-1, ] / figures[-nrow(figures), ] - 1
}
moments <- cbind(mean = colMeans(figures, na.rm = TRUE), cov(figures, use = "pairwise.complete.obs"))
write.csv(moments, stdout())
