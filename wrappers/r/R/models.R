# One function for each model.

bars_normal <- function(x, y, data = NULL, weights = NULL, covariates = NULL, by = NULL, compare = NULL, ...) {
  columns <- gather_points(match.call(), c("weights", "covariates", "by", "compare"), data, parent.frame())
  if (!is.null(columns$covariates)) columns <- spread(columns, "covariates")
  fit_model("normal", columns, c("x", "y", "weights"), list(covariates = positions(columns), ...))
}

bars_poisson <- function(x, y, data = NULL, trials = NULL, exposure = NULL, by = NULL, compare = NULL, ...) {
  columns <- gather_points(match.call(), c("exposure", "by", "compare"), data, parent.frame())
  fit_model("poisson", columns, c("x", "y", "exposure"), list(trials = trials, ...))
}

bars_events <- function(time, domain, trial = NULL, data = NULL, trials = NULL, by = NULL, compare = NULL, ...) {
  columns <- gather(match.call(), c("time", "trial", "by", "compare"), data, parent.frame())
  if (is.list(columns$time) && !is.data.frame(columns$time)) {
    if (is.null(trials)) trials <- length(columns$time)
    columns$trial <- rep(seq_along(columns$time), lengths(columns$time))
    columns$time <- as.numeric(unlist(columns$time))
  }
  fit_model("events", rename(columns, "time", "x"), "trial", list(time = "x", domain = domain, trials = trials, ...))
}

bars_tbass <- function(x, y, data = NULL, nu = NULL, by = NULL, ...) {
  call <- match.call()
  formula <- eval(call$x, data, parent.frame())
  if (inherits(formula, "formula")) {
    if (!missing(y)) data <- y
    terms <- stats::terms(formula, data = data)
    inputs <- all.vars(stats::reformulate(attr(terms, "term.labels")))
    call$x <- as.data.frame(sapply(inputs, function(name) eval(as.name(name), data, environment(formula)),
      simplify = FALSE
    ), check.names = FALSE)
    call$y <- formula[[2]]
  }
  columns <- spread(rename(gather(call, c("x", "y", "by"), data, parent.frame()), "y", ".y"), "x")
  labels <- Filter(function(at) is.factor(columns[[at]]) || is.character(columns[[at]]), positions(columns))
  fit_model("tbass", columns, NULL, list(y = ".y", nu = nu, categorical = labels, ...))
}

bars_msim <- function(x, y, curve = NULL, data = NULL, shapes = NULL, by = NULL, ...) {
  columns <- gather_points(match.call(), c("curve", "by"), data, parent.frame())
  if (!is.null(dim(columns$y))) {
    traces <- as.matrix(columns$y)
    if (nrow(traces) != length(columns$x)) stop("y must have one row for each x", call. = FALSE)
    labels <- if (is.null(colnames(traces))) seq_len(ncol(traces)) else make.unique(colnames(traces))
    present <- !is.na(traces)
    columns[c("x", "y", "curve")] <- list(columns$x[row(traces)[present]], traces[present], labels[col(traces)[present]])
  }
  if (is.null(columns$curve)) stop("give curve, or a matrix y with a column for each trace", call. = FALSE)
  if (!is.null(shapes)) shapes <- paste(range(shapes), collapse = "-")
  fit_model("msim", columns, c("curve", "x", "y"), list(shapes = shapes, ...))
}

bars_settings <- function(model) {
  lines <- with_folder(function(folder) run_bars(c("settings", model), folder))
  settings <- utils::read.csv(text = lines, colClasses = "character", encoding = "UTF-8")
  settings$name <- gsub("-", "_", settings$name, fixed = TRUE)
  settings
}

# By number, since a name may hold a comma.
positions <- function(columns) match(attr(columns, "spread"), names(columns))

fit_model <- function(model, columns, roles, options) {
  columns <- rename(rename(columns, "by", "group"), "compare", "level")
  check_lengths(columns)
  named <- c(stats::setNames(nm = as.character(roles)), by = "group", compare = "level")
  report <- options$report
  options$report <- NULL
  if (is.null(options$seed)) options$seed <- next_seed()
  options <- c(as.list(named[named %in% setdiff(names(columns), attr(columns, "spread"))]), options)
  with_folder(function(folder) {
    out <- file.path(folder, "out")
    text <- run_bars(c(
      model, write_table(columns, file.path(folder, "data")), reading_options,
      as_options(c(options, out = out, no_report = is.null(report)))
    ), folder, partial = file.path(out, "summary.json"))
    if (!is.null(report) && !file.copy(file.path(out, "report.html"), report, overwrite = TRUE)) {
      warning("the report could not be written to ", report, call. = FALSE)
    }
    collect(model, out, text, columns)
  })
}

collect <- function(model, out, text, columns) {
  files <- list.files(out, "\\.csv$")
  tables <- lapply(file.path(out, files), function(path) read_table(readLines(path, encoding = "UTF-8")))
  names(tables) <- sub("\\.csv$", "", files)
  if (model != "tbass" && inherits(columns$x, c("Date", "POSIXct"))) {
    for (name in intersect(c("curve", "fitted", "difference"), names(tables))) {
      tables[[name]]$x <- structure(tables[[name]]$x, class = class(columns$x), tzone = attr(columns$x, "tzone"))
    }
  }
  saved <- file.path(out, "model.json.gz")
  summary <- readLines(file.path(out, "summary.json"), warn = FALSE)
  verdicts <- grep("^ *\"converged\": ", summary, value = TRUE)
  level <- as.numeric(sub("^ *\"level\": ([^,]+),$", "\\1", grep("^ *\"level\": [0-9]", summary, value = TRUE)[1]))
  structure(
    c(tables, list(
      converged = all(grepl("true", verdicts)), level = level, text = text, data = columns,
      model = readBin(saved, "raw", file.size(saved))
    )),
    class = c(paste0("bars_", model), if (!is.null(tables[["curve"]])) "bars_curve", "bars_fit")
  )
}
