# Tables on their way to and from the program.

iso_time <- function(days) format(.POSIXct(as.numeric(days) * 86400, "UTC"), "%Y-%m-%dT%H:%M:%S")

# The program's typed table: a line of JSON that describes the columns, and then their values as doubles. `form` has the
# code book of each column of labels, whether x goes as dates, and any headers for the columns' keys.
write_table <- function(columns, path, form) {
  headers <- if (is.null(form$headers)) names(columns) else form$headers[names(columns)]
  texts <- Map(function(values, name) {
    book <- form$books[[name]]
    if (!is.null(book)) encode(values, book) else if (is_label(values) || name %in% label_roles) replace(as_text(values), is.na(values), NA)
  }, columns, names(columns))
  labels <- lapply(texts, function(text) unique(text[!is.na(text)]))
  described <- paste0(
    "{\"name\":", json_text(headers), ",\"unit\":", json_text(ifelse(names(columns) == "x" & isTRUE(form$dates), "timestamp", "number")),
    vapply(labels, function(own) if (is.null(own)) "" else paste0(",\"labels\":[", toString(json_text(own)), "]"), ""), "}"
  )
  file <- file(path, "wb")
  on.exit(close(file))
  head <- sprintf("{\"format\":\"bars-columns\",\"rows\":%d,\"named\":true,\"columns\":[", length(columns[[1]]))
  writeLines(paste0(head, toString(described), "]}"), file, useBytes = TRUE)
  for (i in seq_along(columns)) {
    writeBin(as.numeric(if (is.null(texts[[i]])) columns[[i]] else match(texts[[i]], labels[[i]]) - 1), file, endian = "little")
  }
  path
}

json_text <- function(text) {
  text <- gsub("([\"\\\\])", "\\\\\\1", as_utf8(unname(text)))
  for (code in if (any(grepl("[[:cntrl:]]", text))) 1:31) text <- gsub(intToUtf8(code), sprintf("\\u%04x", code), text, fixed = TRUE)
  paste0("\"", text, "\"", recycle0 = TRUE)
}

read_table <- function(path, form) {
  table <- utils::read.csv(path, check.names = FALSE, colClasses = "character", na.strings = character(), encoding = "UTF-8")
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
