# Methods that all fits share.

print.bars_fit <- function(x, ...) {
  text <- x$text
  # The program knows the columns by their roles.
  for (role in intersect(c("x", "y", ".y"), setdiff(names(attr(x$data, "expressions")), attr(x$data, "spread")))) {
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

fitted.bars_fit <- function(object, ...) {
  if (is.null(object$fitted)) stop("a fit of events has no fitted values; see its $curve", call. = FALSE)
  replace(rep(NA_real_, length(object$data[[1]])), object$fitted$row, object$fitted$mean)
}

predict.bars_fit <- function(object, newdata, level = object$level, ...) {
  columns <- if (missing(newdata)) object$data else new_columns(object, newdata)
  check_lengths(columns)
  with_folder(function(folder) {
    saved <- file.path(folder, "model.json.gz")
    writeBin(object$model, saved)
    data <- write_table(columns, file.path(folder, "newdata"))
    read_table(run_bars(c("predict", saved, data, reading_options, as_options(list(level = level))), folder))
  })
}

# Each role comes from the expression that gave it in the fit, or from a column with the role's name.
new_columns <- function(object, newdata) {
  if (is.null(dim(newdata)) && !is.list(newdata)) {
    return(list(x = newdata))
  }
  newdata <- as.data.frame(newdata)
  expressions <- attr(object$data, "expressions")
  columns <- sapply(names(object$data), function(role) {
    used <- all.vars(expressions[[role]])
    if (length(used) > 0 && all(used %in% names(newdata))) {
      eval(expressions[[role]], newdata, globalenv())
    } else {
      newdata[[role]]
    }
  }, simplify = FALSE)
  columns <- Filter(Negate(is.null), columns)
  if (length(columns) == 0) stop("newdata has none of the columns that the fit used", call. = FALSE)
  columns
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
