set.seed(1)
d <- data.frame(a = runif(150), b = runif(150), z = rnorm(150))
d$y <- 3 * d$a + sin(6 * d$b) + 0.5 * d$z + rnorm(150, 0, 0.2)
d$n <- rpois(150, exp(2 + d$a))
fit <- short(bars, y ~ s(a) + s(b) + z, d, noise = "plain")
line <- lm(y ~ a + sin(6 * b) + z, d)

test_that("intervals and standard errors are near those of the right linear model", {
  expect_equal(confint(fit), confint(line, "z"), tolerance = 0.03)
  expect_equal(rownames(confint(fit, "sigma")), "sigma")
  ours <- predict(fit, d, se.fit = TRUE, interval = "confidence")
  expect_equal(ours$fit[, "fit"], fitted(fit))
  expect_equal(ours$se.fit, (ours$fit[, "upr"] - ours$fit[, "lwr"]) / 3.92, tolerance = 0.05)
})

test_that("draws are a matrix in the order of the data, also of a slope or a term", {
  new <- data.frame(a = c(0.3, NA, 0.6), b = 0.25, z = 0)
  draws <- predict(fit, new, draws = 800)
  expect_equal(colMeans(draws), predict(fit, new)$mean)
  expect_equal(colMeans(predict(fit, new, draws = 200, deriv = 1)), c(3, NA, 3), tolerance = 0.15)
  term <- fit$terms[fit$terms$term == "b", ]
  expect_equal(predict(fit, data.frame(a = 0, b = term$x, z = 0), term = "b")$mean, term$mean)
})

test_that("simulated responses scatter as the data do, and independently", {
  errors <- as.matrix(simulate(fit, 50, seed = 1)) - fitted(fit)
  expect_equal(c(sd(errors), mean(apply(errors, 2, sd))), rep(sigma(line), 2), tolerance = 0.1)
  expect_identical(simulate(fit, 2, seed = 3), simulate(fit, 2, seed = 3))
  counts <- short(bars, n ~ s(a), d, poisson, noise = "plain")
  expect_equal(mean((as.matrix(simulate(counts, 50)) - fitted(counts))^2 / fitted(counts)), 1, tolerance = 0.1)
  chances <- short(bars, cbind(n, 60 - n) ~ s(a), d, binomial, noise = "plain")
  expect_equal(rowMeans(simulate(chances, 50)), fitted(chances), tolerance = 0.05, ignore_attr = TRUE)
})

test_that("update fits again", {
  first <- suppressWarnings(bars(y ~ s(a), d, chains = 1, warmup = 100, iterations = 100, noise = "plain"))
  expect_named(coef(suppressWarnings(update(first, . ~ . + z))), "z")
  first <- suppressWarnings(bars_normal(a, y, d, chains = 1, warmup = 100, iterations = 100, noise = "plain"))
  expect_equal(nobs(suppressWarnings(update(first, data = d[1:50, ]))), 50)
})

test_that("broom takes a fit", {
  skip_if_not_installed("broom")
  expect_equal(unlist(broom::tidy(fit)[1, 2:3]), unlist(broom::tidy(line)[4, 2:3]), tolerance = 0.03)
  expect_equal(broom::glance(fit)$elpd_loo, fit$loo$elpd)
  rows <- broom::augment(fit)
  expect_equal(rows$.fitted + rows$.resid, rows$y)
  expect_named(broom::augment(fit, newdata = d[1:2, 1:3]), c("a", "b", "z", ".fitted", ".lower", ".upper"))
})

test_that("geom_smooth draws a fit", {
  skip_if_not_installed("ggplot2")
  brief <- list(chains = 1, warmup = 200, iterations = 300, noise = "plain")
  drawn <- function(...) suppressWarnings(ggplot2::layer_data(ggplot2::ggplot(d, ggplot2::aes(a, n)) + ggplot2::geom_smooth(...)))
  for (layer in list(
    drawn(method = bars, formula = y ~ s(x), method.args = c(brief, family = "poisson")),
    drawn(method = bars_normal, formula = y ~ x, method.args = brief)
  )) {
    expect_equal(layer$y, exp(2 + layer$x), tolerance = 0.1)
    expect_true(all(layer$ymin < layer$y & layer$y < layer$ymax))
  }
})
