\name{barcode}
\alias{barcode}
\title{The Barcode Along a Line}
\description{
Restricts summands to the line \code{base + t * direction}. With one parameter the default is the
usual barcode.
}
\usage{
barcode(x, base = rep(0, attr(x, "parameters")),
        direction = rep(1, attr(x, "parameters")), ...)
}
\arguments{
  \item{x}{A result of \code{\link{indecomposables}}.}
  \item{base}{A point of the line.}
  \item{direction}{A vector that is non-negative and not zero.}
  \item{...}{The limits in \link{indecomp-package}.}
}
\value{
A data frame with the columns \code{birth}, \code{death} and \code{summand}. A bar lives for
\code{birth <= t < death}.
}
\examples{
barcode(indecomposables(presentation(diag(2), c(0, 1), c(2, 3))))
}
