# The library cannot hand a complex back, so the object keeps what it was made from.
new_complex <- function(source, parameters, prime, options = list()) {
  x <- list(source = source, parameters = parameters, prime = prime)
  structure(c(.Call(C_describe_complex, list(x = x), options), x["source"]), class = "indecomp_complex")
}

parameter_count <- function(grades) {
  if (!is.list(grades) || length(grades) == 0L) {
    return(NCOL(grades))
  }
  if (is.matrix(grades[[1L]])) ncol(grades[[1L]]) else length(grades[[1L]])
}

simplicial_complex <- function(simplices, grades, prime = 2) {
  if (is.data.frame(simplices)) raise("`simplices` must be a list of vectors or matrices, not a data frame")
  grades <- as_grades(grades)
  new_complex(list(simplices = simplices, grades = grades), parameter_count(grades), prime)
}

chain_complex <- function(boundaries, grades, prime = 2) {
  if (!is.list(boundaries) || !is.list(grades) || length(grades) == 0L) {
    raise("`boundaries` and `grades` must be lists, and `grades` longer by one")
  }
  source <- list(boundaries = lapply(boundaries, as_sparse, "boundaries"), grades = lapply(grades, as_grades))
  new_complex(source, parameter_count(source$grades[[1L]]), prime)
}

read_complex <- function(path, prime = NULL, ...) {
  if (!is.character(path) || length(path) != 1L || is.na(path)) raise("`path` must be a single string")
  # An absolute path keeps R from taking the name for a URL or for standard input.
  bytes <- tryCatch(
    readBin(normalizePath(path, mustWork = TRUE), "raw", file.size(path)),
    warning = identity, error = identity
  )
  if (!is.raw(bytes)) raise(conditionMessage(bytes), match("io", error_kinds))
  new_complex(list(bytes = bytes), NULL, prime, limits(...))
}

homology <- function(x, degree, cycles = FALSE, ...) {
  arguments <- list(x = expect_class(x, "complex"), degree = degree, cycles = as_flag(cycles, "cycles"))
  .Call(C_present, arguments, c(limits(...), cycles = cycles))
}
