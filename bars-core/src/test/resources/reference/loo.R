# Writes loo.json: PSIS-LOO of a Normal model whose draws are a fixed sequence, which LooTest repeats.
y <- c(-1.2, -0.4, 0, 0.3, 0.9, 1.7, -2.6, 4, 7)
s <- 1:1000
mean <- 0.3 * qnorm((s * sqrt(2)) %% 1)
sd <- exp(0.15 * qnorm((s * sqrt(3)) %% 1))
fit <- suppressWarnings(loo::loo(sapply(y, dnorm, mean, sd, log = TRUE), r_eff = rep(1, length(y)), save_psis = TRUE))
pit <- colSums(weights(fit$psis_object, log = FALSE) * sapply(y, pnorm, mean, sd))
field <- function(name, values) sprintf(' "%s": [%s]', name, paste(sprintf("%.12g", values), collapse = ", "))
fields <- c(
  field("y", y), field("elpd", fit$estimates["elpd_loo", ]), field("pLoo", fit$estimates["p_loo", 1]),
  field("pointwise", fit$pointwise[, "elpd_loo"]), field("k", fit$diagnostics$pareto_k), field("pit", pit)
)
writeLines(c("{", paste(fields, collapse = ",\n"), "}"), "loo.json")
