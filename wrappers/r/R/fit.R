# One run of the program, and the fit that is made of its files.

# `headers` gives the program other names for the columns than their keys.
fit_model <- function(model, columns, roles, options, headers = NULL) {
  columns <- rename(rename(columns, "by", "group"), "compare", "level")
  sent <- apply_offset(columns, model)
  check_lengths(sent)
  inputs <- attr(sent, "spread")
  labelled <- c(setdiff(intersect(c(label_roles, "subject"), names(sent)), inputs), Filter(function(name) is_label(sent[[name]]), inputs))
  options <- options_in_unit(options, sent[["x"]])
  # As dates, months can be bins of their own lengths.
  form <- list(books = lapply(sent[labelled], code_book), dates = model == "poisson" && is.null(headers) && inherits(sent$x, "Date"))
  form$headers <- headers
  for (range in if (form$dates) intersect(c("domain", "window", "baseline"), names(options))) {
    options[[range]] <- iso_time(options[[range]])
  }
  report <- options[["report"]]
  options$report <- NULL
  if (is.null(options[["seed"]])) options$seed <- next_seed()
  named <- c(stats::setNames(nm = as.character(roles)), by = "group", compare = "level", subject = "subject")
  # Inputs go by number, since a name may hold a comma.
  options <- c(as.list(named[named %in% setdiff(names(sent), inputs)]), options, list(
    covariates = if (model != "tbass") setdiff(match(inputs, names(sent)), options[["smooths"]])
  ))
  with_folder(function(folder) {
    out <- file.path(folder, "out")
    printed <- run_bars(c(
      model, write_table(sent, file.path(folder, "data"), form),
      as_options(c(options, out = out, no_report = is.null(report)))
    ), folder, partial = file.path(out, "summary.json"))
    if (!is.null(report) && !file.copy(file.path(out, "report.html"), report, overwrite = TRUE)) {
      warning("the report could not be written to ", report, call. = FALSE)
    }
    tables <- read_tables(out, sent, form, model)
    saved <- file.path(out, "model.json.gz")
    structure(
      c(tables, findings(read_json(file.path(out, "summary.json"))), list(
        call = attr(columns, "call"), text = readLines(printed, encoding = "UTF-8", warn = FALSE), data = columns, form = form,
        model = readBin(saved, "raw", file.size(saved))
      )),
      class = c(paste0("bars_", model), if (!is.null(tables[["curve"]])) "bars_curve", "bars_fit")
    )
  })
}

read_tables <- function(out, sent, form, model) {
  files <- list.files(out, "\\.csv$")
  tables <- stats::setNames(lapply(file.path(out, files), read_table, form), sub("\\.csv$", "", files))
  if (model != "tbass" && inherits(sent$x, c("Date", "POSIXct"))) {
    for (name in intersect(c("curve", "fitted", "difference", "subjects"), names(tables))) {
      x <- c(if (name == "fitted") intersect(form$headers[["x"]], names(tables$fitted)), "x")[1]
      if (is.null(tables[[name]][[x]])) next
      tables[[name]][[x]] <- structure(tables[[name]][[x]], class = class(sent$x), tzone = attr(sent$x, "tzone"))
    }
  }
  for (name in intersect(c("fitted", "outliers"), names(tables))) {
    tables[[name]] <- add_offset(tables[[name]], attr(sent, "offset"), if (is.null(form$headers)) c("y", ".y") else form$headers[["y"]])
  }
  tables
}

# The verdicts over all groups, and the details of a single fit.
findings <- function(summary) {
  fits <- if (is.null(summary[["groups"]])) list(summary) else Filter(function(fit) !is.null(fit$diagnostics), summary$groups)
  fields <- c("name", "figure", "pValue", "outcome", "finding", "remedy")
  checks <- lapply(summary[["checks"]], function(check) {
    as.data.frame(sapply(fields, function(field) if (is.null(check[[field]])) NA else check[[field]], simplify = FALSE))
  })
  Filter(Negate(is.null), list(
    converged = all(vapply(fits, function(fit) fit$diagnostics$converged, TRUE)),
    passed = all(vapply(fits, function(fit) c(fit$modelPassed, NA)[1], TRUE)),
    level = summary$settings$level, summary = summary, noise = summary[["noise"]], response = summary[["response"]],
    checks = do.call(rbind, checks), loo = summary[["loo"]]
  ))
}
