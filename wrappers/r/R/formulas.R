# Formulas, through model.frame and terms. A design remembers how a frame became columns, so that new data follow it.

model_frame <- function(formula, data) {
  if (length(formula) != 3) stop("the formula needs a response, as in y ~ x", call. = FALSE)
  terms <- stats::terms(formula, data = data, keep.order = TRUE)
  if (length(attr(terms, "term.labels")) == 0) stop("the formula needs a term on its right", call. = FALSE)
  for (variable in as.list(attr(terms, "variables"))[-(1:2)]) {
    if (is.call(variable) && deparse1(variable[[1]]) %in% c("|", "||")) {
      stop("terms with | are not supported, as in (", deparse1(variable), "); use bars() for subjects, ",
        "by = to fit groups apart, a factor for their levels, or I(a | b) for a logical or",
        call. = FALSE
      )
    }
  }
  # The curve has a level of its own, so factors are coded as beside an intercept.
  attr(terms, "intercept") <- 1L
  stats::model.frame(terms, data, na.action = stats::na.pass)
}

from_frame <- function(columns, expand) {
  frame <- columns$.frame
  columns$.frame <- NULL
  frame[] <- lapply(frame, function(values) if (is.factor(values) && !all(levels(values) %in% values)) droplevels(values) else values)
  terms <- attr(frame, "terms")
  design <- list(terms = stats::delete.response(terms), expand = expand, levels = stats::.getXlevels(terms, frame))
  design$prototypes <- prototypes(frame)
  parts <- expand(frame, design)
  design[c("contrasts", "inputs")] <- list(parts$contrasts, names(parts$inputs))
  labels <- attr(columns, "expressions")
  labels$y <- attr(terms, "variables")[[2]]
  if (!is.null(parts$x)) labels$x <- str2lang(attr(terms, "term.labels")[1])
  columns$x <- parts$x
  columns$y <- frame[[1]]
  columns$.offset <- stats::model.offset(frame)
  structure(add_inputs(columns, parts$inputs), design = design, expressions = labels)
}

# The columns that a design makes of new data, unless they only have one named x.
from_design <- function(design, newdata, known) {
  if (!any(all.vars(design$terms) %in% names(newdata)) && !is.null(known[["x"]])) {
    return(list())
  }
  frame <- stats::model.frame(design$terms, newdata, na.action = stats::na.pass, xlev = design$levels)
  if (nrow(frame) != nrow(newdata)) stop("newdata lacks a variable of the formula", call. = FALSE)
  parts <- design$expand(match_units(frame, design$prototypes), design)
  Filter(Negate(is.null), c(list(x = parts$x, .offset = stats::model.offset(frame)), parts$inputs))
}

# The frame's columns that its terms use; the first term's come first.
variables_of <- function(frame, terms = TRUE) {
  uses <- attr(attr(frame, "terms"), "factors")[, terms, drop = FALSE]
  frame[unique(row(uses)[uses > 0])]
}

curve_variable <- function(frame) {
  x <- variables_of(frame, 1)
  if (length(x) != 1 || NCOL(x[[1]]) != 1 || is_label(x[[1]])) {
    stop("the first term is the curve's, and must be one variable of numbers or dates", call. = FALSE)
  }
  if (is.matrix(x[[1]])) x[[1]][, 1] else x[[1]]
}

only_x <- function(frame, design) {
  if (length(attr(design$terms, "term.labels")) > 1) {
    stop("this model takes one term, as in y ~ x; write I(x + z) for a sum, or use by = for groups or bars() for more terms", call. = FALSE)
  }
  list(x = curve_variable(frame))
}

x_and_covariates <- function(frame, design) {
  x <- curve_variable(frame)
  c(list(x = x), linear_columns(frame, design, seq_along(attr(design$terms, "term.labels"))[-1], list(x)))
}

# The columns of lm's model matrix for some terms, less those that lm would give NA beside a line in each of `curves`.
linear_columns <- function(frame, design, terms, curves) {
  all <- stats::model.matrix(attr(frame, "terms"), frame, design$contrasts)
  kept <- design$inputs
  if (!"inputs" %in% names(design)) {
    further <- all[, attr(all, "assign") %in% terms, drop = FALSE]
    whole <- stats::complete.cases(frame) & is.finite(rowSums(all))
    lines <- lapply(curves, function(x) as.numeric(x) - mean(as.numeric(x)[whole]))
    rank <- qr(do.call(cbind, c(1, unname(lines), list(further)))[whole, , drop = FALSE])
    places <- sort(rank$pivot[seq_len(rank$rank)]) - 1 - length(lines)
    kept <- colnames(further)[places[places > 0]]
    if (length(kept) < ncol(further)) {
      warning("left out, since the other terms determine them: ", toString(setdiff(colnames(further), kept)), call. = FALSE)
    }
  }
  list(inputs = sapply(kept, function(name) unname(all[, name]), simplify = FALSE), contrasts = attr(all, "contrasts"))
}

# Each variable is an input, since the model finds interactions itself.
all_inputs <- function(frame, design) {
  variables <- variables_of(frame)
  inputs <- Map(function(values, name) {
    if (!is.matrix(values)) {
      return(stats::setNames(list(values), name))
    }
    stats::setNames(lapply(seq_len(ncol(values)), function(i) values[, i]), paste0(name, if (ncol(values) > 1) seq_len(ncol(values))))
  }, variables, names(variables))
  list(inputs = do.call(c, unname(inputs)))
}

# An offset is known, so measurements go without it, and counts take it as the logarithm of their exposure.
apply_offset <- function(columns, model, fitting = TRUE) {
  parts <- columns[intersect(c("offset", ".offset"), names(columns))]
  if (length(parts) == 0) {
    return(columns)
  }
  if (model == "msim") stop("traces take no offset", call. = FALSE)
  offset <- as.vector(Reduce(`+`, parts))
  columns[names(parts)] <- NULL
  if (model == "poisson") {
    columns$exposure <- exp(offset) * if (is.null(columns[["exposure"]])) 1 else columns$exposure
    return(columns)
  }
  response <- if (model == "tbass") ".y" else "y"
  if (fitting) columns[[response]] <- columns[[response]] - offset
  structure(columns, offset = offset)
}

add_offset <- function(table, offset, response = c("y", ".y")) {
  shifted <- intersect(c(response, "mean", "lower", "upper", "predictive_lower", "predictive_upper"), names(table))
  if (!is.null(offset)) table[shifted] <- table[shifted] + offset[table$row]
  table
}
