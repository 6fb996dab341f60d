\name{plot.indecomp_decomposition}
\alias{plot.indecomp_decomposition}
\title{Plot the Blockcode}
\description{
Draws a panel for each summand, darker where its dimension is higher, with dots at its generators and
crosses at its relations. One parameter gives a barcode. Three or more give a plane slice, onto which
the marks are projected.
}
\usage{
\method{plot}{indecomp_decomposition}(x, which = NULL, axes = c(1, 2), slice = NULL,
     labels = NULL, ...)
}
\arguments{
  \item{x}{A result of \code{\link{indecomposables}}.}
  \item{which}{The summands to draw. The default is the first six, or all bars.}
  \item{axes}{The parameters that run across and up.}
  \item{slice}{The values of the other parameters. The default is their medians.}
  \item{labels}{A name for each parameter. The default is the labels of \code{x}, as \code{-(name)} if negated.}
  \item{...}{Passed to \code{\link[graphics]{image}}, such as \code{xlim}, or for a barcode to
    \code{\link[graphics]{plot.default}}.}
}
\details{
The shading is exact up to about 250 distinct values on an axis, and is sampled at even steps beyond that.
}
\value{\code{x}, invisibly.}
\examples{
module <- read_module(system.file("extdata", "working_example.scc", package = "indecomp"))
plot(indecomposables(module), labels = c("radius", "density"))
}
