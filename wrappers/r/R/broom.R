# Methods for broom's generics.

as_tidy <- function(table) {
  row.names(table) <- NULL
  if (requireNamespace("tibble", quietly = TRUE)) tibble::as_tibble(table, .name_repair = "unique") else table
}

tidy.bars_fit <- function(x, conf.level = x$level, ...) {
  table <- summary.bars_fit(x, conf.level)
  table <- table[order(!startsWith(table$quantity, "beta_")), ]
  table$quantity <- sub("^beta_", "", table$quantity)
  names(table)[ncol(table) - 4:0] <- c("term", "estimate", "std.error", "conf.low", "conf.high")
  as_tidy(table)
}

glance.bars_fit <- function(x, ...) {
  or_missing <- function(value) if (is.null(value)) NA else value
  as_tidy(data.frame(
    nobs = nobs(x), converged = x$converged, passed = x$passed, noise = or_missing(x[["noise"]]$model),
    knots = or_missing(x$summary[["knotCount"]]$mean), elpd_loo = or_missing(x[["loo"]]$elpd), se_elpd_loo = or_missing(x[["loo"]]$se)
  ))
}

augment.bars_fit <- function(x, data = NULL, newdata = NULL, conf.level = x$level, ...) {
  rows <- if (is.null(newdata)) data else newdata
  table <- stats::predict(x, rows, level = conf.level)
  added <- data.frame(.fitted = table$mean, .lower = table$lower, .upper = table$upper)
  if (is.null(rows)) rows <- model_columns(x)
  if (nrow(added) != NROW(rows)) stop("the data need the column of the groups", call. = FALSE)
  if (is.null(newdata) && !is.null(x[["fitted"]]) && length(stats::fitted(x)) == nrow(added)) {
    added$.resid <- stats::residuals(x, type = "response")
  }
  as_tidy(cbind(rows, added))
}

# The fit's columns under their names in the call, with the places that na.exclude keeps.
model_columns <- function(fit) {
  columns <- fit$data[setdiff(names(fit$data), "exposure"[all(fit$data[["exposure"]] == 1)])]
  named <- c(fit$form$headers, vapply(attr(fit$data, "expressions"), deparse1, ""), stats::setNames(nm = names(columns)))
  rows <- stats::napredict(attr(fit$data, "omitted"), seq_along(columns[[1]]))
  list2DF(stats::setNames(lapply(columns, `[`, rows), named[names(columns)]))
}
