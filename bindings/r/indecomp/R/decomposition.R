indecomposables <- function(x, degree = NULL, basis = FALSE, cycles = FALSE, algorithm = "fast",
                            verify = FALSE, ..., cells = FALSE, field = NULL, top = NULL) {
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
    x = x, degree = degree, cycles = cycles, cells = flags$cells, top = top,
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
  # The page draws the cycles on their data.
  if (cycles && inherits(x, "indecomp_filtration")) result$data <- x
  new_decomposition(result$summands, result)
}

new_decomposition <- function(summands, about) {
  structure(
    summands,
    parameters = about$parameters, prime = about$prime, field = about$field, total = about$total,
    labels = about$labels, negated = about$negated, range = about$range, data = about$data,
    class = "indecomp_decomposition"
  )
}

`[.indecomp_decomposition` <- function(x, i) {
  summands <- unclass(x)[i]
  if (any(lengths(summands) == 0L)) raise(paste("subscript out of bounds for", counted(length(x), "summand")))
  new_decomposition(summands, attributes(x))
}

c.indecomp_decomposition <- function(...) {
  parts <- Filter(Negate(is.null), list(...))
  is_sum <- vapply(parts, inherits, NA, "indecomp_decomposition")
  summands <- do.call(c, lapply(parts, function(part) if (is.list(part)) unclass(part)[seq_along(part)] else part))
  every <- function(name) unique(lapply(parts, attr, name, exact = TRUE))
  # What is no direct sum stays a plain list.
  if (!all(is_sum) || any(lengths(lapply(c("parameters", "prime", "field"), every)) > 1L)) return(summands)
  about <- attributes(parts[[1L]])
  about$total <- all(unlist(every("total")))
  ranges <- do.call(rbind, every("range"))
  about$range <- if (all(lengths(every("range")) > 0L)) apply(ranges, 2L, range)
  for (name in c("labels", "negated", "data")) if (length(every(name)) > 1L) about[[name]] <- NULL
  new_decomposition(summands, about)
}

as.data.frame.indecomp_decomposition <- function(x, row.names = NULL, optional = FALSE, ..., box = NULL) {
  data.frame(summand = seq_along(x), summary(x), prominence = prominence(x, box), row.names = row.names)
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
