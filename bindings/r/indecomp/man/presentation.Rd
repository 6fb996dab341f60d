\name{presentation}
\alias{presentation}
\alias{minimise}
\alias{print.indecomp_presentation}
\title{A Module from a Graded Matrix}
\description{
\code{presentation} makes the cokernel of a graded matrix. \code{minimise} presents the same module
with the fewest generators and relations, in lexicographic order of grade.
}
\usage{
presentation(matrix, generator_grades, relation_grades, prime = 2,
             field = NULL)
minimise(x, ..., field = NULL)
}
\arguments{
  \item{matrix}{A row for each generator and a column for each relation: a numeric or logical
    matrix, or any from the \pkg{Matrix} package. Entries are whole numbers. A generator in a
    relation must be at or below the relation's grade.}
  \item{generator_grades, relation_grades}{A row for each grade, in any order, and a column for each parameter.}
  \item{prime}{The characteristic of the field, below \eqn{2^{31}}{2^31}.}
  \item{field}{The order \eqn{p^k} of the field, up to 65536, in place of \code{prime}. With \eqn{a} the
    root of the Conway polynomial, the entry \eqn{c_0 + c_1 p + \ldots}{c0 + c1 p + ...} stands for
    \eqn{c_0 + c_1 a + \ldots}{c0 + c1 a + ...}, and a minus sign negates it. \code{minimise} extends the
    scalars to it.}
  \item{x}{A presentation.}
  \item{...}{The limits in \link{indecomp-package}.}
}
\value{
A list of class \code{indecomp_presentation}, with \code{matrix} (a \code{dgCMatrix} reduced modulo
the prime), \code{generator_grades}, \code{relation_grades}, \code{prime} and \code{cycles} (see
\code{\link{homology}}). A field that is not prime adds \code{field}.
}
\seealso{\code{\link{indecomposables}}, \code{\link{read_module}}}
\examples{
module <- presentation(rbind(1, -1), rbind(c(0, 0), c(1, 1)), rbind(c(1, 1)), prime = 3)
module$matrix
minimise(module)
}
