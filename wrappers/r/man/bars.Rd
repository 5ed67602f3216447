\name{bars}
\alias{bars}
\alias{predict.bars_formula}
\alias{fitted.bars_formula}
\alias{residuals.bars_formula}
\alias{coef.bars_formula}
\alias{family.bars_formula}
\alias{summary.bars_formula}
\alias{print.summary.bars_formula}
\alias{plot.bars_formula}
\title{Fit an additive model with free knots}
\description{
Fits a sum of free-knot curves and linear terms to a Normal, Poisson, binomial or gamma response, from a formula in the
style of \pkg{mgcv}. It follows \code{\link{set.seed}}.
}
\usage{
bars(formula, data = NULL, family = stats::gaussian(), weights = NULL,
  by = NULL, compare = NULL, ..., subset, na.action = NULL, offset)
\method{predict}{bars_formula}(object, newdata, level = object$level,
  type = c("intervals", "response", "link"), ...)
\method{fitted}{bars_formula}(object, ...)
\method{residuals}{bars_formula}(object,
  type = c("deviance", "pearson", "working", "response"), ...)
\method{coef}{bars_formula}(object, ...)
\method{summary}{bars_formula}(object, level = object$level, ...)
\method{plot}{bars_formula}(x, select = NULL, residuals = FALSE, pages = 1, ...)
}
\arguments{
\item{formula}{Such as \code{y ~ s(a) + s(month, period = 12) + z + (1 | id)}; see Details.}
\item{data}{A data frame.}
\item{family}{\code{gaussian}, \code{poisson}, \code{binomial} or \code{Gamma(link = "log")}, as an object, a function
  or a name. The name \code{"gamma"} has the log link. A binomial response is as in \code{\link{glm}}.}
\item{weights}{Precisions for \code{gaussian}, and the trials of proportions for \code{binomial}.}
\item{by, compare, subset, na.action}{As in \code{\link{bars_normal}}.}
\item{offset}{For \code{gaussian} and \code{poisson}. Like one in the formula, it counts in predictions.}
\item{...}{For \code{bars}, options of the program, such as \code{chains = 2} or \code{crossing = "half"}. For
  \code{plot}, graphical parameters.}
\item{object, x}{A fit.}
\item{newdata}{A data frame with the variables of the formula's right side. It may lack the subject.}
\item{level}{The probability of intervals.}
\item{type}{For \code{predict}: a data frame of means and intervals on the response's scale, a vector of those means, or
  the link function of them. For \code{residuals}, as in \code{\link{residuals.glm}}.}
\item{select}{The names or numbers of the curves to draw.}
\item{residuals}{Whether the panels of several curves show partial residuals.}
\item{pages}{The number of pages to share the panels among; 0 leaves the layout alone.}
}
\details{
\code{s(x)} is a curve in one variable of numbers, dates or durations, which may be transformed. The first is the one
that \code{$curve}, the peak and the crossing describe. \code{s} takes \code{period}, for a curve that repeats;
\code{monotone = "up"} or \code{"down"}; and in the first smooth \code{season}, for a trend plus a cycle. Beside dates,
a period or season may be \code{"year"}, \code{"week"}, \code{"day"} or a \code{difftime}. Other terms are linear, as in
\code{\link{lm}}. \code{(1 | id)} lets each subject depart smoothly from the first curve.

An ordinary \code{bs}, and a \code{k} of 10 or more, are ignored with a warning. Other bases and arguments of \code{s},
smooths of several variables, interactions, random slopes and other links are refused.
}
\value{
A \code{\link{bars_fit}}, which with several curves has each in \code{$terms}, centred and on the link's scale.

\code{fitted} and \code{predict} give probabilities for \code{binomial}, and predictive intervals for one trial.
\code{coef} gives the linear terms; there is no intercept, since the first curve has the level. \code{summary} gives a
list with the data frames \code{coefficients}, \code{smooths} and \code{quantities}. \code{plot} draws a panel for each
curve, or a lone curve on the response's scale among the data.
}
\examples{
if (bars_available()) {
  set.seed(1)
  fit <- bars(Volume ~ s(Girth) + log(Height), trees, Gamma(link = "log"),
    noise = "plain", chains = 2)
  summary(fit)
}
}
