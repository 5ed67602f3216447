\name{bars_normal}
\alias{bars_normal}
\alias{bars_poisson}
\alias{bars_events}
\alias{bars_tbass}
\alias{bars_msim}
\alias{bars_settings}
\alias{bars_available}
\title{Fit Bayesian adaptive splines}
\description{
Fits a curve to measurements, a rate to counts or to event times, a robust surface on many inputs, or a mixture of
shapes to repeated traces. All calls share one Java process, and each follows \code{\link{set.seed}}.
\code{\link{bars}} fits several curves at once, and other families.

\code{bars_settings} asks the program for a model's settings: a data frame of each one's name, type, default and help.
An argument that is \code{NULL} has the program's default.

\code{bars_available} tells whether the program was found: the jar that \env{BARS_JAR} names, the one installed with
the package, or \command{bars} on the path. \env{JAVA_OPTS} passes options to Java.
}
\usage{
bars_normal(x, y, data = NULL, weights = NULL, covariates = NULL, by = NULL,
  compare = NULL, ..., subject = NULL, subset, na.action = NULL, offset)
bars_poisson(x, y, data = NULL, trials = NULL, exposure = NULL, by = NULL,
  compare = NULL, ..., subject = NULL, subset, na.action = NULL, offset)
bars_events(time, domain = NULL, trial = NULL, data = NULL, trials = NULL,
  by = NULL, compare = NULL, ..., subject = NULL, end = NULL)
bars_tbass(x, y, data = NULL, nu = NULL, by = NULL, ..., subset,
  na.action = NULL, offset)
bars_msim(x, y, curve = NULL, data = NULL, shapes = NULL, by = NULL, ...,
  subset, na.action = NULL)
bars_settings(model)
bars_available()
}
\arguments{
\item{x}{A vector, a formula, or a data frame of x and y. In \code{y ~ x + z} the first term gets the curve, and for
  \code{bars_normal} the others enter as in \code{\link{lm}}. For \code{bars_tbass}, a matrix or data frame of inputs,
  or a formula whose variables they are; factors and text are categorical. A term with \code{|} is refused.}
\item{y}{The response, or after a formula the data. For \code{bars_msim} it may be a matrix with a column for each trace.}
\item{data}{A data frame in which the arguments that are columns are evaluated. They may also be its columns' names.}
\item{weights}{A row's noise variance is inversely proportional to its weight.}
\item{covariates}{A vector, matrix or data frame of terms that enter linearly.}
\item{by}{A vector of labels; each group is fitted apart. Results call it \code{group}.}
\item{compare}{The same, with the differences between the curves. Results call it \code{level}.}
\item{subject}{A vector of labels for the units that were measured again and again.}
\item{trials}{The number of trials that each fit pools, those without events included.}
\item{exposure}{Each bin's exposure, in place of trials times bin width.}
\item{time}{Event times; or a list with the times of each trial, or a matrix with a row for each, which \code{by} and
  \code{compare} may label. Padding is taken off. With \code{raster = c(start, step)} the values are counts in bins.}
\item{domain}{The two ends of the window to fit. Only a raster needs none.}
\item{trial}{Each event's trial.}
\item{end}{When each event's trial ended, or for a list each trial. Text is passed on as the option.}
\item{nu}{Degrees of freedom of the errors: \code{"auto"}, a number or \code{Inf}.}
\item{curve}{The trace that each point belongs to.}
\item{shapes}{The number of shapes, or a range to choose from.}
\item{subset, offset}{As in \code{\link{lm}}. For counts an offset is the logarithm of the exposure.}
\item{na.action}{As in \code{\link{lm}}. By default incomplete rows are dropped with a warning, and keep their places in
  \code{fitted}.}
\item{model}{The name of a model, such as \code{"normal"}.}
\item{...}{Options of the program with underscores for dashes, such as \code{chains = 2} or \code{bin_width = 0.01}.
  \code{report = "fit.html"} keeps its report. The data choose the noise of a curve unless it is given, as in
  \code{noise = "plain"} or \code{noise = c("varying", "correlated")}.}
}
\value{
A \code{\link{bars_fit}}: a list with a data frame for each of the program's CSV files (\code{draws}, \code{fitted},
\code{curve}, \code{sensitivity}, \code{curves}, \code{groups}, \code{difference}, \code{comparisons} and so on),
the verdicts \code{converged} and \code{passed}, and \code{summary}, which is all of \file{summary.json}. A fit without
groups also has \code{noise}, \code{checks}, \code{loo} and \code{response} where its model gives them.
\code{fitted$outlier} flags the rows that lie far from a curve.
Dates and times count as R's numbers for them, so rates are per day or per second. The program's warnings
and errors become R's; the line numbers in them are one more than the row.
}
\examples{
if (bars_available()) {
  set.seed(1)
  fit <- bars_normal(dist ~ speed, cars)
  plot(fit)
  predict(fit, data.frame(speed = 12))
}
}
