set.seed(1)
points <- data.frame(time = seq(0, 1, length.out = 80), dose = rnorm(80), arm = c("=a; `b`", "\u00e9 \"c\""))
points$signal <- 3 * exp(-((points$time - 0.6) / 0.15)^2) + rnorm(80, sd = 0.1)

expect_plots <- function(fit) {
  pdf(NULL)
  on.exit(dev.off())
  expect_identical(plot(fit, main = "a title"), fit)
}

test_that("vectors, formulas, names and tables give one fit", {
  fit <- function(...) {
    set.seed(2)
    suppressWarnings(bars_normal(..., iterations = 200))$draws
  }
  expected <- fit(points$time, points$signal)
  expect_identical(fit(signal ~ time, points), expected)
  expect_identical(fit("time", "signal", points), expected)
  expect_identical(fit(points[c("time", "signal")]), expected)
})

test_that("a Normal fit prints, sums up, plots, predicts and converts", {
  report <- tempfile(fileext = ".html")
  fit <- bars_normal(time, signal + 2 * dose, points, covariates = dose, report = report)
  expect_true(fit$converged && file.exists(report))
  expect_output(print(fit), "dose against time.*peak location")
  estimates <- summary(fit)
  expect_equal(estimates$mean[match(c("peak_location", "beta_dose"), estimates$quantity)], c(0.6, 2), tolerance = 0.03)
  expect_equal(predict(unserialize(serialize(fit, NULL)), points)$mean, fitted(fit))
  expect_error(predict(fit, 0.5), "needs a column 'dose'")
  expect_plots(fit)
  skip_if_not_installed("posterior")
  expect_equal(posterior::nchains(posterior::as_draws_df(fit)), 4)
})

test_that("the noise can be chosen, and outliers and predictions follow it", {
  set.seed(3)
  x <- seq(0, 1, length.out = 200)
  y <- replace(x + rnorm(200, sd = 0.02 * 20^x), 20, 3)
  fit <- short(bars_normal, x, y, noise = c("varying", "heavy-tailed"))
  expect_output(print(fit), "assumed to be varying.*and heavy-tailed")
  expect_true(fit$fitted$outlier[20])
  widths <- with(predict(fit, c(0.2, 0.8)), predictive_upper - predictive_lower)
  # The truth is 20^0.6 = 6.
  expect_gt(widths[2] / widths[1], 3)
  expect_plots(fit)
  expect_error(bars_poisson(1:20, 1:20, noise = "varying"), "overdispersed, correlated")
})

test_that("labels and options are never run as commands", {
  fit <- short(bars_normal, signal ~ time, points, compare = points$arm)
  expect_identical(fit$groups$level, unique(points$arm))
  expect_equal(nrow(fit$difference), 500)
  expect_identical(fit$comparisons$differs, fit$comparisons$q <= 0.05)
  expect_identical(unique(summary(fit)$level), unique(points$arm))
  expect_plots(fit)
  marker <- tempfile()
  expect_error(bars_normal(signal ~ time, points, knots = paste0("'; touch ", marker, "; '")), "--knots must be")
  expect_false(file.exists(marker))
  expect_error(bars_normal(signal ~ time, points, chians = 2), "did you mean --chains")
})

test_that("rates count every trial, and dates come back as dates", {
  days <- as.Date("2024-01-01") + 0:39
  counts <- short(bars_poisson, days, rep(50, 40), trials = 5, noise = "plain")
  expect_s3_class(counts$curve$x, "Date")
  expect_equal(mean(counts$curve$mean), 10, tolerance = 0.02)
  expect_plots(counts)
  events <- short(bars_events, list(ppoints(200), numeric(0)), domain = c(0, 1))
  expect_equal(predict(events, 0.5)$mean, 100, tolerance = 0.1)
  expect_plots(events)
})

test_that("a missing value is reported, and its row stays in place", {
  expect_warning(fit <- bars_normal(time, replace(signal, 3, NA), points), "dropped 1 of 80")
  expect_identical(which(is.na(fitted(fit))), 3L)
})

test_that("TBASS finds the input that matters", {
  fit <- short(bars_tbass, signal ~ ., points, nu = Inf)
  expect_identical(fit$sensitivity$input[which.max(fit$sensitivity$total)], "time")
  expect_equal(predict(fit, points[3:1])$mean, fitted(fit))
  expect_plots(fit)
})

test_that("MSIM aligns the columns of a matrix", {
  peaks <- seq(0.4, 0.6, length.out = 6)
  traces <- sapply(peaks, function(peak) dnorm(points$time, peak, 0.08) + rnorm(80, sd = 0.1))
  fit <- short(bars_msim, points$time, traces, shapes = 1)
  expect_equal(fit$curves$m, peaks, tolerance = 0.03)
  expect_equal(predict(fit, data.frame(curve = "new", x = points$time, y = traces[, 1]))$m, 0.4, tolerance = 0.03)
  expect_plots(fit)
})

test_that("settings and their defaults are the program's", {
  settings <- bars_settings("msim")
  expect_identical(settings$default[match(c("shapes", "level"), settings$name)], c("1-4", "0.95"))
  expect_identical(settings$type[settings$name == "prior_log_c"], "number")
  expect_identical(short(bars_normal, points$time, points$signal, level = 0.8)$level, 0.8)
  paper <- short(bars_tbass, points["time"], points$signal, paper = TRUE)
  expect_true(is.null(paper$draws$nu) || all(paper$draws$nu == 10))
})

test_that("a fit that the first release stored still predicts", {
  stored <- readRDS(test_path("fit-0.1.0.rds"))
  expect_equal(predict(stored$fit, stored$new), stored$predicted)
  expect_identical(fitted(stored$fit), stored$fitted)
  expect_plots(stored$fit)
})
