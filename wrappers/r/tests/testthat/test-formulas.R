set.seed(4)
d <- data.frame(x = runif(120, 0, 5), z = rnorm(120), w = runif(120, 0.5, 2), o = rnorm(120))
d$f <- factor(sample(c("low", "mid", "high"), 120, TRUE), c("mid", "low", "high", "unused"))
d$y <- with(d, 2 * log(x + 0.5) + 3 * z + (f == "high") - z * (f == "low") + o + rnorm(120, sd = 0.05 / sqrt(w)))
new <- d[c(5, 9, 40), c("x", "z", "f", "o")]

test_that("a straight truth gives lm's coefficients and predictions", {
  formula <- local({
    eps <- 0.5
    y ~ log(x + eps) + scale(z) * f + offset(o)
  })
  d$y[7] <- NA
  peer <- lm(formula, d, weights = w, subset = x > 0.3, na.action = na.exclude)
  fit <- bars_normal(formula, d, weights = w, subset = x > 0.3, na.action = na.exclude, noise = "plain")
  errors <- coef(summary(peer))[-(1:2), ]
  expect_named(coef(fit), rownames(errors))
  # The curve's few spare parameters move a coefficient by far less than its standard error.
  expect_lt(max(abs(coef(fit) - errors[, 1]) / errors[, 2]), 0.5)
  expect_equal(nobs(fit), nobs(peer))
  expect_identical(is.na(fitted(fit)), unname(is.na(fitted(peer))))
  expect_lt(max(abs(residuals(fit) - residuals(peer)), na.rm = TRUE), sigma(peer))
  expect_lt(max(abs(predict(fit, new)$mean - predict(peer, new))), sigma(peer))
  expect_error(predict(fit, transform(new, f = "other")), "new level")
  expect_error(bars_normal(y ~ x, d, na.action = na.fail), "missing values")
})

test_that("predictions use the fit's own transforms, with a formula or without", {
  eps <- 0.5
  fits <- suppressWarnings(list(
    bars_normal(y ~ scale(x), d, iterations = 200),
    bars_normal(scale(x), y, d, covariates = log(w + eps), iterations = 200),
    bars_normal(log(x + eps), y, d, offset = o, iterations = 200),
    bars_tbass(y ~ log(x + eps) + poly(z, 2) + f + offset(o), d, warmup = 200, iterations = 200)
  ))
  for (fit in fits) expect_equal(predict(fit, d[c(5, 9), names(d) != "y"])$mean, fitted(fit)[c(5, 9)])
  expect_setequal(fits[[4]]$sensitivity$input, c("log(x + eps)", "poly(z, 2)1", "poly(z, 2)2", "f"))
})

test_that("an offset of counts is glm's", {
  d$n <- rpois(120, 30 * d$w)
  fit <- bars_poisson(n ~ x + offset(log(w)), d)
  expect_equal(fitted(fit), unname(fitted(glm(n ~ x + offset(log(w)), poisson, d))), tolerance = 0.02)
  expect_equal(predict(fit, d[1:2, ])$mean, fitted(fit)[1:2])
  expect_error(bars_poisson(n ~ x + z, d), "takes one term")
  expect_error(bars_normal(y ~ f + x, d), "first term")
})

test_that("terms that the others determine are left out, as by lm", {
  said <- capture_warnings(fit <- bars_normal(y ~ x + z + I(2 * z), d, iterations = 200))
  expect_match(said, "determine them: I(2 * z)", fixed = TRUE, all = FALSE)
  expect_named(coef(fit), "z")
})

test_that("labels come back as they went, in the C locale too", {
  before <- Sys.getlocale("LC_CTYPE")
  on.exit(Sys.setlocale("LC_CTYPE", before))
  Sys.setlocale("LC_CTYPE", "C")
  texts <- c("null", "NA", " a", "a", "# b", "", "\u00e9t\u00e9", rawToChar(as.raw(c(0xc3, 0xbc))))
  for (labels in list(c(0.1, 0.3, 0.1 + 0.2), texts)) {
    d$g <- rep_len(labels, 120)
    fit <- suppressWarnings(bars_normal(y ~ x, d, by = g, warmup = 100, iterations = 100, noise = "plain"))
    expect_identical(fit$groups$group, labels)
    expect_identical(predict(fit, d[seq_along(labels), ])$group, labels)
  }
})

test_that("months are bins of their own lengths, and eight figures stay numbers", {
  months <- seq(as.Date("2020-01-01"), by = "month", length.out = 25)
  fit <- short(bars_poisson, months[-25], 1000 * as.numeric(diff(months)), window = months[c(2, 20)])
  expect_equal(range(fit$curve$mean), c(1000, 1000), tolerance = 0.005)
  expect_identical(fit$fitted$x, months[-25])
  expect_equal(predict(fit, months[2])$mean, 29000, tolerance = 0.005)
  expect_equal(short(bars_normal, 20210101 + 0:19, d$z[1:20])$fitted$x, 20210101 + 0:19)
})

test_that("a fit has its noise, checks and loo, and the command's numbers", {
  d$v <- d$x + rnorm(120, sd = 0.01 * 3^d$x)
  fit <- suppressWarnings(bars_normal(v ~ x, d, seed = 3))
  plain <- suppressWarnings(bars_normal(v ~ x, d, noise = "plain"))
  expect_match(fit$noise$model, "varying")
  expect_false(plain$passed)
  expect_identical(plain$checks$outcome[plain$checks$name == "spread"], "failed")
  folder <- tempfile()
  dir.create(folder)
  writeLines(c("x,v", sprintf("%.17g,%.17g", d$x, d$v)), file.path(folder, "d"))
  suppressWarnings(run_bars(c("normal", file.path(folder, "d"), "--seed=3", paste0("--out=", folder)), folder))
  expect_identical(fit$curve$mean, read.csv(file.path(folder, "curve.csv"))$mean)
  skip_if_not_installed("loo")
  compared <- loo::loo_compare(list(plain = loo::loo(plain), auto = loo::loo(fit)))
  expect_equal(compared["plain", "elpd_diff"], plain$loo$elpd - fit$loo$elpd)
})

test_that("a list of trials has its silent ones, its labels and its response", {
  trials <- c(list(numeric(0)), replicate(11, c(runif(3, -1, 1), runif(15, 0.3, 0.6)), simplify = FALSE))
  fit <- short(bars_events, trials, domain = c(-1, 1), baseline = c(-1, 0))
  expect_identical(c(fit$noise$model, fit$response$direction), c("trials", "up"))
  expect_identical(fit$summary$trials, 12)
  both <- short(bars_events, trials, domain = c(-1, 1), compare = rep(c("a", "b"), c(5, 7)))
  expect_identical(vapply(both$summary$groups, function(group) group$trials, 1), c(5, 7))
})
