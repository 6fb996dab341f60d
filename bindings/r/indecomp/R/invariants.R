# Applies `describe` to the rows of each summand in the table of Betti numbers, or to those of a presentation.
by_summand <- function(x, arguments, describe) {
  table <- run("betti_table", expect_class(x, c("presentation", "decomposition")), arguments)
  rows <- which(lengths(table$grades) > 0L)
  if (!inherits(x, "indecomp_decomposition")) return(describe(rows, table))
  lapply(unname(split(rows, table$summand[rows])), describe, table)
}

free_resolution <- function(x, ...) {
  by_summand(x, c(limits(...), basis = TRUE), function(rows, table) {
    list(grades = table$grades[rows], maps = table$map[rows[-1L]])
  })
}

# ggplot2 has this name too.
resolution <- free_resolution

betti <- function(x, ...) by_summand(x, limits(...), function(rows, table) table$grades[rows])

sample_dimensions <- function(routine, x, points, grid, options) {
  if (is.null(points) == is.null(grid)) raise("give either `points` or `grid`")
  if (!is.null(grid) && !is.list(grid)) raise("`grid` must be a list with a vector for each parameter")
  run(routine, x, c(list(at = if (is.null(grid)) as_grades(points) else grid), options))$dimension
}

dimensions <- function(x, points = NULL, grid = NULL, ...) {
  expect_class(x, c("presentation", "decomposition"))
  values <- sample_dimensions("dimension_table", x, points, grid, limits(...))
  if (is.null(grid)) as.vector(values) else array(values, dim(values)[-1L])
}

blockcode <- function(x, points = NULL, grid = NULL, ...) {
  sample_dimensions("blockcode_table", expect_class(x, "decomposition"), points, grid, limits(...))
}

barcode <- function(x, base = NULL, direction = NULL, ..., cycles = FALSE) {
  expect_class(x, c("presentation", "decomposition"))
  arguments <- list(base = base, direction = direction, cycles = as_flag(cycles, "cycles"))
  table <- run("barcode_table", x, c(arguments, limits(...)))
  as_frame(table[union(c("birth", "death"), names(table))])
}

prominence <- function(x, box = NULL, ...) {
  if (inherits(x, "indecomp_summand")) {
    x <- new_decomposition(list(x), c(x, list(parameters = ncol(x$generator_grades), range = attr(x, "range"))))
  }
  as.vector(run("prominence", expect_class(x, "decomposition"), c(list(box = as_grades(box)), limits(...)))$values)
}

is_interval_decomposable <- function(x) run("interval_decomposable", x)

is_block_decomposable <- function(x, origin = NULL) run("block_decomposable", x, list(origin = origin))
