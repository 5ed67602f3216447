set.seed(5)
d <- data.frame(t = 1:60, z = rnorm(60), g = c("a", "b"))
d$y <- d$t / 10 + rnorm(60, sd = 0.05)
line <- function(...) short(bars_normal, ..., noise = "plain")
mean_at <- function(fit, ...) suppressWarnings(predict(fit, data.frame(...)))$mean

test_that("predictions are in the order of newdata, with NA for incomplete rows", {
  d$y <- d$y + 10 * (d$g == "b")
  d$n <- rpois(60, ifelse(d$g == "b", 900, 100))
  new <- data.frame(t = c(30, NA, 30, 10, 20), g = c("b", "a", "a", "b", NA))
  fits <- list(
    line(y ~ t, d, by = "g"), line(y ~ t, d, compare = "g"), short(bars_tbass, y ~ t, d, by = "g"),
    short(bars_poisson, n ~ t, d, by = "g"), short(bars_events, "t", c(0, 61), data = d[rep(1:60, 1 + 4 * (d$g == "b")), ], by = "g")
  )
  expect_equal(mean_at(fits[[1]], new), c(13, NA, 3, 11, NA), tolerance = 0.01)
  for (fit in fits) {
    expect_warning(together <- predict(fit, new), "dropped 2 of 5")
    expect_identical(together$row, 1:5)
    expect_equal(together$mean, c(mean_at(fit, new[1, ]), NA, mean_at(fit, new[3, ]), mean_at(fit, new[4, ]), NA))
  }
  expect_equal(predict(fits[[1]])$mean, fitted(fits[[1]]))
  every <- suppressWarnings(predict(fits[[1]], c(30, NA, 10)))
  expect_identical(every$group, rep(c("a", "b"), each = 3))
  expect_equal(every$mean, c(3, NA, 1, 13, NA, 11), tolerance = 0.01)
  d$y[4] <- NA
  excluded <- line(y ~ t, d, by = "g", na.action = na.exclude)
  expect_equal(predict(excluded)$mean, fitted(excluded))
})

test_that("new traces keep their order across groups", {
  traces <- function(id, g, peak) {
    rows <- data.frame(id = rep(id, each = 40), g = rep(g, each = 40), x = seq(0, 1, length.out = 40))
    transform(rows, y = dnorm(x, rep(peak, each = 40), 0.1) + rnorm(nrow(rows), sd = 0.05))
  }
  fit <- short(bars_msim, y ~ x, traces(1:10, rep(c("a", "b"), 5), seq(0.4, 0.6, length.out = 10)), curve = "id", by = "g", shapes = 1)
  peaks <- c(0.55, 0.45, NA, 0.5)
  found <- suppressWarnings(predict(fit, traces(c(21, 20, 23, 22), c("b", "a", "a", "b"), peaks)))
  expect_identical(found$curve, c(21, 20, 23, 22))
  expect_equal(found$m, peaks, tolerance = 0.03)
})

test_that("durations are converted to the fit's unit, before any transform", {
  d$t <- as.difftime(1:60, units = "mins")
  half <- as.difftime(0.5, units = "hours")
  fit <- line(y ~ t, d)
  expect_equal(c(mean_at(fit, t = half), predict(fit, half)$mean, mean_at(fit, t = 30)), rep(3, 3), tolerance = 0.01)
  expect_equal(mean_at(line(y ~ as.numeric(t), d), t = half), 3, tolerance = 0.01)
  expect_equal(mean_at(line(y ~ z + t, d), t = half, z = 0), 3, tolerance = 0.01)
  surface <- short(bars_tbass, y ~ t + z, d)
  expect_identical(mean_at(surface, t = half, z = 0), mean_at(surface, t = d$t[30], z = 0))
  expect_equal(range(line(y ~ t, d, domain = as.difftime(c(0, 1), units = "hours"))$curve$x), c(0, 60))
  expect_error(predict(fit, Sys.Date()), "class Date, which cannot be converted")
  expect_error(predict(line(y ~ z, d), data.frame(z = half)), "class difftime, which cannot be converted")
  # The unit of a difference depends on its size.
  start <- as.POSIXct("2020-01-01", tz = "UTC")
  d$t <- start + 60 * d$t
  expect_equal(mean_at(line(y ~ z + difftime(t, start), d), t = start + 30 * 3600, z = 0), 3, tolerance = 0.01)
})

test_that("dates and times are converted to each other", {
  d$t <- as.Date("2016-02-01") + 0:59
  tokyo <- as.POSIXct("2016-03-01", tz = "Asia/Tokyo")
  days <- line(y ~ t, d)
  expected <- mean_at(days, t = as.Date("2016-03-01"))
  expect_equal(expected, 3, tolerance = 0.01)
  expect_identical(c(mean_at(days, t = tokyo), predict(days, as.POSIXlt(tokyo))$mean), rep(expected, 2))
  expect_error(predict(days, "2016-03-01"), "class character")
  counts <- short(bars_poisson, d$t, 10 * 1:60)
  expect_identical(predict(counts, tokyo)$mean, predict(counts, as.Date("2016-03-01"))$mean)
  d$t <- tokyo + 86400 * (-29:30)
  times <- line(y ~ t, d)
  expect_identical(mean_at(times, t = as.Date("2016-03-01")), fitted(times)[30])
})

test_that("what is not understood is refused", {
  fit <- line(y ~ t, d)
  expect_error(predict(fit, d, exclude = "s(x)"), "does not take exclude")
  expect_error(predict(fit, d, 0.9, TRUE), "does not take more")
  for (model in c(bars_normal, bars_poisson, bars_tbass, bars_msim)) {
    for (formula in c(y ~ t + (1 | z), y ~ t | z, y ~ t + (t || g))) expect_error(model(formula, d), "terms with |", fixed = TRUE)
  }
  expect_length(coef(line(y ~ t + I(z > 1 | z < 0), d)), 1)
})

test_that("labels that differ by an apostrophe stay distinct", {
  labels <- c("=1+1", "'=1+1", "''=1+1", "-1", "'-1", "'a")
  d$g <- labels
  fit <- line(y ~ t, d, by = "g")
  expect_identical(fit$groups$group, labels)
  expect_identical(predict(fit, data.frame(t = 30, g = rev(labels)))$group, rev(labels))
})
