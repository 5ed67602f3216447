# Fits each replicate in data.csv, and writes the estimates in the order of its rows.
# Arguments: the kind of smooth, and the number of basis functions.
suppressMessages(library(mgcv))
basis <- commandArgs(TRUE)[1]
size <- as.integer(commandArgs(TRUE)[2])
rows <- read.csv("data.csv")
estimates <- lapply(split(rows, rows$replicate), function(data) {
  counts <- data$exposure[1] > 0
  k <- min(size, length(unique(data$x)) - 1)
  fit <- gam(y ~ s(x, bs = basis, k = k), family = if (counts) poisson else gaussian, data = data, method = "REML")
  fitted(fit) / if (counts) data$exposure else 1
})
writeLines(sprintf("%.17g", unlist(estimates)), "results")
