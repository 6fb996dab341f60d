\name{write_module}
\alias{write_module}
\title{Write a Module or Its Summands}
\description{
Writes a presentation in scc2020, or a list of summands in scc2020sum, as JSON or as a picture. Bases
and cycles are not written. A failure leaves an existing file untouched.
}
\usage{
write_module(x, path, format = NULL, which = NULL, top = NULL, axes = NULL,
             slice = NULL, ...)
}
\arguments{
  \item{x}{A presentation, or a result of \code{\link{indecomposables}}.}
  \item{path}{The file.}
  \item{format}{\code{"scc"} for a presentation. For summands \code{"json"} or \code{"svg"}, which
    the file's extension also selects, or by default \code{"sccsum"}. Unless it is given, the extension
    of another format is an error.}
  \item{which, top}{For SVG, the summands to draw, or how many of the most prominent.}
  \item{axes, slice}{For SVG, as in \code{\link{plot.indecomp_decomposition}}.}
  \item{...}{The limits in \link{indecomp-package}.}
}
\value{\code{x}, invisibly.}
\examples{
path <- tempfile()
write_module(indecomposables(presentation(diag(2), c(0, 1), c(2, 3))), path)
writeLines(readLines(path))
unlink(path)
}
