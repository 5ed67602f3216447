set.seed(1)
n <- 300
d <- data.frame(a = runif(n), month = runif(n, 0, 36), z = rnorm(n), e = runif(n, 5, 20), trials = sample(5:30, n, TRUE))
d$f <- factor(sample(c("low", "high"), n, TRUE), c("low", "high"))
eta <- with(d, sin(5 * a) + 0.7 * cos(month * pi / 6) + 0.3 * z + 0.5 * (f == "high"))
d$phase <- d$month %% 12
d$won <- rbinom(n, d$trials, plogis(eta))
d$count <- rpois(n, d$e * exp(eta))
d$size <- rgamma(n, 10, 10 / exp(eta))
d$y <- rnorm(n, eta + d$e, 1 / sqrt(d$trials))

quick <- function(formula, data = d, ..., iterations = 50) {
  call <- match.call()
  call[[1]] <- bars
  call[c("data", "noise", "chains", "warmup", "iterations", "seed")] <- list(data, "plain", 1, iterations, iterations, 1)
  suppressWarnings(eval(call, parent.frame()))
}

test_that("every family agrees with mgcv", {
  skip_if_not_installed("mgcv")
  cases <- list(
    list(cbind(won, trials - won) ~ ., binomial), list(count ~ . + offset(log(e)), "poisson"),
    list(size ~ ., Gamma(link = "log")), list(y ~ . + offset(e), gaussian(), weights = quote(trials))
  )
  for (case in cases) {
    with_terms <- function(terms) stats::as.formula(do.call(substitute, list(case[[1]], list(. = terms))))
    fit <- do.call(quick, c(with_terms(quote(s(a) + s(month, period = 12) + z + f)), family = case[2], case[-(1:2)], iterations = 1000))
    peer <- do.call(mgcv::gam, c(
      with_terms(quote(s(a) + s(phase, bs = "cc") + z + f)), list(case[[2]], d, method = "REML", knots = list(phase = c(0, 12))), case[-(1:2)]
    ))
    # Two good smoothers of the same data differ by less than the standard error of either.
    linear <- summary(peer)$p.table[-1, ]
    expect_named(coef(fit), rownames(linear))
    expect_lt(max(abs(coef(fit) - linear[, 1]) / linear[, 2]), 1)
    link <- predict(peer, d, se.fit = TRUE)
    predicted <- predict(fit, d[c("a", "month", "z", "f", "e")], type = "link")
    expect_lt(sqrt(mean(((predicted - link$fit) / link$se.fit)^2)), 1)
    expect_equal(family(fit)$linkinv(predicted), fitted(fit))
    expect_identical(summary(fit)$smooths$term, c("a", "month"))
    expect_equal(summary(fit)$coefficients$mean, unname(coef(fit)), tolerance = 0.01)
    # At the same means, the residuals are the same.
    peer$fitted.values <- fitted(fit)
    peer$linear.predictors <- predicted
    for (type in c("deviance", "pearson", "response")) {
      expect_equal(residuals(fit, type), as.vector(residuals(peer, type)))
    }
  }
})

test_that("a binomial response is read as glm reads it", {
  d$choice <- factor(ifelse(d$won > d$trials / 2, "also", "zero"), c("zero", "also"))
  expect_identical(quick(choice ~ s(a), d, binomial)$curve, quick(won > trials / 2 ~ s(a), d, "binomial")$curve)
  d[1, c("won", "trials")] <- 0
  counted <- quick(cbind(won, trials - won) ~ s(a), d, binomial)
  expect_identical(counted$curve, quick(won / pmax(trials, 1) ~ s(a), d, binomial, weights = trials)$curve)
  expect_equal(fitted(counted)[-1], counted$fitted$mean[-1] / d$trials[-1])
  expect_true(fitted(counted)[1] > 0 && fitted(counted)[1] < 1)
})

test_that("counts without an offset have the mean count as their curve", {
  d$count <- rpois(n, 20 * exp(sin(5 * d$a)))
  fit <- quick(count ~ s(a), d, poisson, iterations = 200)
  expect_equal(mean(fit$curve$mean), mean(d$count), tolerance = 0.1)
  expect_equal(predict(fit, data.frame(a = fit$curve$x[100]))$mean, fit$curve$mean[100])
})

test_that("variables may be transformed, missing, or named as the program's columns", {
  e <- data.frame(x = d$y, y = d$a, level = d$month, trial = d$z, mean = d$size, o = d$e)
  e$y[3] <- NA
  fit <- quick(x ~ s(log(y + 1), monotone = "up") + s(level / 12, period = 1) + s(pmin(trial, 2), monotone = "down") + level + mean,
    e,
    offset = o, na.action = na.exclude
  )
  terms <- split(fit$terms$mean, fit$terms$term)
  expect_setequal(names(terms), c("log(y + 1)", "level/12", "pmin(trial, 2)"))
  expect_gte(min(diff(terms[["log(y + 1)"]]), -diff(terms[["pmin(trial, 2)"]])), -1e-12)
  expect_equal(terms[["level/12"]][1], terms[["level/12"]][500])
  expect_named(coef(fit), c("level", "mean"))
  expect_equal(fit$fitted$x, e$x[-3])
  expect_equal(fitted(fit) + residuals(fit), replace(e$x, 3, NA))
  expect_warning(predicted <- predict(fit, e[5:1, -1], type = "response"), "dropped 1 of 5")
  expect_equal(predicted, fitted(fit)[5:1])
  expect_error(predict(fit, e[c("y", "o")]), "newdata lacks level, trial, mean")
  expect_output(print(fit), "x against log(y + 1)", fixed = TRUE)
})

test_that("a season of dates has its period, its groups and its panels", {
  d$when <- as.POSIXct("2020-01-01", "UTC") + d$month / 12 * 365.2425 * 86400
  fit <- quick(size ~ s(when, season = "year") + s(a), d, "gamma")
  expect_equal(fit$summary$terms[[2]]$period, 365.2425 * 86400)
  expect_equal(fit$fitted$when, d$when)
  grouped <- quick(size ~ s(a) + s(month, period = 12) + z, d, "gamma", by = f)
  expect_identical(summary(grouped)$smooths$group, rep(grouped$groups$group, each = 2))
  expect_equal(predict(grouped, d[1:6, ])$mean, fitted(grouped)[1:6])
  panels <- 0
  setHook("plot.new", function() panels <<- panels + 1)
  grDevices::pdf(NULL)
  on.exit({
    grDevices::dev.off()
    setHook("plot.new", NULL, "replace")
  })
  plot(fit, residuals = TRUE)
  expect_identical(c(panels, graphics::par("mfrow")), c(3, 1, 1))
  plot(grouped, select = "month", xlab = "month of the year")
  expect_identical(panels, 4)
  expect_equal(graphics::par("usr")[1:2], c(-0.48, 12.48))
})

test_that("subjects get their own curves, and new data may lack them", {
  d$id <- rep(paste0("s", 1:10), each = 30)
  own <- rep(seq(-2, 2, length.out = 10), each = 30)
  d$y <- rnorm(n, sin(5 * d$a) + own, 0.2)
  fit <- quick(y ~ s(a) + (1 | id), d, iterations = 400)
  expect_setequal(as.character(fit$subjects$subject), d$id)
  expect_lt(max(abs(fitted(fit) - sin(5 * d$a) - own)), 0.5)
  expect_equal(predict(fit, d[1:3, ])$mean, unname(fitted(fit)[1:3]), tolerance = 1e-4)
  expect_lt(abs(predict(fit, data.frame(a = 0.3))$mean - sin(1.5)), 0.6)
})

test_that("what would mean something else is refused", {
  refused <- list(
    "one variable" = c(y ~ te(a, z), y ~ s(a, z), y ~ s(a) + log(s(z)), y ~ s(f), y ~ s(poly(a, 2))),
    "by = or compare =" = c(y ~ s(a, by = f), y ~ s(a) * f, y ~ s(a) + z:f), "give its period" = c(y ~ s(a, bs = "cc")),
    "for subjects" = c(y ~ s(a) + s(f, bs = "re")), "no such basis" = c(y ~ s(a, bs = "mpi")), "k cannot" = c(y ~ s(a, k = 3)),
    "and not fx" = c(y ~ s(a, fx = TRUE)), "no random slopes" = c(y ~ s(a) + (z | f), y ~ s(a) + (1 + z || f)),
    "one kind of subject" = c(y ~ s(a) + (1 | f / trials), y ~ s(a) + (1 | f) + (1 | trials)), "needs a smooth" = c(y ~ a, y ~ 1),
    "put it first" = c(y ~ s(a) + s(month, season = 12)), "season = P" = c(y ~ s(month) + s(month, period = 12)),
    "plain numbers" = c(y ~ s(a, period = "year")), "monotone must" = c(y ~ s(a, monotone = TRUE)), "family = binomial" = c(f ~ s(a))
  )
  for (message in names(refused)) for (formula in refused[[message]]) expect_error(bars(formula, d), message, fixed = TRUE)
  expect_error(bars(size ~ s(a), d, Gamma), "Gamma(link = \"log\")", fixed = TRUE)
  expect_error(bars(f ~ s(a), d, binomial("probit")), "probit link")
  expect_error(bars(count ~ s(a), d, quasipoisson), "not quasipoisson")
  expect_error(bars(count ~ s(a), poisson, d), "second argument is the data")
  expect_error(bars(count ~ s(a), d, poisson, weights = e), "take weights")
  expect_error(bars(f ~ s(a) + offset(z), d, binomial), "take an offset")
  expect_error(bars(won / trials ~ s(a), d, binomial), "trials as weights")
  expect_error(bars(y ~ s(a), d, smooths = "z"), "belongs in the formula")
  expect_warning(read_terms(y ~ s(a, bs = "cr", k = 20), d), "ignored: bs, k")
})
