\name{read_module}
\alias{read_module}
\alias{read_complex}
\title{Read a Module or a Complex}
\description{
Both read scc2020, scc2020sum, firep or a RIVET bifiltration. In \code{read_module} a presentation
keeps the file's numbering, and a complex gives its homology. \code{read_complex} gives a complex
that can serve several degrees.
}
\usage{
read_module(path, degree = NULL, prime = NULL, cycles = FALSE, ...)
read_complex(path, prime = NULL, ...)
}
\arguments{
  \item{path}{The file.}
  \item{degree}{The degree of homology, where the file leaves a choice.}
  \item{prime}{By default the file's own, else 2.}
  \item{cycles}{Whether to give cycles as \code{\link{homology}} does, with rows up to the last cell used.}
  \item{...}{The limits in \link{indecomp-package}.}
}
\value{A \code{\link{presentation}}, or a complex as from \code{\link{simplicial_complex}}.}
\seealso{\code{\link{write_module}}}
\examples{
path <- system.file("extdata", "working_example.scc", package = "indecomp")
read_module(path)
read_complex(path)
}
