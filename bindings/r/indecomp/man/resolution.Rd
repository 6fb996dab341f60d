\name{free_resolution}
\alias{free_resolution}
\alias{resolution}
\alias{betti}
\title{Minimal Free Resolutions and Betti Numbers}
\description{Resolves a module, or each of a list of summands.}
\usage{
free_resolution(x, ...)
betti(x, ...)
resolution(x, ...)
}
\arguments{
  \item{x}{A \code{\link{presentation}}, or a result of \code{\link{indecomposables}}.}
  \item{...}{The limits in \link{indecomp-package}.}
}
\value{
For a presentation, \code{free_resolution} gives a list of two lists. \code{grades[[j + 1]]} has a row for
each basis element in degree \eqn{j}, and \code{maps[[j]]} is the sparse matrix from degree \eqn{j}
to degree \eqn{j - 1}. \code{betti} gives \code{grades} alone.

For summands, both give a list with such a result for each.

\code{resolution} is another name for \code{free_resolution}, which \pkg{ggplot2} may mask.
}
\examples{
betti(presentation(cbind(1, 1), rbind(c(0, 0)), rbind(c(0, 1), c(1, 0))))
}
