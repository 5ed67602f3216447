# The plot of a fit of bars(): a panel for each curve.

plot.bars_formula <- function(x, select = NULL, residuals = FALSE, pages = 1, ...) {
  names <- if (is.null(x[["terms"]])) x$form$headers[["x"]] else unique(x$terms$term)
  chosen <- if (is.null(select)) names else if (is.numeric(select)) names[select] else select
  if (length(chosen) == 0 || !all(chosen %in% names)) stop("select must be among the terms: ", toString(names), call. = FALSE)
  if (is.null(x[["terms"]])) {
    draw_lone_curve(x, ...)
    return(invisible(x))
  }
  if (pages > 0 && length(chosen) > pages) {
    before <- graphics::par(mfrow = rev(grDevices::n2mfrow(ceiling(length(chosen) / pages))))
    on.exit(graphics::par(before))
  }
  for (name in chosen) draw_term(x, name, residuals, ...)
  invisible(x)
}

# On the scale of the response. The points are the curve plus what the whole fit leaves.
draw_lone_curve <- function(fit, ...) {
  curve <- fit$curve
  points <- if (is.null(fit[["groups"]])) {
    rows <- fit$fitted
    at <- wrapped(fit$data$x[rows$row], fit$summary$terms[[1]]$period, curve$x)
    there <- stats::approx(curve$x, curve$mean, at, rule = 2)$y
    y <- fit$data$y[rows$row]
    list(x = at, y = switch(fit$family$link,
      identity = there + y - rows$mean,
      log = there * y / rows$mean,
      logit = pmax(0, pmin(1, there + (y - rows$mean) / fit$data$trials[rows$row]))
    ))
  }
  headers <- fit$form$headers
  draw_panel(curve, points, headers[["x"]], paste0(if (fit$family$link == "logit") "probability of ", headers[["y"]]), ...)
}

# Centred, on the scale of the link.
draw_term <- function(fit, name, with_residuals, ...) {
  term <- fit$terms[fit$terms$term == name, ]
  key <- names(fit$form$headers)[match(name, fit$form$headers)]
  # The season is the one curve that has no column of its own.
  season <- is.na(key) || key != "x" && !startsWith(key, "s:")
  values <- fit$data[[if (season) "x" else key]]
  points <- if (with_residuals && is.null(fit[["groups"]])) {
    at <- wrapped(values, Find(function(own) own$name == name, fit$summary$terms)$period, term$x)
    attr(fit$data, "omitted") <- NULL
    list(x = at, y = stats::approx(term$x, term$mean, at, rule = 2)$y + residuals(fit, "working"))
  }
  if (is_instant(values)) term$x <- structure(term$x, class = class(values), tzone = attr(values, "tzone"))
  label <- if (season) paste("place in the season of", fit$form$headers[["x"]]) else name
  draw_panel(term, points, label, if (startsWith(name, "s(")) name else paste0("s(", name, ")"), ...)
}

wrapped <- function(values, period, grid) {
  start <- as.numeric(min(grid))
  if (is.null(period)) as.numeric(values) else start + (as.numeric(values) - start) %% period
}

draw_panel <- function(.table, .points, .xlab, .ylab, ...) {
  plot_with(list(
    x = range(.table$x), y = range(.table$lower, .table$upper, .points$y, finite = TRUE), type = "n", xlab = .xlab, ylab = .ylab
  ), ...)
  if (!is.null(.points)) graphics::points(.points, col = "grey50", pch = 20)
  parts <- by_group(.table)
  draw_estimates(parts, names(parts))
}
