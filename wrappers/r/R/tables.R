# Tables on their way to and from the program.

reading_options <- c("--header=yes", "--delimiter=comma", "--decimal=point", "--encoding=UTF-8")

iso_time <- function(days) format(.POSIXct(as.numeric(days) * 86400, "UTC"), "%Y-%m-%dT%H:%M:%S")

# `form` has the code book of each column of labels, whether x goes as dates, and any headers for the columns' keys.
write_table <- function(columns, path, form) {
  quoted <- function(text) paste0("\"", gsub("\"", "\"\"", as_utf8(text), fixed = TRUE), "\"", recycle0 = TRUE)
  cells <- Map(function(values, name) {
    text <- if (!is.null(form$books[[name]])) {
      encode(values, form$books[[name]])
    } else if (name == "x" && isTRUE(form$dates)) {
      iso_time(values)
    } else if (is_label(values) || name %in% label_roles) {
      as_text(values)
    } else {
      # With a point, eight figures are no date.
      sub("^(\\d{8})$", "\\1.0", as_text(values))
    }
    ifelse(is.na(values), "NA", quoted(as.character(text)))
  }, columns, names(columns))
  rows <- do.call(paste, c(unname(cells), sep = ","))
  headers <- if (is.null(form$headers)) names(columns) else form$headers[names(columns)]
  writeLines(c(paste(quoted(headers), collapse = ","), rows), path, useBytes = TRUE)
  path
}

read_table <- function(path, form) {
  table <- utils::read.csv(path, check.names = FALSE, colClasses = "character", encoding = "UTF-8")
  names(table) <- unguarded(names(table))
  # A formula's variables are numbers, even if they have the name of a role.
  variables <- if ("row" %in% names(table)) setdiff(form$headers, names(form$books))
  table[] <- Map(function(values, name) {
    book <- form$books[[if (name %in% c("first", "second")) "level" else name]]
    if (name %in% variables) {
      utils::type.convert(values, as.is = TRUE)
    } else if (!is.null(book) || name %in% c(label_roles, "first", "second", "input")) {
      decode(values, book)
    } else if (name %in% c("extrapolated", "converged", "outlier", "differs")) {
      values == "true"
    } else if (isTRUE(form$dates) && any(grepl("^\\d{4}-\\d\\d-\\d\\d(T|$)", values))) {
      as.numeric(as.POSIXct(sub("^(.{10})$", "\\1T00:00:00", values), "UTC", "%Y-%m-%dT%H:%M:%OS")) / 86400
    } else {
      utils::type.convert(unguarded(values), as.is = TRUE)
    }
  }, table, names(table))
  table
}

label_roles <- c("group", "level", "curve", "trial")

# JSON as nested lists. It is the program's own, and so well formed.
read_json <- function(path) {
  lines <- readLines(path, encoding = "UTF-8", warn = FALSE)
  tokens <- unlist(regmatches(lines, gregexpr("\"(?:[^\"\\\\]++|\\\\.)*+\"|[][{}]|[^][{}\\s,:\"]+", lines, perl = TRUE)))
  at <- 0
  value <- function() {
    token <- tokens[at <<- at + 1]
    if (!token %in% c("{", "[")) {
      return(json_scalar(token))
    }
    items <- list()
    while (!tokens[at + 1] %in% c("}", "]")) {
      key <- if (token == "{") value() else length(items) + 1
      items[key] <- list(value())
    }
    at <<- at + 1
    items
  }
  value()
}

json_scalar <- function(token) {
  if (!startsWith(token, "\"")) {
    return(switch(token, true = TRUE, false = FALSE, null = NA, as.numeric(token)))
  }
  text <- substr(token, 2, nchar(token) - 1)
  if (grepl("\\", text, fixed = TRUE)) {
    escapes <- gregexpr("\\\\(u....|.)", text)
    codes <- substring(regmatches(text, escapes)[[1]], 2)
    regmatches(text, escapes) <- list(vapply(codes, function(code) {
      if (nchar(code) > 1) intToUtf8(strtoi(substring(code, 2), 16)) else chartr("bfnrt", "\b\f\n\r\t", code)
    }, ""))
  }
  text
}
