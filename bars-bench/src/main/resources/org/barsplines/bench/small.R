# Fits a smooth mean and a smooth spread to the first two columns of a file, and writes the processor seconds of a fit.
suppressMessages(library(mgcv))
rows <- setNames(read.csv(commandArgs(TRUE)[1])[1:2], c("x", "y"))
grid <- data.frame(x = seq(min(rows$x), max(rows$x), length.out = 500))
fit <- function() predict(gam(list(y ~ s(x, k = 20), ~ s(x)), family = gaulss, data = rows), grid, se.fit = TRUE)
# The first fit also loads code.
invisible(fit())
seconds <- system.time(for (i in 1:5) fit())
writeLines(sprintf("%.17g", (seconds[["user.self"]] + seconds[["sys.self"]]) / 5), "results")
