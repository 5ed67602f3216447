# Predictions, in the order of the new data.

predict.bars_fit <- function(object, newdata, level = object$level, ...) {
  fitted <- missing(newdata) || is.null(newdata)
  predict_as(object, if (fitted) object$data else new_columns(object$data, newdata), fitted, level, NULL, ...)
}

# The forms that a prediction takes. With a `link`, it is a vector of that function of the means.
predict_as <- function(object, columns, fitted, level, link, ..., draws = NULL, deriv = 0, term = NULL, se.fit = FALSE, interval = NULL) {
  if (...length() > 0) {
    given <- names(match.call(expand.dots = FALSE)$...)
    stop("predict does not take ", if (any(nzchar(given))) toString(given[nzchar(given)]) else "more", "; see ?bars_fit", call. = FALSE)
  }
  if (!isTRUE(deriv %in% 0:1)) stop("deriv must be 0 or 1", call. = FALSE)
  scale <- if (is.null(link)) identity else link
  ask <- function(...) predict_rows(object, columns, fitted, list(level = level, slope = deriv == 1, term = term, ...))
  if (!is.null(draws)) {
    return(scale(ask(draws = draws)))
  }
  table <- ask()
  if (is.null(link) && is.null(interval) && !se.fit) {
    return(table)
  }
  ends <- switch(match.arg(interval, c("none", "confidence", "prediction")),
    confidence = c("lower", "upper"),
    prediction = c("predictive_lower", "predictive_upper")
  )
  if (!all(c("mean", ends) %in% names(table))) stop("this prediction has no such interval", call. = FALSE)
  fit <- scale(if (is.null(ends)) table$mean else cbind(fit = table$mean, lwr = table[[ends[1]]], upr = table[[ends[2]]]))
  if (!se.fit) {
    return(fit)
  }
  # A thousand draws give a standard deviation to about 2%, but would be slow for very many rows.
  list(fit = fit, se.fit = apply(scale(ask(draws = max(200, min(1000, 2e5 %/% nrow(table))))), 2, stats::sd))
}

simulate.bars_fit <- function(object, nsim = 1, seed = NULL, ...) {
  if (is.null(object[["fitted"]])) stop("a fit of events has no rows to simulate", call. = FALSE)
  simulated <- t(predict_rows(object, object$data, TRUE, list(draws = nsim, simulate = TRUE, seed = c(seed, next_seed())[1])))
  trials <- object$data[["trials"]]
  if (!is.null(trials)) simulated <- simulated / stats::napredict(attr(object$data, "omitted"), trials)
  stats::setNames(as.data.frame(simulated), paste0("sim_", seq_len(nsim)))
}

# A table, or a matrix with a row for each draw. `fitted` says that the columns are the fit's own, among which na.exclude
# keeps places.
predict_rows <- function(object, columns, fitted, options) {
  if (!all(intersect(c("offset", ".offset"), names(object$data)) %in% names(columns))) {
    stop("newdata lacks the variables of the offset", call. = FALSE)
  }
  columns <- apply_offset(columns, object$summary$model, fitting = FALSE)
  check_lengths(columns)
  form <- object[["form"]]
  # New traces have labels of their own.
  if (!is.null(columns[["curve"]]) && inherits(object, "bars_msim")) form$books$curve <- code_book(columns$curve)
  table <- with_folder(function(folder) {
    saved <- file.path(folder, "model.json.gz")
    writeBin(object$model, saved)
    data <- write_table(columns, file.path(folder, "newdata"), form)
    read_table(run_bars(c("predict", saved, data, as_options(options)), folder), form)
  })
  if (!isTRUE(options$slope) && is.null(options$term)) table <- add_offset(table, attr(columns, "offset"), "simulated")
  if (inherits(object, "bars_msim")) {
    return(by_trace(table, columns))
  }
  if (!is.null(options$draws)) {
    values <- matrix(table[[ncol(table) - 1]][order(table$.draw)], options$draws, byrow = TRUE)
    table <- cbind(table[table$.draw == 1, ], .column = seq_len(ncol(values)))
  }
  table <- in_order(table, data.frame(row = seq_along(columns[[1]])), c(names(columns), form$headers[names(columns)]))
  if (fitted) table <- table[stats::napredict(attr(columns, "omitted"), seq_len(nrow(table))), ]
  if (is.null(options$draws)) `row.names<-`(table, NULL) else values[, table$.column, drop = FALSE]
}

# The program answers group by group, and drops incomplete rows. Where the new data name no group, every fit gets every
# row, and the fits follow one another.
in_order <- function(table, asked, given) {
  fits <- setdiff(intersect(c("group", "level"), names(table)), given)
  gaps <- asked[!asked$row %in% table$row, , drop = FALSE]
  if (length(fits) > 0) gaps <- merge(unique(table[fits]), gaps, by = NULL)
  added <- nrow(table) + seq_len(nrow(gaps))
  table <- table[c(seq_len(nrow(table)), added), ]
  for (name in names(gaps)) table[[name]][added] <- gaps[[name]]
  fit <- do.call(paste, c(list(character(nrow(table))), lapply(table[fits], function(labels) match(labels, labels))))
  table[order(match(fit, fit), table$row), ]
}

# A mixture gives a row for each trace. Without their labels, the new data are a wide table, which is in order.
by_trace <- function(table, columns) {
  if (is.null(columns[["curve"]])) {
    return(table)
  }
  keys <- intersect(c("group", "level", "curve"), intersect(names(columns), names(table)))
  traces <- list2DF(lapply(columns[keys], function(labels) if (is.factor(labels)) as.character(labels) else labels))
  traces <- unique(stats::na.omit(traces))
  codes <- function(labels) do.call(paste, Map(match, labels[keys], traces))
  table$row <- match(codes(table), codes(traces))
  table <- in_order(table, cbind(traces, row = seq_len(nrow(traces))), keys)
  `row.names<-`(table[names(table) != "row"], NULL)
}
