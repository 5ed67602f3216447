# Methods that all fits share.

print.bars_fit <- function(x, ...) {
  text <- x$text
  # The program knows the columns by their roles, unless they had headers.
  roles <- if (is.null(x[["form"]]$headers)) c("x", "y", ".y")
  for (role in intersect(roles, setdiff(names(attr(x$data, "expressions")), attr(x$data, "spread")))) {
    found <- gregexpr(paste0("(?<= )\\Q", role, "\\E(?=,| against)"), text[1], perl = TRUE)
    regmatches(text[1], found) <- label_of(x, role)
  }
  writeLines(text)
  invisible(x)
}

summary.bars_fit <- function(object, level = object$level, ...) {
  keys <- intersect(c("group", "level"), names(object$draws))
  quantities <- setdiff(names(object$draws), c(keys, ".chain", ".iteration"))
  parts <- lapply(by_group(object$draws), function(draws) {
    figures <- vapply(draws[quantities], function(values) {
      c(mean(values), stats::sd(values), stats::quantile(values, (1 + c(-level, level)) / 2, na.rm = TRUE))
    }, c(mean = 0, sd = 0, lower = 0, upper = 0))
    data.frame(draws[1, keys, drop = FALSE], quantity = quantities, t(figures), row.names = NULL)
  })
  do.call(rbind, unname(parts))
}

# A column of the fitted table, with NA for the rows that the program dropped or na.exclude set aside.
by_row <- function(fit, values) {
  if (is.null(fit[["fitted"]])) stop("a fit of events has no fitted values; see its $curve", call. = FALSE)
  stats::napredict(attr(fit$data, "omitted"), replace(rep(NA_real_, length(fit$data[[1]])), fit$fitted$row, values))
}

fitted.bars_fit <- function(object, ...) by_row(object, object$fitted$mean)

residuals.bars_fit <- function(object, ...) {
  by_row(object, object$fitted[[if (inherits(object, "bars_tbass")) ".y" else "y"]] - object$fitted$mean)
}

nobs.bars_fit <- function(object, ...) object$summary$rowsUsed

coef.bars_normal <- coef.bars_formula <- function(object, ...) {
  means <- function(fit) vapply(fit[["covariates"]], function(estimate) estimate$mean, 1)
  if (is.null(object[["groups"]])) means(object$summary) else lapply(object$summary$groups, means)
}

confint.bars_fit <- function(object, parm, level = object$level, ...) {
  if (!is.null(object[["groups"]])) stop("each group has intervals of its own; see summary()", call. = FALSE)
  table <- summary.bars_fit(object, level)
  ends <- as.matrix(table[c("lower", "upper")])
  dimnames(ends) <- list(sub("^beta_", "", table$quantity), paste(format(50 * (1 + c(-level, level)), trim = TRUE), "%"))
  linear <- startsWith(table$quantity, "beta_")
  if (!missing(parm) && is.character(parm)) {
    for (name in setdiff(parm, rownames(ends))) stop("there is no ", name, " among ", toString(rownames(ends)), call. = FALSE)
    return(ends[parm, , drop = FALSE])
  }
  ends[linear | !any(linear), , drop = FALSE][if (missing(parm)) TRUE else parm, , drop = FALSE]
}

# In the form that loo::loo_compare takes.
loo.bars_fit <- function(x, ...) {
  rows <- x[["fitted"]]
  if (is.null(x[["loo"]]) || is.null(rows[["elpd"]]) || sum(!is.na(rows$elpd)) < NROW(rows) - sum(rows[["weights"]] == 0)) {
    stop("loo needs one fit of a curve in which every row was evaluated; see $loo or $groups", call. = FALSE)
  }
  rows <- rows[!is.na(rows$elpd), ]
  estimates <- cbind(
    Estimate = c(elpd_loo = x$loo$elpd, p_loo = x$loo$pLoo, looic = -2 * x$loo$elpd), SE = c(1, NA, 2) * x$loo$se
  )
  structure(list(
    estimates = estimates, pointwise = cbind(elpd_loo = rows$elpd, looic = -2 * rows$elpd),
    diagnostics = list(pareto_k = rows$pareto_k)
  ), class = c("bars_loo", "loo"))
}

print.bars_loo <- function(x, digits = 1, ...) {
  print(round(x$estimates, digits), na.print = "")
  cat("Rows with a Pareto k above 0.7:", sum(x$diagnostics$pareto_k > 0.7, na.rm = TRUE), "\n")
  invisible(x)
}

as_draws.bars_fit <- function(x, ...) {
  if (!is.null(x[["groups"]])) stop("each group has draws of its own; take them from $draws", call. = FALSE)
  posterior::as_draws_df(x$draws)
}

# A table's rows for each group, in their order.
by_group <- function(table) {
  keys <- table[intersect(c("group", "level"), names(table))]
  if (length(keys) == 0) {
    return(list(table))
  }
  label <- do.call(paste, unname(keys))
  split(table, factor(label, unique(label)))
}
