# The Java process that serves this R session. Requests go down a pipe to its standard input. R's pipes go one way, so
# its standard output goes to a file, which is watched for the reply.

server <- new.env()

seconds_to_stop <- 5

# Runs one command, with its output and its errors in two files, and returns its exit code.
serve <- function(command, arguments, streams) {
  wanted <- list(command, getwd(), Sys.getenv("BARS_PLUGINS"))
  if (!is_serving() || !identical(server$started_with, wanted)) start_server(command, wanted)
  answered <- length(replies())
  on.exit(if (is_serving() && length(replies()) == answered) interrupt_server(answered))
  request(paste0(
    "{\"arguments\":[", toString(json_text(arguments)), "],\"out\":", json_text(streams[1]), ",\"err\":", json_text(streams[2]), "}"
  ))
  reply <- await_reply(answered, Inf)
  if (reply == "ended") {
    stop("Java ended; bars needs version 17 or later. ", paste(readLines(server$errors, warn = FALSE), collapse = "\n"), call. = FALSE)
  }
  as.integer(sub("exit ", "", reply))
}

# A forked R inherits its parent's pipe, and closeAllConnections() may have given the pipe's number to another connection.
owns_pipe <- function() {
  identical(server$owner, Sys.getpid()) && server$pipe %in% getAllConnections() &&
    identical(attr(getConnection(server$pipe), "conn_id"), attr(server$pipe, "conn_id"))
}

is_serving <- function() owns_pipe() && !"ended" %in% replies()

start_server <- function(command, wanted) {
  stop_server()
  server$output <- tempfile("bars-replies")
  server$errors <- tempfile("bars-errors")
  file.create(server$output)
  run <- paste(paste(shQuote(c(command, "serve")), collapse = " "), ">>", shQuote(server$output), "2>", shQuote(server$errors))
  ended <- paste("echo ended>>", shQuote(server$output))
  # Java must not get the terminal's Ctrl-C, and in the C locale it would garble names that are not ASCII.
  locale <- if (Sys.info()[["sysname"]] == "Linux") "LC_ALL=C.UTF-8"
  shell <- if (.Platform$OS.type == "unix") paste("trap '' INT;", locale, run, "; exec 2>/dev/null;", ended) else paste0("\"", run, " & ", ended, "\"")
  server$pipe <- pipe(shell, "wb")
  server$owner <- Sys.getpid()
  server$started_with <- wanted
}

# Java ends when its input does.
stop_server <- function() {
  if (owns_pipe()) suppressWarnings(close(server$pipe))
  server$owner <- NULL
}

.onUnload <- function(path) stop_server()

request <- function(line) {
  writeLines(line, server$pipe, useBytes = TRUE)
  flush(server$pipe)
}

# Java itself may print too, if its options tell it to.
replies <- function() grep("^(exit \\d|ended)$", readLines(server$output, warn = FALSE), value = TRUE)

# The reply after so many, or NA if it does not come in time.
await_reply <- function(answered, seconds) {
  waited <- 0
  while (is.na(reply <- replies()[answered + 1]) && waited < seconds) {
    pause <- min(0.05, 0.0005 + waited / 20)
    Sys.sleep(pause)
    waited <- waited + pause
  }
  reply
}

# Java is kept only if it answers in time, since a late reply would pass for that of the next request.
interrupt_server <- function(answered) {
  on.exit(if (length(replies()) == answered) stop_server())
  request("")
  await_reply(answered, seconds_to_stop)
}
