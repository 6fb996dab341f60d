indecomposables <- function(x, degree = NULL, basis = FALSE, cycles = FALSE, algorithm = "fast",
                            verify = FALSE, ..., cells = FALSE, field = NULL) {
  if (is.numeric(x) || is.data.frame(x) || isS4(x)) {
    raise(paste(
      "`x` must be a presentation or a complex or a filtration, not a table:",
      "call from_points(), from_distances(), from_image() or from_graph() first, or presentation() with its grades"
    ))
  }
  if (is.character(x)) raise("`x` must be a presentation or a complex or a filtration: call read_module() on a path")
  expect_class(x, c("presentation", "complex", "filtration"))
  flags <- cycle_flags(x, cycles, cells)
  cycles <- flags$cycles
  arguments <- list(
    x = x, degree = degree, cycles = cycles, cells = flags$cells,
    basis = as_flag(basis, "basis"),
    summand_class = c("indecomp_summand", "indecomp_presentation")
  )
  if (inherits(x, "indecomp_presentation") && (cycles || !is.null(degree))) {
    raise("`degree` and `cycles` need the complex or filtration itself as `x`, not a presentation")
  }
  options <- c(
    limits(...), list(field = field),
    basis = basis, verify = as_flag(verify, "verify"), cycles = cycles,
    algorithm = one_of(algorithm, c("fast", "paper"), "algorithm") == "paper"
  )
  result <- .Call(C_decompose, arguments, options)
  new_decomposition(result$summands, result)
}

new_decomposition <- function(summands, about) {
  structure(
    summands,
    parameters = about$parameters, prime = about$prime, field = about$field, total = about$total,
    labels = about$labels, negated = about$negated, class = "indecomp_decomposition"
  )
}

`[.indecomp_decomposition` <- function(x, i) {
  summands <- unclass(x)[i]
  if (any(lengths(summands) == 0L)) raise(paste("subscript out of bounds for", counted(length(x), "summand")))
  new_decomposition(summands, attributes(x))
}

summary.indecomp_decomposition <- function(object, ...) {
  each <- function(value, type) vapply(object, value, type)
  kinds <- c("free", "cyclic", "interval", "non-interval")
  data.frame(
    kind = factor(each(function(summand) summand$kind, ""), kinds),
    generators = each(function(summand) nrow(summand$generator_grades), 0L),
    relations = each(function(summand) nrow(summand$relation_grades), 0L),
    rectangle = each(function(summand) summand$rectangle, NA)
  )
}
