# Runs this short warn that they have not converged.
short <- function(fit, ...) suppressWarnings(fit(..., chains = 2, warmup = 300, iterations = 400))
