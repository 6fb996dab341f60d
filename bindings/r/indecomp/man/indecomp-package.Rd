\name{indecomp-package}
\alias{indecomp-package}
\alias{indecomp}
\docType{package}
\title{Indecomposable Summands of Multiparameter Persistence Modules}
\description{
Make a module with \code{\link{presentation}} or \code{\link{read_module}}, a complex with
\code{\link{simplicial_complex}} or a filtration of data with \code{\link{from_points}}, and split it
with \code{\link{indecomposables}}. Then see
\code{\link{betti}}, \code{\link{blockcode}}, \code{\link{barcode}} and \code{\link{write_module}}.

Every object is a plain list, so it can be saved or sent to another process. Indices count from 1.
}
\section{Grades}{
A set of grades is a numeric matrix or data frame, with a row for each grade and a column for each
of the 1 to 32 parameters. With one parameter a vector will do, and so it will for the only generator,
or the only vertex of a chain complex. An \code{integer64} must fit a double. \code{NA} and \code{NaN} are errors,
\code{-Inf} is the lowest value, and whatever has a coordinate of \code{Inf} never appears.
}
\section{Labels}{
If an axis has a name or descends, a presentation or summand has the items \code{labels}, with a name
for each parameter, and \code{negated}, which is \code{TRUE} where grades hold the negative of the
quantity. A list of summands also has them as attributes. They may be set, and pass to what is computed,
printed, plotted and written. Only scc2020 in two parameters over F2 leaves them out, for other programs' sake.
}
\section{Limits}{
Functions that can take long accept these by name. Each applies to each stage of a call, such as
homology, decomposition and verification. An interrupt also stops a call.
\describe{
  \item{\code{threads}}{The most threads to use. The default is one for each core. Results do not depend on it.}
  \item{\code{time_limit}}{In seconds, or a \code{difftime}.}
  \item{\code{memory_limit}}{In bytes, for what the library allocates.}
}
}
\section{Conditions}{
Errors have the class \code{indecomp_error}, and one of \code{indecomp_argument_error},
\code{indecomp_parse_error}, \code{indecomp_io_error}, \code{indecomp_time_limit_error},
\code{indecomp_memory_error} and \code{indecomp_internal_error}. Input that is valid but probably
not what you meant gets a warning of class \code{indecomp_warning}. Both have an item \code{cause}, such as
\code{"needs_degree"} or \code{"no_signs"}.
}
\examples{
tryCatch(presentation(matrix(1), NaN, 1), indecomp_argument_error = conditionMessage)
}
\keyword{package}
