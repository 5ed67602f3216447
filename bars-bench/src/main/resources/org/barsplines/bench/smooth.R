# Fits each replicate in data.csv with a known kind of noise, leaving out the rows that are held back.
# Arguments: the kind of noise, the kind of smooth, and the most basis functions.
# Writes for each replicate the processor seconds, and then for each row the estimate, its 95% interval and a 95%
# predictive interval. A fit that fails has NaN throughout.
suppressMessages(library(mgcv))
kind <- commandArgs(TRUE)[1]
basis <- commandArgs(TRUE)[2]
size <- as.integer(commandArgs(TRUE)[3])
rows <- read.csv("data.csv")
counts <- rows$exposure[1] > 0

fit_one <- function(data) {
  k <- min(size, length(unique(data$x)) - 1)
  curve <- as.formula(sprintf("y ~ s(x, bs = '%s', k = %d)", basis, k))
  switch(kind,
    "plain" = gam(curve, family = if (counts) poisson else gaussian, data = data, method = "REML"),
    "correlated" = {
      # bam is given rho, so its REML score is minimised over that. It stops with an error at some values.
      at <- function(rho) bam(curve, data = data, rho = rho, method = "fREML")
      score <- function(rho) tryCatch(at(rho)$gcv.ubre, error = function(e) 1e100)
      at(optimise(score, c(0, 0.98), tol = 0.02)$minimum)
    },
    "varying" = gam(list(curve, ~ s(x)), family = gaulss(b = 1e-4), data = data),
    "heavy-tailed" = gam(curve, family = scat(), data = data, method = "REML"),
    "overdispersed" = gam(curve, family = nb(), data = data, method = "REML")
  )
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
  time <- system.time(values <- predict_one(data), gcFirst = FALSE)
  c(time[["user.self"]] + time[["sys.self"]], values)
}

# Otherwise the first fits would be charged for loading mgcv's code and compiling ours.
invisible(compiler::enableJIT(0))
invisible(predict(gam(dist ~ s(speed), data = cars, method = "REML"), cars, se.fit = TRUE))
results <- unlist(lapply(split(rows, rows$replicate), function(data) {
  tryCatch(timed(data), error = function(e) rep(NaN, 1 + 5 * nrow(data)))
}))
writeLines(ifelse(is.finite(results), sprintf("%.17g", results), "NaN"), "results")
