# Tables on their way to and from the program.

reading_options <- c("--header=yes", "--delimiter=comma", "--decimal=point", "--encoding=UTF-8")

write_table <- function(columns, path) {
  quoted <- function(text) paste0("\"", gsub("\"", "\"\"", enc2utf8(text), fixed = TRUE), "\"", recycle0 = TRUE)
  cells <- lapply(columns, function(values) ifelse(is.na(values), "NA", quoted(as_text(values))))
  rows <- do.call(paste, c(unname(cells), sep = ","))
  writeLines(c(paste(quoted(names(columns)), collapse = ","), rows), path, useBytes = TRUE)
  path
}

read_table <- function(lines) {
  table <- utils::read.csv(text = lines, check.names = FALSE, colClasses = "character", encoding = "UTF-8")
  # The program guards text that a spreadsheet would take for a formula.
  unguarded <- function(text) sub("^'([-=+@])", "\\1", text)
  names(table) <- unguarded(names(table))
  table[] <- Map(function(values, name) {
    if (name %in% c("group", "level", "first", "second", "curve", "input")) {
      unguarded(values)
    } else if (name %in% c("extrapolated", "converged", "outlier", "differs")) {
      values == "true"
    } else {
      utils::type.convert(unguarded(values), as.is = TRUE)
    }
  }, table, names(table))
  table
}

# Evaluates the caller's arguments for these roles as with() would; a string that names a column stands for it.
gather <- function(call, roles, data, env) {
  expressions <- as.list(call)[intersect(roles, names(call))]
  columns <- lapply(expressions, eval, data, env)
  if (inherits(columns$x, "formula")) {
    if (is.data.frame(columns$y)) data <- columns$y
    call[c("x", "y")] <- as.list(columns$x)[3:2]
    return(gather(call, roles, data, env))
  }
  for (role in names(columns)) {
    if (is.character(columns[[role]]) && length(columns[[role]]) == 1 && columns[[role]] %in% names(data)) {
      expressions[[role]] <- as.name(columns[[role]])
      columns[[role]] <- data[[columns[[role]]]]
    }
  }
  columns <- Filter(Negate(is.null), columns)
  structure(columns, expressions = expressions[names(columns)])
}

# The same, where x may also be a table of x and y.
gather_points <- function(call, roles, data, env) {
  columns <- gather(call, c("x", "y", roles), data, env)
  if (is.data.frame(columns$x) && ncol(columns$x) == 2 && is.null(columns$y)) {
    attr(columns, "expressions")[c("x", "y")] <- lapply(names(columns$x), as.name)
    columns[c("x", "y")] <- as.list(columns$x)
  }
  if (is.null(columns$x) || is.null(columns$y)) stop("both x and y are needed", call. = FALSE)
  columns
}

# Adds the columns of a table or matrix under their own names, which predict() will look for.
spread <- function(columns, role) {
  table <- as.data.frame(columns[[role]])
  if (ncol(table) == 1 && is.null(dim(columns[[role]]))) names(table) <- deparse1(attr(columns, "expressions")[[role]])
  columns[[role]] <- NULL
  if (anyDuplicated(c(names(table), names(columns)))) {
    stop("the columns of ", role, " need distinct names other than ", toString(names(columns)), call. = FALSE)
  }
  columns[names(table)] <- as.list(table)
  attr(columns, "expressions")[names(table)] <- lapply(names(table), as.name)
  structure(columns, spread = names(table))
}

rename <- function(columns, from, to) {
  names(columns)[names(columns) == from] <- to
  names(attr(columns, "expressions"))[names(attr(columns, "expressions")) == from] <- to
  columns
}

check_lengths <- function(columns) {
  if (length(unique(lengths(columns))) != 1 || !all(vapply(columns, is.atomic, TRUE))) {
    stop("these must be vectors of one length: ", toString(paste0(names(columns), " (", lengths(columns), ")")),
      call. = FALSE
    )
  }
}
