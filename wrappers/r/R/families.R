# R's families as the program's models, and responses as glm reads them.

families <- data.frame(
  row.names = c("gaussian", "poisson", "binomial", "Gamma"),
  model = c("normal", "poisson", "binomial", "gamma"), link = c("identity", "log", "logit", "log")
)

# The name "gamma" is the program's, and so has its link. R's Gamma has the inverse unless it is told otherwise.
as_family <- function(family) {
  if (is.character(family) && length(family) == 1) {
    family <- switch(family,
      normal = stats::gaussian(),
      gamma = stats::Gamma("log"),
      if (family %in% row.names(families)) getExportedValue("stats", family) else family
    )
  }
  if (is.function(family) && !is.primitive(family)) family <- family()
  name <- if (inherits(family, "family")) family$family else if (is.character(family)) toString(family) else "this"
  if (!inherits(family, "family") || !name %in% row.names(families)) {
    stop("family must be gaussian, poisson, binomial or Gamma(link = \"log\"), and not ", name,
      "; the data choose whether counts are overdispersed and whether tails are heavy",
      call. = FALSE
    )
  }
  if (family$link != families[name, "link"]) {
    stop("the ", family$link, " link is not supported; write ", name, "(link = \"", families[name, "link"], "\")", call. = FALSE)
  }
  family
}

with_response <- function(columns, model) {
  if (model %in% c("binomial", "gamma") && any(c("offset", ".offset") %in% names(columns))) {
    stop("only the gaussian and poisson families take an offset", call. = FALSE)
  }
  # ggplot2 always gives weights.
  if (model != "normal" && isTRUE(all(columns[["weights"]] == 1))) columns$weights <- NULL
  if (model %in% c("poisson", "gamma") && !is.null(columns[["weights"]])) {
    stop("only the gaussian and binomial families take weights",
      if (model == "poisson") "; write offset(log(e)) for an exposure",
      call. = FALSE
    )
  }
  if (model == "binomial") {
    return(with_successes(columns))
  }
  if (NCOL(columns$y) != 1 || is.factor(columns$y) || is.character(columns$y)) {
    stop("the response must be one variable of numbers; labels and cbind() need family = binomial", call. = FALSE)
  }
  columns$y <- as.numeric(columns$y)
  with_unit_exposure(columns, model)
}

# As in glm a row is one count, and not a bin whose width is read from x.
with_unit_exposure <- function(columns, model) {
  if (model == "poisson") columns$exposure <- rep(1, length(columns$x))
  columns
}

with_successes <- function(columns) {
  y <- columns$y
  weights <- columns[["weights"]]
  if (NCOL(y) > 1) {
    if (ncol(y) != 2 || !is.numeric(y)) stop("a binomial matrix must be cbind(successes, failures)", call. = FALSE)
    if (!is.null(weights)) stop("cbind(successes, failures) gives the trials, and so takes no weights", call. = FALSE)
    columns[c("y", "trials")] <- list(unname(y[, 1]), unname(y[, 1] + y[, 2]))
    return(columns)
  }
  if (is.factor(y) || is.character(y)) {
    y <- as.factor(y)
    if (nlevels(y) < 2) stop("the response has one label, which may be a success or a failure; give 0 and 1", call. = FALSE)
    if (nlevels(y) > 2) warning("the response has ", nlevels(y), " labels; all but '", levels(y)[1], "' are successes", call. = FALSE)
    y <- y != levels(y)[1]
  }
  if (is.null(weights)) weights <- rep(1, length(y))
  check_lengths(list(y = y, weights = weights))
  successes <- as.numeric(y) * weights
  # glm allows proportions this much rounding.
  if (any(y < 0 | y > 1 | abs(successes - round(successes)) > 0.001, na.rm = TRUE)) {
    stop("a binomial response is 0 and 1, labels, cbind(successes, failures), or proportions with their trials as weights",
      call. = FALSE
    )
  }
  columns$weights <- NULL
  columns[c("y", "trials")] <- list(round(successes), weights)
  columns
}
