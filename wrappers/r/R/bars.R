# Every curve model, from a formula and a family.

bars <- function(formula, data = NULL, family = stats::gaussian(), weights = NULL, by = NULL, compare = NULL, ...,
                 subset, na.action = NULL, offset) {
  if (is.function(data) || is.character(data) || inherits(data, "family")) {
    stop("the second argument is the data, as in bars(y ~ s(x), data, family)", call. = FALSE)
  }
  family <- as_family(family)
  model <- families[family$family, "model"]
  terms <- read_terms(formula, data)
  options <- list(...)
  call <- match.call()
  arguments <- as.list(call)[intersect(c("weights", "by", "compare", "subset", "offset"), names(call))]
  columns <- gather(
    c(arguments, x = terms$formula, subject = terms$subject), c("weights", "by", "compare", "subject", "offset"),
    data, parent.frame(), smooths_and_covariates(terms), na.action
  )
  columns <- rename(rename(with_response(columns, model), "by", "group"), "compare", "level")
  sent <- apply_offset(columns, model)
  headers <- headers_of(names(sent), terms)
  own <- smooth_options(terms$smooths, sent)
  taken <- c(names(own), "x", "y", "smooths", "covariates", "categorical", "subject", "trials", "exposure", "widths")
  for (name in intersect(names(options), taken)) stop(name, " belongs in the formula; see ?bars", call. = FALSE)
  roles <- as.list(headers[intersect(c("weights", "trials", "exposure"), names(headers))])
  places <- list(x = match("x", names(sent)), y = match("y", names(sent)))
  fit <- fit_model(model, columns, NULL, c(places, roles, own, options), headers)
  fit[c("call", "formula", "family")] <- list(call, formula, family)
  structure(fit, class = c("bars_formula", class(fit)))
}

# What the program calls each column, so that its results and its report speak of the formula's variables.
headers_of <- function(keys, terms) {
  response <- terms$formula[[2]]
  if (function_of(response) == "cbind") response <- response[[2]]
  headers <- stats::setNames(sub("^[sz]:", "", keys), keys)
  headers[c("x", "y")] <- c(terms$smooths[[1]]$label, deparse1(response))
  twice <- (keys == "x" | startsWith(keys, "s:")) & headers %in% headers[startsWith(keys, "z:")]
  headers[twice] <- paste0("s(", headers[twice], ")")
  # The tables name the groups and subjects by their roles. Other roles give way to a variable of their name.
  rank <- order(!keys %in% c("group", "level", "subject"), keys %in% c("weights", "trials", "exposure"))
  headers[rank] <- make.unique(headers[rank])
  headers
}
