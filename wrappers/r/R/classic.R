# The wrappers of the original programs (Wallstrom, Liebner and Kass 2008, section 4).

barsP.fun <- function(x, y, initial = "logspline", iknots = 3, prior = "uniform", priorparam = c(1, 60),
                      burnin = 200, sims = 2000, tau = 50, c = 0.4, fits = TRUE, peak = FALSE, conf = 0.95,
                      trials = 1, bins = 150) {
  if (missing(y)) {
    edges <- seq(min(x), max(x), length.out = bins + 1)
    y <- tabulate(findInterval(x, edges, rightmost.closed = TRUE), bins)
    x <- (edges[-1] + edges[-length(edges)]) / 2
  }
  if (missing(priorparam) && tolower(prior) == "poisson") priorparam <- 6
  logspline <- match.arg(tolower(initial), list("logspline", "even", "equal")) == "logspline"
  run_classic("poisson", paste(length(x), as_text(trials)), as.list(environment()))
}

barsN.fun <- function(x, y, iknots = 25, prior = "uniform", priorparam = c(1, 60), burnin = 200, sims = 2000,
                      tau = 50, c = 0.4, fits = TRUE, peak = FALSE, conf = 0.95, bins = 150) {
  if (missing(priorparam) && tolower(prior) == "poisson") priorparam <- 6
  logspline <- FALSE
  run_classic("normal", NULL, as.list(environment()))
}

prior_settings <- function(prior, priorparam) {
  form <- match.arg(tolower(prior), c("uniform", "poisson", "user"))
  right <- switch(form,
    uniform = length(priorparam) == 2,
    poisson = length(priorparam) == 1,
    user = identical(ncol(priorparam), 2L)
  )
  if (!right) {
    stop("priorparam must be two limits for \"uniform\", a mean for \"Poisson\", or two columns for \"user\"",
      call. = FALSE
    )
  }
  c(list(prior_form = form), switch(form,
    uniform = list(Uniform_parameter_L = priorparam[1], Uniform_parameter_U = priorparam[2]),
    poisson = list(Poisson_parameter_lambda = priorparam)
  ))
}

run_classic <- function(model, first_line, given) {
  check_lengths(given[c("x", "y")])
  # The paper writes these flags as "T".
  fits <- as.logical(given$fits)
  peak <- as.logical(given$peak)
  with_folder(function(folder) {
    path <- function(name) file.path(folder, name)
    settings <- c(prior_settings(given$prior, given$priorparam), list(
      `burn-in_iterations` = given$burnin, sample_iterations = given$sims, Use_Logspline = given$logspline,
      initial_number_of_knots = given$iknots, proposal_parameter_tau = given$tau,
      reversible_jump_constant_c = given$c, confidence_level = given$conf, number_of_grid_points = given$bins,
      seed = next_seed(), sampled_knots_file = path("knots"), sampled_mu_file = if (fits) path("mu") else "none",
      sampled_params_file = path("params"), summary_mu_file = path("summary_mu"),
      summary_params_file = path("summary_params")
    ))
    values <- vapply(settings, function(value) gsub("[\r\n]", " ", toString(as_text(value))), "")
    writeLines(paste("SET", names(settings), "=", values), path("settings"))
    writeLines(c(first_line, paste(as_text(given$x), as_text(given$y))), path("data"))
    user <- settings$prior_form == "user"
    if (user) writeLines(paste(as_text(given$priorparam[, 1]), as_text(given$priorparam[, 2])), path("prior"))
    run_bars(c("classic", model, path(c("data", "settings", if (user) "prior"))), folder)
    read_classic(path, length(given$x), fits, peak)
  })
}

read_classic <- function(path, points, fits, peak) {
  rows <- function(name, width) matrix(scan(path(name), quiet = TRUE), ncol = width, byrow = TRUE)
  params <- rows("params", 6)
  mu <- rows("summary_mu", points)
  knots <- utils::read.table(path("knots"), fill = TRUE, col.names = seq_len(2 + max(params[, 6])))
  result <- list(
    postmeans = mu[2, ], postmodes = mu[3, ], sims = params[, 1] + 1, no.knots = params[, 6],
    sampknots = unname(as.matrix(knots[-(1:2)])), sampBICs = params[, 2], sampllikes = params[, 3]
  )
  if (fits) result$sampfits <- rows("mu", points)
  if (peak) {
    summary <- rows("summary_params", 4)
    result <- c(result, list(
      samplpeaks = params[, 4], samphpeaks = params[, 5],
      peaklocationquantile = summary[1, 1:2], peaklocationmean = summary[1, 3], peaklocationmode = summary[1, 4],
      peakheightquantile = summary[2, 1:2], peakheightmean = summary[2, 3], peakheightmode = summary[2, 4]
    ))
  }
  result
}
