\name{prominence}
\alias{prominence}
\alias{as.data.frame.indecomp_decomposition}
\title{How Much Each Summand Matters}
\description{The prominence of a summand is the integral of its dimension over a box.}
\usage{
prominence(x, box = NULL, ...)
\method{as.data.frame}{indecomp_decomposition}(x, row.names = NULL, optional = FALSE,
              ..., box = NULL, by = NULL, top = NULL)
}
\arguments{
  \item{x}{A result of \code{\link{indecomposables}}. \code{prominence} also takes one of its summands.}
  \item{box}{A matrix whose two rows are the lower and the upper corner. Where they agree in a parameter, the
    integral is over the others. The default is the attribute \code{range} of \code{x}: the least box around
    the finite grades, which a subset keeps.}
  \item{by, top}{\code{"lifetime"} or \code{"prominence"} sorts the rows from the greatest down, and \code{top} keeps
    the first so many.}
  \item{row.names, optional}{As in \code{\link{as.data.frame}}.}
  \item{...}{For \code{prominence}, the limits in \link{indecomp-package}.}
}
\value{
A number for each summand, or a data frame with a row for each and the columns \code{summand}, \code{kind},
\code{generators}, \code{relations}, \code{rectangle}, \code{prominence}, \code{lifetime} (see
\code{\link{features}}) and \code{dimension}, which is the greatest at any grade.
}
\examples{
summands <- indecomposables(presentation(diag(2), c(0, 1), c(5, 3)))
as.data.frame(summands, by = "lifetime")
prominence(summands)
}
