# One function for each model.

bars_normal <- function(x, y, data = NULL, weights = NULL, covariates = NULL, by = NULL, compare = NULL, ...,
                        subject = NULL, subset, na.action = NULL, offset) {
  roles <- c("weights", "covariates", "by", "compare", "subject", "offset")
  columns <- gather_points(match.call(), roles, data, parent.frame(), x_and_covariates, na.action)
  if (!is.null(columns[["covariates"]])) columns <- spread(columns, "covariates")
  fit_model("normal", columns, c("x", "y", "weights"), list(...))
}

bars_poisson <- function(x, y, data = NULL, trials = NULL, exposure = NULL, by = NULL, compare = NULL, ...,
                         subject = NULL, subset, na.action = NULL, offset) {
  roles <- c("exposure", "by", "compare", "subject", "offset")
  columns <- gather_points(match.call(), roles, data, parent.frame(), na_action = na.action)
  fit_model("poisson", columns, c("x", "y", "exposure"), list(trials = trials, ...))
}

bars_events <- function(time, domain = NULL, trial = NULL, data = NULL, trials = NULL, by = NULL, compare = NULL, ...,
                        subject = NULL, end = NULL) {
  options <- list(time = "x", domain = domain, trials = trials, ...)
  raster <- !is.null(options[["raster"]])
  if (is.null(domain) && !raster) stop("give domain, the window to fit", call. = FALSE)
  columns <- gather(match.call(), c("time", "trial", "by", "compare", "subject", "end"), data, parent.frame())
  if (is.character(columns[["end"]])) {
    options$end <- columns$end
    columns$end <- NULL
  }
  columns$time <- as_trials(columns$time, raster)
  if (is.list(columns$time) && !is.data.frame(columns$time)) {
    columns <- unlist_trials(columns)
    # The program then looks for rasters and padding, as it does in a file of lines.
    options$stacked <- is.null(options[["stimuli"]])
  }
  if (!is.null(columns[["end"]])) columns$end <- in_unit_of(columns$end, columns$time, "end")
  fit_model("events", rename(columns, "time", "x"), c("trial", "end"), options)
}

# A matrix has a trial in each row, unless it is a single column. A vector of counts is the bins of one trial.
as_trials <- function(time, raster) {
  if (inherits(time, "POSIXlt")) time <- as.POSIXct(time)
  if (is.list(time)) {
    return(time)
  }
  if (length(dim(time)) > 2) stop("time must be a vector, a matrix or a list of trials", call. = FALSE)
  if (NCOL(time) > 1) lapply(seq_len(nrow(time)), function(i) time[i, ]) else if (raster) list(time) else time
}

# A row for each event, and one without a time for each silent trial. Labels may be given for each trial.
unlist_trials <- function(columns) {
  first <- Find(function(own) !all(is.na(own)), columns$time, nomatch = 0)
  times <- lapply(columns$time, function(own) {
    if (!is.null(own) && (!is.atomic(own) || is.factor(own) || is.character(own) || sum(dim(own) > 1) > 1)) {
      stop("each trial must be one vector of times", call. = FALSE)
    }
    if (length(own) > 0) as.numeric(in_unit_of(own, first, "a trial")) else NA_real_
  })
  trial <- rep(seq_along(times), lengths(times))
  time <- as.numeric(unlist(times))
  if (is_instant(first) || inherits(first, "difftime")) attributes(time) <- attributes(unname(first[0]))
  for (role in intersect(c("by", "compare", "subject", "end"), names(columns))) {
    for_events <- length(columns[[role]]) != length(times)
    if (for_events && length(columns[[role]]) != sum(lengths(columns$time))) refuse_lengths(lengths(columns))
    columns[[role]] <- columns[[role]][if (for_events) pmax(1, cumsum(lengths(columns$time)[trial] > 0)) else trial]
  }
  columns[c("time", "trial")] <- list(time, trial)
  columns
}

bars_tbass <- function(x, y, data = NULL, nu = NULL, by = NULL, ..., subset, na.action = NULL, offset) {
  columns <- gather(match.call(), c("x", "y", "by", "offset"), data, parent.frame(), all_inputs, na.action)
  columns <- rename(columns, "y", ".y")
  if (is.null(attr(columns, "design"))) columns <- spread(columns, "x")
  fit_model("tbass", columns, NULL, list(y = ".y", nu = nu, ...))
}

bars_msim <- function(x, y, curve = NULL, data = NULL, shapes = NULL, by = NULL, ..., subset, na.action = NULL) {
  columns <- gather_points(match.call(), c("curve", "by"), data, parent.frame(), na_action = na.action)
  if (!is.null(dim(columns$y))) {
    traces <- as.matrix(columns$y)
    if (nrow(traces) != length(columns$x)) stop("y must have one row for each x", call. = FALSE)
    labels <- if (is.null(colnames(traces))) seq_len(ncol(traces)) else make.unique(colnames(traces))
    attr(columns, "rows") <- attr(columns, "omitted") <- NULL
    present <- !is.na(traces)
    columns[c("x", "y", "curve")] <- list(columns$x[row(traces)[present]], traces[present], labels[col(traces)[present]])
  }
  if (is.null(columns$curve)) stop("give curve, or a matrix y with a column for each trace", call. = FALSE)
  if (!is.null(shapes)) shapes <- paste(range(shapes), collapse = "-")
  fit_model("msim", columns, c("curve", "x", "y"), list(shapes = shapes, ...))
}

bars_settings <- function(model) {
  settings <- with_folder(function(folder) {
    utils::read.csv(run_bars(c("settings", model), folder), colClasses = "character", encoding = "UTF-8")
  })
  settings$name <- gsub("-", "_", settings$name, fixed = TRUE)
  settings
}
