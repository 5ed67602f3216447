# Labels go to the program as text, and return as the values that they were.

is_label <- function(values) is.factor(values) || is.character(values) || is.logical(values)

# In the C locale, R does not know that the bytes of a file or a script are UTF-8.
as_utf8 <- function(text) {
  unmarked <- Encoding(text) == "unknown" & validUTF8(text)
  if (any(unmarked)) Encoding(text)[unmarked] <- "UTF-8"
  enc2utf8(text)
}

label_text <- function(values) {
  text <- as_utf8(as.character(values))
  if (is.double(values) && !is.object(values)) ifelse(as.numeric(text) == values, text, as_text(values)) else text
}

# The distinct values of a column, and the text of each.
code_book <- function(values) {
  distinct <- unique(if (is.factor(values)) as.character(values) else values)
  distinct <- distinct[!is.na(distinct)]
  list(values = distinct, text = make.unique(as.character(label_text(distinct)), " #"))
}

encode <- function(values, book) {
  if (is.factor(values)) values <- as.character(values)
  known <- as.character(book$text)[match(values, book$values)]
  ifelse(is.na(known) & !is.na(values), label_text(values), known)
}

# The program puts one more apostrophe before text that a spreadsheet could take for a formula.
unguarded <- function(text) sub("^'('*[-=+@\t\r])", "\\1", text)

decode <- function(text, book) {
  text <- unguarded(text)
  found <- match(text, book$text)
  text[is.na(found) & text == "NA"] <- NA
  if (anyNA(found[!is.na(text)])) text else book$values[found]
}
