set.seed(6)
counted <- function(...) unlist(short(bars_events, ...)$summary[c("events", "trials")], use.names = FALSE)
padded <- rbind(c(0.1, 0.4, 0.9, 0, 0), c(0.2, 0.3, 0.5, 0.6, 0.8), c(0.7, 0, 0, 0, 0), c(0.15, 0.25, 0, 0, 0))

test_that("a matrix or a list loses its padding", {
  for (time in list(padded, asplit(padded, 1), replace(padded, padded == 0, NA), replace(padded, padded == 0, -1))) {
    expect_identical(counted(time, c(0, 1)), c(11, 4))
  }
  expect_match(capture_warnings(bars_events(padded, c(0, 1), iterations = 200)), "9 values of 0", all = FALSE)
  groups <- short(bars_events, padded, c(0, 1), by = c("a", "b", "b", "a"))$summary$groups
  expect_identical(vapply(groups, function(group) group$events, 1), c(5, 6))
  expect_identical(counted(matrix(ppoints(30)), c(0, 1)), c(30, 1))
})

test_that("a raster is refused as times, and read with its bins", {
  raster <- matrix(runif(2000) < 0.05, 10)
  for (time in list(raster, 1 * raster, asplit(raster, 1), matrix(rpois(2000, 1), 10))) {
    expect_error(bars_events(time, c(0, 1)), "looks like a raster")
  }
  expect_equal(counted(raster, raster = c(0, 0.005)), c(sum(raster), 10))
  expect_equal(counted(c(raster), raster = c(0, 0.005)), c(sum(raster), 1))
  expect_error(bars_events(replicate(3, sort(runif(20))) + c(0, 0.001), c(0, 2)), "each column may be a trial")
  expect_error(bars_events(list(padded), c(0, 1)), "one vector of times")
})

test_that("trials and their domain share one unit", {
  trials <- list(as.difftime(60 * ppoints(50), units = "secs"), as.difftime(ppoints(50), units = "mins"))
  fit <- short(bars_events, trials, as.difftime(c(0, 1), units = "mins"))
  expect_equal(range(fit$curve$x), c(0, 60))
  expect_equal(predict(fit, as.difftime(0.5, units = "mins"))$mean, 50 / 60, tolerance = 0.1)
})

test_that("trials count only until their ends, and units are averaged", {
  set.seed(1)
  ends <- rep(c(0.5, 1), 30)
  units <- rep(1:6, each = 10)
  trials <- Map(function(end, unit) runif(rpois(1, 10 * unit * end), 0, end), ends, units)
  fit <- short(bars_events, trials, c(0, 1), end = ends, subject = units)
  expect_equal(fit$curve$mean[c(100, 400)], c(35, 35), tolerance = 0.15)
  expect_identical(unique(fit$subjects$subject), 1:6)
})
