# Dates, times and durations go to the program as R's numbers for them, so new ones must count as the fit's did.

# Empty copies of a list's vectors, which keep their classes, units and zones.
prototypes <- function(columns) {
  lapply(Filter(function(values) is.null(dim(values)) && (is.atomic(values) || is_instant(values)), columns), `[`, 0)
}

is_instant <- function(values) inherits(values, c("Date", "POSIXt"))

# Numbers with a unit in an attribute or a slot, as those of difftime, units and lubridate.
has_unit <- function(values) !is.null(attr(values, "units")) || isS4(values)

match_units <- function(columns, fitted) {
  for (name in intersect(names(columns), names(fitted))) {
    columns[[name]] <- in_unit_of(columns[[name]], fitted[[name]], name)
  }
  columns
}

# Plain numbers are taken to count as `fitted` does already.
in_unit_of <- function(values, fitted, name) {
  if (inherits(values, "difftime") && inherits(fitted, "difftime")) {
    return(.difftime(as.numeric(values, units = units(fitted)), units(fitted)))
  }
  if (is_instant(values) && is_instant(fitted)) {
    return(as_instant(values, fitted))
  }
  unlike <- if (is_instant(values) || has_unit(values)) {
    !is_label(fitted) && !(identical(class(values), class(fitted)) && identical(attr(values, "units"), attr(fitted, "units")))
  } else {
    (is_instant(fitted) || has_unit(fitted)) && is_label(values) && !all(is.na(values))
  }
  if (unlike) {
    stop(name, " is of class ", class(values)[1], ", which cannot be converted to the class and unit of the data (",
      class(fitted)[1], ")",
      call. = FALSE
    )
  }
  values
}

# A date is its midnight in the fit's zone, and a time falls on the date that its own clock shows.
as_instant <- function(values, fitted) {
  if (inherits(fitted, "Date")) {
    if (inherits(values, "Date")) {
      return(values)
    }
    clock <- as.POSIXlt(values)
    return(as.Date(clock) + (3600 * clock$hour + 60 * clock$min + clock$sec) / 86400)
  }
  zone <- c(attr(fitted, "tzone"), "")[1]
  if (inherits(values, "Date")) {
    values <- as.POSIXct(format(values, "%Y-%m-%d"), zone, "%Y-%m-%d") + 86400 * (as.numeric(values) %% 1)
  }
  .POSIXct(as.numeric(as.POSIXct(values)), zone)
}

# Options that are places or lengths along x. Beside plain numbers they count as R's numbers for them.
options_in_unit <- function(options, x) {
  for (name in if (is_instant(x) || has_unit(x)) names(options)) {
    value <- options[[name]]
    if (inherits(value, "difftime") && is_instant(x) && name %in% c("bin_width", "clock", "period", "season")) {
      options[[name]] <- as.numeric(value, units = if (inherits(x, "Date")) "days" else "secs")
    } else if (is_instant(value) || has_unit(value)) {
      options[[name]] <- in_unit_of(value, x, name)
    }
  }
  options
}
