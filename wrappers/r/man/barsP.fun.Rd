\name{barsP.fun}
\alias{barsP.fun}
\alias{barsN.fun}
\title{The original wrappers}
\description{
One chain with the published proposal and BIC scores, as in the C programs. \code{\link{bars_poisson}} and
\code{\link{bars_normal}} mix better and check convergence.
}
\usage{
barsP.fun(x, y, initial = "logspline", iknots = 3, prior = "uniform",
  priorparam = c(1, 60), burnin = 200, sims = 2000, tau = 50, c = 0.4,
  fits = TRUE, peak = FALSE, conf = 0.95, trials = 1, bins = 150)
barsN.fun(x, y, iknots = 25, prior = "uniform", priorparam = c(1, 60),
  burnin = 200, sims = 2000, tau = 50, c = 0.4, fits = TRUE, peak = FALSE,
  conf = 0.95, bins = 150)
}
\arguments{
\item{x, y}{The points, or bin centres and counts. Without \code{y}, \code{barsP.fun} bins the event times \code{x}.}
\item{initial}{\code{"logspline"} for a stepwise search, or \code{"even"} or \code{"equal"}.}
\item{iknots}{The number of evenly spaced knots to start from.}
\item{prior}{\code{"uniform"}, \code{"Poisson"} or \code{"user"}.}
\item{priorparam}{Its two limits, its mean, or a matrix of numbers of knots and their probabilities.}
\item{burnin, sims}{Iterations to discard and to keep.}
\item{tau}{The larger it is, the closer a proposed knot lies to its parent.}
\item{c}{The most probability that a birth, or a death, is tried with; at most 0.5.}
\item{fits}{Whether to return every draw's fitted values.}
\item{peak}{Whether to return the peak.}
\item{conf}{The probability of the peak's intervals.}
\item{trials}{The number of trials that the counts sum.}
\item{bins}{The number of bins for event times.}
}
\value{
\item{postmeans, postmodes}{At each x, the mean of the draws and the draw with the largest BIC.}
\item{sims, no.knots, sampBICs, sampllikes}{Each kept iteration's number, knot count, BIC and log-likelihood.}
\item{sampknots}{A row of knots for each iteration, padded with \code{NA}.}
\item{sampfits}{With \code{fits}: a row of fitted values for each iteration.}
\item{samplpeaks, samphpeaks}{With \code{peak}: each iteration's peak location and height.}
\item{peaklocationquantile, peaklocationmean, peaklocationmode}{With \code{peak}: summaries of the location.}
\item{peakheightquantile, peakheightmean, peakheightmode}{With \code{peak}: summaries of the height.}
}
\references{
Wallstrom, Liebner and Kass (2008), Journal of Statistical Software 26(1).
}
\examples{
if (bars_available()) {
  barsP.fun(1:30, rpois(30, 40 * dnorm(1:30, 15, 4)), peak = TRUE)$peaklocationquantile
}
}
