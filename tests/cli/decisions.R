# Works out from the prices alone what test_decisions.c asked paretop for, and stops at a difference.
same <- function(ours, theirs, what) {
  if (length(ours) == 0 || !isTRUE(all.equal(as.numeric(ours), as.numeric(theirs), tolerance = 1e-9)))
    stop(what)
}
prices <- read.csv("prices.csv")
dates <- as.Date(prices[-1, 1])
prices <- as.matrix(prices[, -1])
returns <- prices[-1, ] / prices[-nrow(prices), ] - 1
tested <- dates >= as.Date("2002-01-01")

check_front <- function(file, benchmark, periods) {
  front <- read.csv(file)
  weights <- as.matrix(front[, -(1:6)])
  series <- returns[, colnames(weights)] %*% t(weights) - benchmark
  same(front$return, colMeans(series[!tested, ]) * periods, "return")
  same(front$stdev, apply(series[!tested, ], 2, sd) * sqrt(periods), "stdev")
  same(front$test_return, colMeans(series[tested, ]) * periods, "test_return")
  same(front$test_stdev, apply(series[tested, ], 2, sd) * sqrt(periods), "test_stdev")
  front
}
invisible(check_front("tracking.csv", returns[, "CARE01"], 52))
front <- check_front("plain.csv", 0, 1)
same(read.csv("sharpe.csv")$return, front$return[which.max((front$return - 0.05 / 52) / front$stdev)], "sharpe")
same(read.csv("risk.csv")$return, 52 * max(front$return[front$stdev * sqrt(52) <= 0.25]), "risk=")

orders <- read.csv("orders.csv")
held <- read.csv("assets.csv")
current <- setNames(held$current / sum(held$current), held$asset)
picked <- unlist(read.csv("sharpe.csv")[, -(1:6)])
stopifnot(setequal(orders$asset, c(names(picked), names(current)[current > 0])))
same(orders$weight[match(names(picked), orders$asset)], picked, "weight")
price <- prices[nrow(prices), orders$asset]
exact <- orders$weight * 5000 / price
shares <- floor(exact)
for (i in order((1 - 2 * (exact - shares)) * price))
  if (exact[i] - shares[i] > 0.5 && sum(shares * price) + price[i] <= 5000) shares[i] <- shares[i] + 1
same(orders$price, price, "price")
same(orders$shares, shares, "shares")
same(orders$value, shares * price, "value")
same(orders$trade, shares * price - 5000 * ifelse(orders$asset %in% names(current), current[orders$asset], 0), "trade")
stopifnot(sum(orders$value) <= 5000, any(shares > floor(exact)))
