skip_on_os("windows")

means <- function(seed, iterations = 100) {
  suppressWarnings(bars_normal(1:50, 1:50 %% 7, seed = seed, chains = 1, warmup = 100, iterations = iterations, grid = 5))$curve$mean
}
expected <- lapply(1:2, means)

test_that("one process outlasts bad input, an interrupt and forks", {
  first <- server$output
  expect_error(bars_poisson(1:9, -(1:9)), "whole number")
  system(sprintf("(sleep 1; kill -INT %d)", Sys.getpid()), wait = FALSE)
  expect_equal(tryCatch(means(1, 1e9), interrupt = function(signal) "stopped"), "stopped")
  expect_identical(parallel::mclapply(1:2, means, mc.cores = 2), expected)
  expect_identical(means(1), expected[[1]])
  expect_identical(server$output, first)
})

test_that("a process that has ended is replaced", {
  request("no JSON")
  expect_equal(await_reply(length(grep("exit", replies())), 30), "ended")
  expect_identical(means(1), expected[[1]])
  close(server$pipe)
  expect_identical(means(2), expected[[2]])
})
