\name{simplicial_complex}
\alias{simplicial_complex}
\alias{chain_complex}
\alias{homology}
\alias{print.indecomp_complex}
\title{Filtered Complexes and Their Homology}
\description{
Makes a filtered complex from simplices or boundary matrices, and computes a minimal presentation of
its homology. Faces are checked when homology is computed.
}
\usage{
simplicial_complex(simplices, grades, prime = 2, field = NULL)
chain_complex(boundaries, grades, prime = 2, field = NULL)
homology(x, degree, cycles = FALSE, ..., cells = FALSE, field = NULL)
}
\arguments{
  \item{simplices}{A list, each item the vertices of one simplex or a matrix with a simplex in each
    row. Vertices are whole numbers that are not negative. Every face must be listed, in any order.
    A simplex is oriented by the ascending order of its vertices.}
  \item{boundaries}{A list of dense or sparse matrices. Item \eqn{q} has a column for each cell of
    dimension \eqn{q} and a row for each of dimension \eqn{q - 1}.}
  \item{grades}{For simplices, a matrix with a row for each, in the same order. For simplices with
    several grades, a list with a matrix for each, or a vector for a single grade. For a chain
    complex, a list with one such matrix or list for each dimension from 0.}
  \item{prime}{The characteristic of the field.}
  \item{field}{The order of the field, as for a \code{\link{presentation}}. \code{homology} extends the
    scalars of a complex to it, and a filtration serves any.}
  \item{x}{A complex, or a filtration as from \code{\link{from_points}}.}
  \item{degree}{The degree of homology.}
  \item{cycles}{Whether to give each generator as a cycle. For the cycles of the summands, pass the
    complex itself to \code{\link{indecomposables}}.}
  \item{cells}{Whether to give the cycles with their vertices, as in \code{\link{indecomposables}}.}
  \item{...}{The limits in \link{indecomp-package}.}
}
\value{
A complex is a list of class \code{indecomp_complex}, with \code{parameters}, \code{prime},
\code{cell_counts} and \code{simplices}, whose item \eqn{q + 1} has the simplices of dimension
\eqn{q} as rows. Its item \code{source} is internal.

\code{homology} gives a \code{\link{presentation}}. Its \code{cycles} has a column for each generator
and a row for each cell of that degree.
}
\seealso{\code{\link{read_complex}}}
\examples{
edges <- rbind(c(1, 2), c(2, 3), c(1, 3))
triangle <- simplicial_complex(list(cbind(1:3), edges, 1:3), c(0, 0, 0, 1, 1, 2, 5))
homology(triangle, 1, cycles = TRUE)$cycles

segment <- chain_complex(list(rbind(-1, 1)), list(c(0, 1), 2), prime = 3)
homology(segment, 0)
}
