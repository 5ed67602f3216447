# Methods for the fits of bars(), which answer on the scales that mgcv's do.

family.bars_formula <- function(object, ...) object$family

predict.bars_formula <- function(object, newdata, level = object$level, type = c("intervals", "response", "link"), ...) {
  if (identical(type, "terms")) stop("give term = for one curve, or see the fit's $terms", call. = FALSE)
  type <- match.arg(type)
  if (type == "link" && any(c("deriv", "term") %in% names(list(...)))) stop("deriv and term do not go with type = \"link\"", call. = FALSE)
  columns <- object$data
  # A row of one trial has the probability as its mean.
  columns[c("y", "trials", "exposure")] <- NULL
  fitted <- missing(newdata) || is.null(newdata)
  if (!fitted) {
    if (!is.list(newdata) || is_instant(newdata)) stop("newdata must be a data frame", call. = FALSE)
    needed <- all.vars(attr(columns, "design")$terms)
    lacking <- setdiff(needed, names(newdata))
    lacking <- lacking[lacking %in% attr(columns, "variables") | lengths(mget(
      lacking, environment(object$formula),
      ifnotfound = list(NULL), inherits = TRUE
    )) == length(columns$x)]
    if (length(lacking) > 0) stop("newdata lacks ", toString(lacking), call. = FALSE)
    columns <- new_columns(columns, newdata)
  }
  link <- switch(type, response = identity, link = object$family$linkfun)
  predict_as(object, with_unit_exposure(columns, object$summary$model), fitted, level, link, ...)
}

fitted.bars_formula <- function(object, ...) {
  trials <- object$data[["trials"]][object$fitted$row]
  if (any(trials == 0)) {
    return(predict(object, type = "response"))
  }
  by_row(object, object$fitted$mean / if (is.null(trials)) 1 else trials)
}

residuals.bars_formula <- function(object, type = c("deviance", "pearson", "working", "response"), ...) {
  type <- match.arg(type)
  rows <- object$fitted$row
  size <- if (is.null(object$data[["trials"]])) rep(1, length(rows)) else object$data$trials[rows]
  weights <- if (is.null(object$data[["weights"]])) size else object$data$weights[rows]
  y <- object$data$y[rows] / size
  mean <- object$fitted$mean / size
  family <- object$family
  by_row(object, switch(type,
    deviance = sign(y - mean) * sqrt(pmax(0, family$dev.resids(y, mean, weights))),
    pearson = (y - mean) * sqrt(weights / family$variance(mean)),
    working = (y - mean) / family$mu.eta(family$linkfun(mean)),
    response = y - mean
  ))
}

summary.bars_formula <- function(object, level = object$level, ...) {
  quantities <- summary.bars_fit(object, level)
  linear <- startsWith(quantities$quantity, "beta_")
  coefficients <- quantities[linear, ]
  coefficients$quantity <- sub("^beta_", "", coefficients$quantity)
  names(coefficients)[names(coefficients) == "quantity"] <- "term"
  tables <- lapply(list(coefficients = coefficients, smooths = shapes_of(object), quantities = quantities[!linear, ]), `row.names<-`, NULL)
  structure(c(object[c("formula", "family", "converged", "passed")], level = level, rows = nobs(object), tables), class = "summary.bars_formula")
}

# A row for each curve of each group that was fitted.
shapes_of <- function(fit) {
  groups <- fit[["groups"]]
  fits <- if (is.null(groups)) list(fit$summary) else fit$summary$groups
  do.call(rbind, lapply(seq_along(fits), function(i) {
    do.call(rbind, lapply(fits[[i]][["terms"]], function(term) {
      row <- data.frame(term = term$name, knots = term$knots$mean, term[c("flat", "straight", "curved")])
      if (is.null(groups)) row else cbind(groups[i, intersect(c("group", "level"), names(groups)), drop = FALSE], row)
    }))
  }))
}

print.summary.bars_formula <- function(x, digits = 3, ...) {
  cat("Family: ", x$family$family, " (", x$family$link, " link)\nFormula: ", deparse1(x$formula), "\nRows: ", x$rows, "\n", sep = "")
  if (nrow(x$coefficients) > 0) {
    cat("\nLinear terms, with ", 100 * x$level, "% intervals:\n", sep = "")
    print(x$coefficients, digits = digits, row.names = FALSE)
  }
  cat("\nSmooth terms, with the probability of each shape:\n")
  print(x$smooths, digits = digits, row.names = FALSE)
  cat("\nThe chains have", if (x$converged) "converged.\n" else "not converged.\n")
  if (!is.na(x$passed)) cat("The model", if (x$passed) "passes its checks.\n" else "fails a check.\n")
  invisible(x)
}
