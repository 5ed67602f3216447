# The terms of a formula in mgcv's style. Whatever would mean something else here is refused.

other_smoothers <- c("te", "ti", "t2", "lo")
ordinary_bases <- c("tp", "ts", "cr", "cs", "ps", "bs", "ds", "gp", "ad")

function_of <- function(code) if (is.call(code)) sub("^mgcv::", "", deparse1(code[[1]])) else ""

holds_special <- function(code) {
  is.call(code) && (function_of(code) %in% c("s", other_smoothers) || any(vapply(as.list(code), holds_special, TRUE)))
}

refuse_term <- function(code, ...) stop("cannot fit ", if (is.character(code)) code else deparse1(code), ": ", ..., call. = FALSE)

# The smooths, the labels of the linear terms, the subject, and a formula of their variables for model.frame.
read_terms <- function(formula, data) {
  if (!inherits(formula, "formula") || length(formula) != 3) {
    stop("bars needs a formula with a response, as in y ~ s(x)", call. = FALSE)
  }
  terms <- stats::terms(formula, data = data, keep.order = TRUE)
  labels <- attr(terms, "term.labels")
  for (label in labels[attr(terms, "order") > 1]) {
    refuse_term(label, "terms only add up; give by = or compare = for a curve in each group, or write I(a * b) for a product")
  }
  codes <- lapply(labels, str2lang)
  kinds <- vapply(codes, function_of, "")
  grouping <- kinds %in% c("|", "||")
  linear <- kinds != "s" & !grouping
  for (code in Filter(holds_special, codes[linear])) {
    refuse_term(code, "a smooth is s() of one variable, as a term of its own; bars_tbass fits surfaces")
  }
  smooths <- lapply(codes[kinds == "s"], read_smooth, environment(formula))
  check_smooths(smooths)
  offsets <- as.list(attr(terms, "variables"))[1 + attr(terms, "offset")]
  variables <- c(lapply(smooths, `[[`, "variable"), codes[linear], offsets)
  formula[[3]] <- Reduce(function(left, right) call("+", left, right), variables)
  list(formula = formula, smooths = smooths, linear = labels[linear], subject = read_subject(codes[grouping]))
}

read_smooth <- function(code, env) {
  arguments <- as.list(code)[-1]
  named <- if (is.null(names(arguments))) logical(length(arguments)) else nzchar(names(arguments))
  if (sum(!named) != 1) refuse_term(code, "a smooth takes one variable; write s(a) + s(b), or see bars_tbass for surfaces")
  if ("by" %in% names(arguments)) refuse_term(code, "give by = or compare = to bars() for a curve in each group")
  for (name in setdiff(names(arguments)[named], c("period", "season", "monotone", "bs", "k"))) {
    refuse_term(code, "s() takes period, season and monotone, and not ", name)
  }
  given <- Filter(Negate(is.null), lapply(arguments[named], eval, env))
  if (any(lengths(given) != 1) || anyNA(given)) refuse_term(code, "each argument must be one value")
  check_basis(code, given)
  if (!all(given$monotone %in% c("up", "down"))) refuse_term(code, "monotone must be \"up\" or \"down\"")
  variable <- arguments[!named][[1]]
  # Inside s() these are arithmetic, as they would not be in a formula.
  operator <- function_of(variable) %in% c("+", "-", "*", "/", "^", ":", "(", "%in%")
  c(given, list(code = code, label = deparse1(variable), variable = if (operator) call("I", variable) else variable))
}

# Free knots do the work of an ordinary basis that is large enough, but not of one that constrains the curve.
check_basis <- function(code, given) {
  basis <- c(given$bs, "tp")[1]
  if (basis %in% c("cc", "cp")) {
    if (is.null(given$period)) refuse_term(code, "for a cyclic curve, give its period in place of bs, as in s(month, period = 12)")
  } else if (basis %in% c("re", "fs", "sz")) {
    refuse_term(code, "write (1 | id) for subjects")
  } else if (!basis %in% ordinary_bases) {
    refuse_term(code, "there is no such basis here; s() takes period, season and monotone")
  }
  if (!is.null(given$k) && !(is.numeric(given$k) && (given$k >= 10 || given$k == -1))) {
    refuse_term(code, "k cannot hold a curve back, since the data choose its knots; leave it out, or give bars() a prior as knots =")
  }
  unused <- intersect(c("bs", "k"), names(given))
  if (length(unused) > 0) {
    warning("in ", deparse1(code), " the data choose the knots, so these are ignored: ", toString(unused), call. = FALSE)
  }
}

check_smooths <- function(smooths) {
  if (length(smooths) == 0) stop("the formula needs a smooth, as in y ~ s(x)", call. = FALSE)
  for (smooth in smooths[duplicated(vapply(smooths, `[[`, "", "label"))]) {
    refuse_term(smooth$code, "its variable has a smooth already; for a trend and a cycle, write s(", smooth$label, ", season = P)")
  }
  for (smooth in smooths[-1]) {
    if (!is.null(smooth$season)) refuse_term(smooth$code, "only the first smooth can have a season, so put it first")
  }
}

read_subject <- function(codes) {
  if (length(codes) > 1) refuse_term(codes[[2]], "a model has one kind of subject")
  for (code in codes) {
    if (!identical(code[[2]], 1)) {
      refuse_term(code, "there are no random slopes; with (1 | id) each subject departs from the curve smoothly")
    }
    if (function_of(code[[3]]) %in% c("/", ":", "+", "*")) {
      refuse_term(code, "a model has one kind of subject; write (1 | interaction(a, b)) if two variables name it")
    }
    return(code[[3]])
  }
}

# What turns a model frame into columns. The inputs' keys have a prefix, since a variable may be called x or y.
smooths_and_covariates <- function(model) {
  force(model)
  function(frame, design) {
    variables <- vapply(as.list(attr(attr(frame, "terms"), "variables"))[-1], deparse1, "")
    curves <- lapply(model$smooths, function(smooth) {
      values <- frame[[match(deparse1(smooth$variable), variables)]]
      if (NCOL(values) != 1 || is_label(values) && !all(is.na(values))) {
        refuse_term(smooth$code, "a smooth needs one variable of numbers or dates")
      }
      oldClass(values) <- setdiff(oldClass(values), "AsIs")
      if (is.matrix(values)) values[, 1] else values
    })
    names(curves) <- paste0("s:", vapply(model$smooths, `[[`, "", "label"))
    # A periodic curve holds no straight line, so its variable may be a covariate too.
    open <- vapply(model$smooths, function(smooth) is.null(smooth$period), TRUE)
    if (!is.null(design$inputs)) design$inputs <- sub("^z:", "", grep("^z:", design$inputs, value = TRUE))
    linear <- linear_columns(frame, design, match(model$linear, attr(design$terms, "term.labels")), curves[open])
    names(linear$inputs) <- paste0("z:", names(linear$inputs), recycle0 = TRUE)
    list(x = curves[[1]], inputs = c(curves[-1], linear$inputs), contrasts = linear$contrasts)
  }
}

# The program's options for the smooths. It knows those after the first by the numbers of their columns.
smooth_options <- function(smooths, columns) {
  keys <- c("x", grep("^s:", names(columns), value = TRUE))
  places <- match(keys, names(columns))
  items <- function(name, text) {
    unlist(Map(function(smooth, key, place) {
      if (!is.null(smooth[[name]])) paste0(if (key != "x") paste0(place, "="), text(smooth[[name]], columns[[key]], smooth$code))
    }, smooths, keys, places))
  }
  Filter(length, list(
    smooths = places[-1], period = items("period", cycle_text), season = items("season", cycle_text),
    monotone = items("monotone", function(way, ...) way)
  ))
}

# The length of a cycle, in the numbers that the program gets for these values.
cycle_text <- function(cycle, values, code) {
  days <- c(year = 365.2425, week = 7, day = 1)
  if (is.character(cycle) && cycle %in% names(days)) cycle <- as.difftime(days[[cycle]], units = "days")
  if (inherits(cycle, "difftime")) {
    unit <- if (inherits(values, "difftime")) units(values) else if (inherits(values, "Date")) "days" else if (is_instant(values)) "secs"
    if (is.null(unit)) refuse_term(code, "its variable holds plain numbers, so give the cycle's length in their unit")
    cycle <- as.numeric(cycle, units = unit)
  }
  if (!is.numeric(cycle) || cycle <= 0) {
    refuse_term(code, "a cycle's length is a positive number, a difftime, \"year\", \"week\" or \"day\"")
  }
  as_text(cycle)
}
