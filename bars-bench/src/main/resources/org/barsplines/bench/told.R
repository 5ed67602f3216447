# Fits each replicate in data.csv with a known kind of noise, leaving out the rows that are held back.
# Arguments: the kind of noise, the kind of smooth, and the number of basis functions.
# Writes each row's estimate and 95% predictive interval, and last the processor seconds.
suppressMessages(library(mgcv))
kind <- commandArgs(TRUE)[1]
basis <- commandArgs(TRUE)[2]
size <- as.integer(commandArgs(TRUE)[3])
rows <- read.csv("data.csv")

fit_one <- function(data) {
  k <- min(size, length(unique(data$x)) - 1)
  curve <- as.formula(sprintf("y ~ s(x, bs = '%s', k = %d)", basis, k))
  switch(kind,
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
  variance <- as.matrix(at$se.fit)[, 1]^2
  ends <- function(p) {
    switch(kind,
      "correlated" = mean + qnorm(p) * sqrt(variance + fit$sig2),
      "varying" = mean + qnorm(p) * sqrt(variance + at$fit[, 2]^-2),
      "heavy-tailed" = mean + qt(p, fit$family$getTheta(TRUE)[1]) * sqrt(variance + fit$family$getTheta(TRUE)[2]^2),
      "overdispersed" = qnbinom(p, mu = mean, size = 1 / (1 / fit$family$getTheta(TRUE) + variance / mean^2))
    )
  }
  rbind(mean, ends(0.025), ends(0.975))
}

time <- system.time(results <- unlist(lapply(split(rows, rows$replicate), predict_one)))
writeLines(sprintf("%.17g", c(results, time[["user.self"]] + time[["sys.self"]])), "results")
