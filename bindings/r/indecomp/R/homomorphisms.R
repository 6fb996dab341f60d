compare <- function(x, y, is_isomorphism, options) {
  if (!all(vapply(list(x, y), inherits, NA, c("indecomp_presentation", "indecomp_decomposition")))) {
    raise("`x` and `y` must each be a presentation or a decomposition: call read_module() or homology() first")
  }
  found <- run("compare", x, c(list(target = y, isomorphism = is_isomorphism), options))
  list(dimension = found$dimension, basis = found$map)
}

hom <- function(x, y, basis = FALSE, field = NULL, ...) {
  compare(x, y, FALSE, c(limits(...), list(basis = as_flag(basis, "basis"), field = field)))
}

are_isomorphic <- function(x, y, field = NULL, ...) {
  compare(x, y, TRUE, c(limits(...), list(basis = FALSE, field = field)))$dimension == 1
}

# igraph has this name too.
isomorphic <- are_isomorphic

isomorphism <- function(x, y, field = NULL, verify = FALSE, ...) {
  found <- compare(x, y, TRUE, c(limits(...), list(basis = TRUE, verify = as_flag(verify, "verify"), field = field)))
  if (found$dimension == 1) found$basis[[1L]]
}

group_summands <- function(x, ...) {
  table <- run("class_table", x, limits(...))
  list(representatives = x[table$first], multiplicities = table$multiplicity[table$first], classes = table$class)
}
