# From a caller's arguments to the columns that the program gets, by role.

# Evaluates the arguments for these roles as with() would; a string that names a column stands for it. With a formula
# for x, `expand` turns the model frame's right-hand side into columns.
gather <- function(call, roles, data, env, expand = NULL, na_action = NULL) {
  first <- eval(call[["x"]], data, env)
  formula <- if (inherits(first, "formula")) first
  if (!is.null(formula) && !is.null(call[["y"]])) data <- eval(call[["y"]], env)
  if (is.null(data) && is.data.frame(first)) data <- first
  if (!is.null(formula)) roles <- setdiff(roles, c("x", "y"))
  expressions <- as.list(call)[intersect(roles, names(call))]
  columns <- Map(function(role, code) if (role == "x") first else eval(code, data, env), names(expressions), expressions)
  for (role in names(columns)) {
    if (is.character(columns[[role]]) && length(columns[[role]]) == 1 && columns[[role]] %in% names(data)) {
      expressions[[role]] <- as.name(columns[[role]])
      columns[[role]] <- data[[columns[[role]]]]
    } else if (is.call(expressions[[role]])) {
      expressions[[role]] <- stats::makepredictcall(columns[[role]], expressions[[role]])
    }
  }
  columns <- Filter(Negate(is.null), columns)
  if (!is.null(formula)) columns$.frame <- model_frame(formula, data)
  columns <- structure(columns, expressions = expressions[intersect(names(expressions), names(columns))])
  columns <- choose_rows(columns, eval(call[["subset"]], data, env), na_action, row.names(data))
  if (!is.null(formula)) columns <- from_frame(columns, expand)
  structure(columns, call = call, env = env, variables = names(data), prototypes = prototypes(used_variables(columns, data, env)))
}

# The variables of a fit's formula and arguments, as they were before any transform.
used_variables <- function(columns, data, env) {
  terms <- attr(columns, "design")$terms
  used <- unique(unlist(lapply(c(attr(columns, "expressions"), terms), all.vars)))
  if (!is.null(terms)) env <- environment(terms)
  sapply(used, function(name) if (name %in% names(data)) data[[name]] else get0(name, env), simplify = FALSE)
}

# The same, where x may also be a table of x and y.
gather_points <- function(call, roles, data, env, expand = only_x, na_action = NULL) {
  columns <- gather(call, c("x", "y", roles), data, env, expand, na_action)
  if (is.data.frame(columns[["x"]]) && ncol(columns$x) == 2 && is.null(columns[["y"]])) {
    attr(columns, "expressions")[c("x", "y")] <- lapply(names(columns$x), as.name)
    columns[c("x", "y")] <- as.list(columns$x)
  }
  if (is.null(columns[["x"]]) || is.null(columns[["y"]])) stop("both x and y are needed", call. = FALSE)
  columns
}

# Applies subset and then na.action, as model.frame does.
choose_rows <- function(columns, subset, na_action, row_names) {
  if (is.null(subset) && is.null(na_action)) {
    return(columns)
  }
  sizes <- vapply(columns, NROW, 1L)
  if (length(unique(sizes)) != 1) refuse_lengths(sizes)
  take <- function(rows) {
    lapply(columns, function(values) if (is.null(dim(values))) values[rows] else values[rows, , drop = FALSE])
  }
  rows <- stats::setNames(seq_len(sizes[1]), if (length(row_names) == sizes[1]) row_names else seq_len(sizes[1]))
  if (!is.null(subset)) rows <- rows[if (is.logical(subset)) subset & !is.na(subset) else subset]
  omitted <- NULL
  if (!is.null(na_action)) {
    whole <- do.call(stats::complete.cases, unname(take(rows)))
    kept <- match.fun(na_action)(data.frame(row = replace(unname(rows), !whole, NA), row.names = make.unique(names(rows))))
    omitted <- attr(kept, "na.action")
    if (!is.null(omitted)) rows <- rows[-omitted]
  }
  columns[] <- take(rows)
  structure(columns, rows = unname(rows), omitted = omitted)
}

# Adds the columns of a table or matrix under their own names, which predict() will look for.
spread <- function(columns, role) {
  table <- as.data.frame(columns[[role]])
  code <- attr(columns, "expressions")[[role]]
  single <- ncol(table) == 1 && is.null(colnames(columns[[role]]))
  if (single) names(table) <- deparse1(code)
  columns[[role]] <- NULL
  attr(columns, "expressions")[names(table)] <- if (single) list(code) else lapply(names(table), as.name)
  add_inputs(columns, table)
}

add_inputs <- function(columns, table) {
  if (anyDuplicated(c(names(table), names(columns)))) {
    stop("inputs and covariates need distinct names other than ", toString(names(columns)), call. = FALSE)
  }
  columns[names(table)] <- as.list(table)
  structure(columns, spread = c(attr(columns, "spread"), names(table)))
}

rename <- function(columns, from, to) {
  names(columns)[names(columns) == from] <- to
  names(attr(columns, "expressions"))[names(attr(columns, "expressions")) == from] <- to
  columns
}

check_lengths <- function(columns) {
  if (length(unique(lengths(columns))) != 1 || !all(vapply(columns, is.atomic, TRUE))) refuse_lengths(lengths(columns))
}

refuse_lengths <- function(sizes) {
  stop("these must be vectors of one length: ", toString(paste0(names(sizes), " (", sizes, ")")), call. = FALSE)
}

# The columns for new data. Each role comes from the code that gave it in the fit, or from a column with its name.
new_columns <- function(fitted, newdata) {
  expressions <- attr(fitted, "expressions")
  env <- if (is.null(attr(fitted, "env"))) globalenv() else attr(fitted, "env")
  if (is.null(dim(newdata)) && (!is.list(newdata) || is_instant(newdata))) {
    return(match_units(list(x = newdata), prototypes(fitted)))
  }
  newdata <- match_units(as.data.frame(newdata), attr(fitted, "prototypes"))
  columns <- sapply(names(fitted), function(role) {
    if (is_computable(expressions[[role]], newdata, attr(fitted, "variables"), env)) {
      eval(expressions[[role]], newdata, env)
    } else {
      newdata[[role]]
    }
  }, simplify = FALSE)
  columns <- Filter(Negate(is.null), columns)
  if (!is.null(attr(fitted, "design"))) {
    derived <- from_design(attr(fitted, "design"), newdata, columns)
    columns[names(derived)] <- derived
  }
  if (length(columns) == 0) stop("newdata has none of the columns that the fit used", call. = FALSE)
  match_units(columns, prototypes(fitted))
}

# Constants may come from the caller, but nothing that has a value for each of the old rows.
is_computable <- function(code, newdata, variables, env) {
  used <- all.vars(code)
  constant <- function(name) !name %in% variables && length(get0(name, env)) == 1 && !is.list(get0(name, env))
  any(used %in% names(newdata)) && all(vapply(setdiff(used, names(newdata)), constant, TRUE))
}
