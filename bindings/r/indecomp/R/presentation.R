presentation <- function(matrix, generator_grades, relation_grades, prime = 2, field = NULL) {
  x <- list(
    matrix = matrix, generator_grades = as_grades(generator_grades),
    relation_grades = as_grades(relation_grades), prime = prime_unless(missing(prime), prime, field), field = field
  )
  # A vector has a grade in each item, unless the matrix has room for just one.
  if (is.vector(x$generator_grades, "numeric") && identical(nrow(matrix), 1L)) {
    x$generator_grades <- t(x$generator_grades)
  }
  .Call(C_present, list(x = x), list())
}

read_module <- function(path, degree = NULL, prime = NULL, cycles = FALSE, ..., field = NULL) {
  chosen <- settings(list(...), file_settings)
  options <- c(chosen$limits, list(degree = degree, prime = prime, field = field, cycles = as_flag(cycles, "cycles")))
  x <- .Call(C_present, c(list(path = path, cycles = cycles), chosen[c("recipe", "labels")]), options)
  check_axes(chosen, ncol(x$generator_grades))
  x
}

minimise <- function(x, ..., field = NULL) {
  .Call(C_present, list(x = expect_class(x, "presentation"), minimise = TRUE), c(limits(...), list(field = field)))
}

coarsen <- function(x, bins = NULL, grid = NULL, ...) {
  expect_class(x, "presentation")
  if (is.null(bins) == is.null(grid)) raise("give either `bins` or `grid`")
  if (length(bins) == 1L) bins <- rep(bins, NCOL(x$generator_grades))
  if (is.list(grid)) grid[lengths(grid) == 0L] <- list(numeric())
  .Call(C_coarsen, list(x = x, bins = bins, grid = grid), limits(...))
}

write_module <- function(x, path, format = NULL, which = NULL, top = NULL, axes = NULL, slice = NULL, ...) {
  is_sum <- inherits(expect_class(x, c("presentation", "decomposition")), "indecomp_decomposition")
  formats <- if (is_sum) c("sccsum", "json", "svg") else "scc"
  options <- c(limits(...), any_extension = !is.null(format))
  if (is.null(format)) {
    extension <- tolower(sub(".*[.]", "", path))
    format <- c(intersect(extension, formats), formats)[1L]
  }
  picture <- list(which = which, top = top, axes = axes, slice = slice)
  if (one_of(format, formats, "format") != "svg" && !is.null(unlist(picture))) {
    raise("`which`, `top`, `axes` and `slice` are only for the format \"svg\"")
  }
  arguments <- c(list(x = x, path = path, format = format), picture)
  if (is_sum) .Call(C_write_summands, arguments, options) else .Call(C_write_scc, arguments, options)
  invisible(x)
}
