x <- seq(0.01, 0.99, by = 0.02)
counts <- round(10 + 60 * exp(-((x - 0.4) / 0.1)^2))

test_that("barsP.fun returns the fields of the paper, in its units", {
  out <- barsP.fun(x, counts, burnin = 50, sims = 400, peak = "T", trials = 10)
  expect_named(out, c(
    "postmeans", "postmodes", "sims", "no.knots", "sampknots", "sampBICs", "sampllikes", "sampfits", "samplpeaks",
    "samphpeaks", "peaklocationquantile", "peaklocationmean", "peaklocationmode", "peakheightquantile",
    "peakheightmean", "peakheightmode"
  ))
  expect_equal(out$sims, 51:450)
  expect_equal(colMeans(out$sampfits), out$postmeans)
  expect_equal(out$sampfits[which.max(out$sampBICs), ], out$postmodes)
  expect_equal(rowSums(!is.na(out$sampknots)), out$no.knots)
  expect_equal(out$peaklocationquantile, unname(quantile(out$samplpeaks, c(0.025, 0.975))))
  expect_equal(out$peaklocationmean, 0.4, tolerance = 0.05)
  expect_equal(out$peakheightmean, 70 / (10 * 0.02), tolerance = 0.1)
})

test_that("barsN.fun takes each prior and follows set.seed", {
  fit <- function(seed, ...) {
    set.seed(seed)
    barsN.fun(x, counts + sin(1:50 * 17), sims = 100, fits = FALSE, ...)
  }
  expect_identical(fit(1, prior = "Poisson", priorparam = 4), fit(1, prior = "Poisson", priorparam = 4))
  expect_false(identical(fit(1), fit(2)))
  expect_null(fit(1)$sampfits)
  expect_true(all(fit(1, priorparam = c(2, 3))$no.knots %in% 2:3))
  expect_true(all(fit(1, prior = "user", priorparam = cbind(7:8, 0.5))$no.knots %in% 7:8))
})

test_that("event times are binned", {
  expect_length(barsP.fun(qbeta(ppoints(300), 2, 3), bins = 20, initial = "even", sims = 50)$postmeans, 20)
})

test_that("failures carry the program's message and leave no files", {
  before <- list.files(c(".", tempdir()))
  expect_error(barsP.fun(x, -counts), "line 2.*whole number")
  expect_error(barsN.fun(x, counts, c = 0.9), "at most 0.5")
  expect_error(barsN.fun(x, counts[-1]), "one length")
  expect_identical(list.files(c(".", tempdir())), before)
})
