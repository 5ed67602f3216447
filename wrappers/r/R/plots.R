# Base-graphics plots. Further arguments go to plot(), and replace its labels and limits.

label_of <- function(fit, role) substr(deparse1(attr(fit$data, "expressions")[[role]]), 1, 60)

plot_with <- function(defaults, ...) {
  do.call(graphics::plot, utils::modifyList(defaults, list(...)))
}

draw_estimates <- function(parts, legend) {
  colours <- rep_len(grDevices::palette.colors(9)[c(6, 7, 4, 8, 2, 3, 9)], length(parts))
  for (i in seq_along(parts)) {
    part <- parts[[i]]
    graphics::polygon(c(part$x, rev(part$x)), c(part$lower, rev(part$upper)),
      col = grDevices::adjustcolor(colours[i], 0.25), border = NA
    )
    graphics::lines(part$x, part$mean, col = colours[i], lwd = 2)
  }
  if (length(parts) > 1) graphics::legend("topright", legend, col = colours, lwd = 2, bty = "n")
}

# The data on the curve's scale; none for events.
points_of <- function(fit) {
  rows <- fit$fitted
  if (inherits(fit, "bars_poisson") && is.null(fit[["groups"]])) {
    rate <- stats::approx(fit$curve$x, fit$curve$mean, rows$x, rule = 2)$y
    list(x = rows$x, y = rows$y * rate / rows$mean)
  } else if (inherits(fit, "bars_normal") && length(attr(fit$data, "spread")) == 0) {
    list(x = rows$x, y = rows$y)
  }
}

plot.bars_curve <- function(x, ...) {
  points <- points_of(x)
  plot_with(list(
    x = range(x$curve$x), y = range(x$curve$lower, x$curve$upper, points$y, finite = TRUE), type = "n",
    xlab = label_of(x, "x"), ylab = if (inherits(x, "bars_normal")) label_of(x, "y") else "rate"
  ), ...)
  outlier <- x$fitted$row %in% x$fitted$row[x$fitted[["outlier"]]]
  if (!is.null(points)) graphics::points(points, col = ifelse(outlier, "red3", "grey50"), pch = 20)
  parts <- by_group(x$curve)
  draw_estimates(parts, names(parts))
  invisible(x)
}

plot.bars_tbass <- function(x, ...) {
  rows <- x$fitted
  plot_with(list(
    x = rows$mean, y = rows$.y, xlab = "fitted", ylab = label_of(x, ".y"), pch = 20,
    col = ifelse(rows$row %in% x$outliers$row, "red3", "grey40")
  ), ...)
  graphics::abline(0, 1, lty = 2)
  invisible(x)
}

plot.bars_msim <- function(x, ...) {
  shapes <- x$shapes
  plot_with(list(
    x = range(shapes$x), y = range(shapes$lower, shapes$upper), type = "n", xlab = "distance from the peak",
    ylab = "shape"
  ), ...)
  shapes$level <- paste("shape", shapes$shape)
  parts <- by_group(shapes)
  draw_estimates(parts, names(parts))
  invisible(x)
}
