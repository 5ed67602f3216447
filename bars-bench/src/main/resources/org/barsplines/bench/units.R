# Fits the adaptive smoother to each unit and condition in a table of spikes, and writes the processor seconds of a fit.
# Arguments: the table, the ends of the domain, the number of trials, and the number of basis functions.
suppressMessages(library(mgcv))
spikes <- read.csv(commandArgs(TRUE)[1], colClasses = c(unit = "character", condition = "character"))
numbers <- as.numeric(commandArgs(TRUE)[-1])
edges <- seq(numbers[1], numbers[2], length.out = 101)
grid <- data.frame(x = seq(numbers[1], numbers[2], length.out = 500))
exposure <- numbers[3] * diff(edges)
rate <- function(times) {
  bins <- data.frame(x = edges[-1] - diff(edges) / 2)
  bins$count <- tabulate(findInterval(times, edges, rightmost.closed = TRUE), nrow(bins))
  fit <- gam(count ~ s(x, bs = "ad", k = numbers[4]),
    offset = log(exposure), family = poisson, data = bins, method = "REML"
  )
  predict(fit, grid, se.fit = TRUE)
}
units <- split(spikes$time, spikes[c("unit", "condition")], drop = TRUE, sep = "\n")
# The first fit also loads code.
invisible(rate(units[[1]]))
seconds <- system.time(for (times in units) rate(times))
writeLines(sprintf("%.17g", (seconds[["user.self"]] + seconds[["sys.self"]]) / length(units)), "results")
