# Predictions, in the order of the new data.

predict.bars_fit <- function(object, newdata, level = object$level, ...) {
  if (...length() > 0) {
    given <- names(match.call(expand.dots = FALSE)$...)
    stop("predict takes only newdata and level, and not ", if (any(nzchar(given))) toString(given[nzchar(given)]) else "more",
      "; its result has the intervals",
      call. = FALSE
    )
  }
  predict_rows(object, if (missing(newdata)) object$data else new_columns(object$data, newdata), level, missing(newdata))
}

# `fitted` says that the columns are the fit's own, among which na.exclude keeps places.
predict_rows <- function(object, columns, level, fitted) {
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
    printed <- run_bars(c("predict", saved, data, reading_options, as_options(list(level = level))), folder)
    add_offset(read_table(printed, form), attr(columns, "offset"), NULL)
  })
  if (inherits(object, "bars_msim")) {
    return(by_trace(table, columns))
  }
  table <- in_order(table, data.frame(row = seq_along(columns[[1]])), c(names(columns), form$headers[names(columns)]))
  if (fitted) table <- table[stats::napredict(attr(columns, "omitted"), seq_len(nrow(table))), ]
  `row.names<-`(table, NULL)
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
