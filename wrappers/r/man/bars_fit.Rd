\name{bars_fit}
\alias{bars_fit}
\alias{print.bars_fit}
\alias{summary.bars_fit}
\alias{fitted.bars_fit}
\alias{residuals.bars_fit}
\alias{nobs.bars_fit}
\alias{coef.bars_normal}
\alias{predict.bars_fit}
\alias{confint.bars_fit}
\alias{simulate.bars_fit}
\alias{plot.bars_curve}
\alias{plot.bars_tbass}
\alias{plot.bars_msim}
\title{Methods for fits}
\description{
A fit holds its saved model, so it still predicts after \code{saveRDS}. \code{posterior::as_draws_df} and its kin accept
a fit without groups, or any rows of \code{fit$draws} that belong to one group. \code{loo::loo} gives
what \code{loo::loo_compare} takes. \code{update}, and broom's \code{tidy}, \code{augment} and \code{glance}, work too.
}
\usage{
\method{print}{bars_fit}(x, ...)
\method{summary}{bars_fit}(object, level = object$level, ...)
\method{fitted}{bars_fit}(object, ...)
\method{residuals}{bars_fit}(object, ...)
\method{nobs}{bars_fit}(object, ...)
\method{coef}{bars_normal}(object, ...)
\method{predict}{bars_fit}(object, newdata, level = object$level, ...)
\method{confint}{bars_fit}(object, parm, level = object$level, ...)
\method{simulate}{bars_fit}(object, nsim = 1, seed = NULL, ...)
\method{plot}{bars_curve}(x, ...)
\method{plot}{bars_tbass}(x, ...)
\method{plot}{bars_msim}(x, ...)
}
\arguments{
\item{x, object}{A fit from \code{\link{bars_normal}} or its kin.}
\item{level}{The probability of intervals.}
\item{newdata}{New values of x, or a data frame with the variables that the fit used. Durations, dates and
  times are converted to the units and classes of the fit, or refused.}
\item{parm}{Names of linear terms or of other quantities in the draws, or the places of linear terms. By default these
  are the linear terms, or all quantities if there are none.}
\item{nsim, seed}{The number of new responses for each row, and a number that fixes them.}
\item{...}{Passed to \code{plot}. \code{predict} takes \code{draws}, the number of posterior draws to give as a matrix with
  a row for each; \code{deriv = 1} for the slope along x; \code{term}, the name of one curve; and \code{se.fit} and
  \code{interval}, as \code{\link{predict.lm}} does.}
}
\value{
\code{summary} gives the mean, standard deviation and interval of each quantity in the draws; the strength of a kind
of noise, such as \code{rho}, is 0 in the draws that lack that kind. \code{fitted} gives the
posterior mean of each row, and \code{coef} that of each covariate's coefficient.
\code{simulate} gives independent new responses, each set from one posterior draw; binomial ones are proportions.
\code{predict} gives a data frame of posterior and predictive intervals, or for a mixture
each new trace's shape. It is in the order of \code{newdata}, with \code{NA} where an input is missing.
}
