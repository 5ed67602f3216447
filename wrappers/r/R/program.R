# Finding and running the program.

# The launcher's. The first two give the serial collector, unless the user has chosen another.
java_tuning <- c(
  "-XX:+NeverActAsServerClassMachine", "-XX:+TieredCompilation", "-XX:+IgnoreUnrecognizedVMOptions", "-XX:-UsePerfData",
  "-XX:FreqInlineSize=100", "-XX:InlineSmallCode=1000", "-XX:MaxRAMPercentage=70"
)

# The command and its first arguments, or NULL.
program <- function() {
  jar <- Sys.getenv("BARS_JAR")
  if (!nzchar(jar)) jar <- system.file("java", "bars.jar", package = "barsplines")
  java <- Sys.which(c(file.path(Sys.getenv("JAVA_HOME"), "bin", "java"), "java"))
  java <- java[nzchar(java)]
  if (file.exists(jar) && length(java) > 0) {
    extra <- strsplit(trimws(Sys.getenv("JAVA_OPTS")), "\\s+")[[1]]
    c(java[[1]], java_tuning, extra, "-jar", normalizePath(jar))
  } else if (nzchar(Sys.which("bars"))) {
    Sys.which("bars")[[1]]
  }
}

bars_available <- function() !is.null(program())

with_folder <- function(work) {
  folder <- tempfile("bars")
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))
  work(folder)
}

# Returns the file of standard output. A failure is an error, unless the file `partial` shows that some groups worked.
run_bars <- function(arguments, folder, partial = "") {
  command <- program()
  if (is.null(command)) {
    stop("bars was not found: install Java 17 or later, and install this package from the clone or set BARS_JAR",
      call. = FALSE
    )
  }
  streams <- file.path(folder, c("stdout", "stderr"))
  status <- serve(command, arguments, streams)
  said <- readLines(streams[2], encoding = "UTF-8", warn = FALSE)
  # The temporary file's name would mean nothing to the caller.
  said <- gsub(file.path(folder, ""), "", said, fixed = TRUE)
  tagged <- function(tag) sub(tag, "", grep(tag, said, value = TRUE))
  if (status != 0 && !file.exists(partial)) {
    errors <- tagged("^error: ")
    stop(paste(if (length(errors) > 0) errors else c("bars failed", said), collapse = "\n"), call. = FALSE)
  }
  for (text in tagged("^(warning|error): ")) warning(text, call. = FALSE)
  streams[1]
}

# From R's generator, so that set.seed() fixes a fit.
next_seed <- function() sample.int(.Machine$integer.max, 1)

as_text <- function(values) {
  if (is.double(values) || is.integer(values) && !is.factor(values)) {
    sprintf("%.17g", as.numeric(values))
  } else {
    as.character(values)
  }
}

# list(bin_width = 0.5, paper = TRUE) becomes --bin-width=0.5 --paper.
as_options <- function(options) {
  options <- Filter(function(value) length(value) > 0 && !isFALSE(value), options)
  if (length(options) > 0 && !all(grepl("^[a-z][a-z0-9_.]*$", c(names(options), if (is.null(names(options))) "")))) {
    stop("further arguments must be named after the program's options, such as chains = 2", call. = FALSE)
  }
  vapply(seq_along(options), function(i) {
    flag <- paste0("--", gsub("[_.]", "-", names(options)[i]))
    if (isTRUE(options[[i]])) flag else paste0(flag, "=", paste(as_text(options[[i]]), collapse = ","))
  }, "")
}
