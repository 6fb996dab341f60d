\name{hom}
\alias{hom}
\alias{are_isomorphic}
\alias{isomorphic}
\alias{isomorphism}
\alias{group_summands}
\title{Homomorphisms and Isomorphism}
\description{
The homomorphisms between two modules, an exact test for isomorphism, and the isomorphism classes of summands.
}
\usage{
hom(x, y, basis = FALSE, field = NULL, ...)
are_isomorphic(x, y, field = NULL, ...)
isomorphism(x, y, field = NULL, verify = FALSE, ...)
group_summands(x, ...)
isomorphic(x, y, field = NULL, ...)
}
\arguments{
  \item{x, y}{The source and the target: each a \code{\link{presentation}}, a summand, or a result of
    \code{\link{indecomposables}}, which stands for the direct sum. \code{group_summands} takes such a result.}
  \item{basis}{Whether to give a basis.}
  \item{field}{The order of a field to extend both to. Without it they need the same field.}
  \item{verify}{Whether to check the isomorphism.}
  \item{...}{The limits in \link{indecomp-package}.}
}
\value{
\code{hom} gives a list with the \code{dimension} and the \code{basis}, a list of sparse matrices. Each has a
column for each generator of \code{x}, with its image over the generators of \code{y}.

\code{are_isomorphic} gives \code{TRUE} or \code{FALSE}, and \code{isomorphism} such a matrix or \code{NULL}.
\code{isomorphic} is another name for \code{are_isomorphic}, which \pkg{igraph} may mask.

\code{group_summands} gives a list with the \code{representatives}, which are the first summand of each class,
their \code{multiplicities}, and the \code{classes} of all summands as positions among those.
}
\examples{
module <- read_module(system.file("extdata", "working_example.scc", package = "indecomp"))
summands <- indecomposables(module)
hom(module, module)$dimension
isomorphism(module, summands)
group_summands(summands[c(1, 2, 1)])$multiplicities
}
