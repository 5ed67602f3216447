# Fits each replicate in data.csv with a known model, leaving out the rows that are held back.
# Arguments: the model, the kind of smooth, and the most basis functions.
# Writes for each replicate the processor seconds, and then for each row the estimate, its 95% interval and a 95%
# predictive interval. A fit that fails has NaN throughout.
suppressMessages(library(mgcv))
kind <- commandArgs(TRUE)[1]
basis <- commandArgs(TRUE)[2]
size <- as.integer(commandArgs(TRUE)[3])
rows <- read.csv("data.csv")
counts <- rows$exposure[1] > 0
noises <- c("plain", "correlated", "varying", "heavy-tailed", "overdispersed")

# bam is given rho, so its REML score is minimised over that. It stops with an error at some values.
fit_correlated <- function(formula, data, ...) {
  at <- function(rho) bam(formula, data = data, rho = rho, method = "fREML", ...)
  score <- function(rho) tryCatch(at(rho)$gcv.ubre, error = function(e) 1e100)
  at(optimise(score, c(0, 0.98), tol = 0.02)$minimum)
}

fit_one <- function(data) {
  k <- min(size, length(unique(data$x)) - 1)
  smooth <- function(input) sprintf("s(%s, bs = '%s', k = %d)", input, basis, k)
  curve_and <- function(...) reformulate(c(smooth("x"), ...), "y")
  curve <- curve_and()
  reml <- function(formula, family = if (counts) poisson else gaussian, ...) {
    gam(formula, family = family, data = data, method = "REML", ...)
  }
  switch(kind,
    "plain" = reml(curve),
    "correlated" = fit_correlated(curve, data),
    "varying" = gam(list(curve, ~ s(x)), family = gaulss(b = 1e-4), data = data),
    "heavy-tailed" = reml(curve, scat()),
    "overdispersed" = reml(curve, nb()),
    "binary" = reml(curve, binomial),
    "gamma" = reml(curve, Gamma(link = "log")),
    "drifting" = gamm(curve, family = quasipoisson, data = data, correlation = nlme::corAR1(), verbosePQL = FALSE)$gam,
    # Only the first two terms have detail that needs a large basis.
    "additive" = reml(curve_and(smooth("b"), sprintf("s(%s)", intersect(names(data), c("c", "d"))))),
    # The adaptive smooth takes its period from the data.
    "periodic" = if (basis == "ad") {
      reml(y ~ s(x, bs = "ad", k = k, xt = list(bs = "cc")))
    } else {
      reml(y ~ s(x, bs = "cc", k = k), knots = list(x = c(0, 360)))
    },
    "season" = fit_correlated(curve_and("s(week, bs = 'cc', k = 25)"), data, knots = list(week = c(0, 52))),
    "rising" = scam::scam(as.formula(sprintf("y ~ s(x, bs = 'mpi', k = %d)", k)), data = data),
    "subjects" = {
      own <- if (nrow(data) / nlevels(data$subject) < 10) 4 else 6
      bam(curve_and(sprintf("s(x, subject, bs = 'fs', m = 1, k = %d)", own)), data = data)
    }
  )
}

# The mean at each row, without the subjects' own curves, and no predictive interval.
predict_mean <- function(data) {
  data$week <- data$x %% 52
  if (kind == "subjects") data$subject <- factor(data$subject)
  fit <- fit_one(data)
  at <- predict(fit, data, se.fit = TRUE, exclude = if (kind == "subjects") "s(x,subject)")
  curve <- function(p) fit$family$linkinv(as.vector(at$fit + qnorm(p) * at$se.fit))
  rbind(curve(0.5), curve(0.025), curve(0.975), NaN, NaN)
}

predict_one <- function(data) {
  fit <- fit_one(data[data$held == 0, ])
  at <- predict(fit, data, type = "response", se.fit = TRUE)
  mean <- as.matrix(at$fit)[, 1]
  se <- as.matrix(at$se.fit)[, 1]
  # The curve of counts is a rate, and its interval is symmetric in the logarithm.
  curve <- function(p) if (counts) mean * exp(qnorm(p) * se / mean) / data$exposure else mean + qnorm(p) * se
  count <- function(p, theta) qnbinom(p, mu = mean, size = 1 / (1 / theta + (se / mean)^2))
  ends <- function(p) {
    switch(kind,
      "plain" = ,
      "correlated" = if (counts) count(p, Inf) else mean + qnorm(p) * sqrt(se^2 + fit$sig2),
      "varying" = mean + qnorm(p) * sqrt(se^2 + at$fit[, 2]^-2),
      "heavy-tailed" = mean + qt(p, fit$family$getTheta(TRUE)[1]) * sqrt(se^2 + fit$family$getTheta(TRUE)[2]^2),
      "overdispersed" = count(p, fit$family$getTheta(TRUE))
    )
  }
  rbind(curve(0.5), curve(0.025), curve(0.975), ends(0.025), ends(0.975))
}

timed <- function(data) {
  time <- system.time(values <- if (kind %in% noises) predict_one(data) else predict_mean(data), gcFirst = FALSE)
  c(time[["user.self"]] + time[["sys.self"]], values)
}

# Otherwise the first fits would be charged for loading mgcv's code and compiling ours.
invisible(compiler::enableJIT(0))
invisible(predict(gam(dist ~ s(speed), data = cars, method = "REML"), cars, se.fit = TRUE))
if (kind == "rising") invisible(requireNamespace("scam", quietly = TRUE))
results <- unlist(lapply(split(rows, rows$replicate), function(data) {
  tryCatch(timed(data), error = function(e) rep(NaN, 1 + 5 * nrow(data)))
}))
writeLines(ifelse(is.finite(results), sprintf("%.17g", results), "NaN"), "results")
