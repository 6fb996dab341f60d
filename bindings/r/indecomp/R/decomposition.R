indecomposables <- function(x, degree = NULL, basis = FALSE, cycles = FALSE, algorithm = "fast",
                            verify = FALSE, ..., cells = FALSE, field = NULL, top = NULL, by = NULL, scales = NULL) {
  expect_module(x, c("presentation", "complex", "filtration"))
  arguments <- list(
    degree = degree, field = field, top = top, by = by, scales = scales,
    basis = as_flag(basis, "basis"), verify = as_flag(verify, "verify"),
    algorithm = one_of(algorithm, c("fast", "paper"), "algorithm") == "paper"
  )
  result <- run("decompose", x, c(arguments, cycle_flags(cycles, cells), limits(...)))
  about <- c(result$shared, result, list(data = if (!is.null(result$each$cycles)) data_of(x)))
  shared <- result$shared[names(result$shared) != "calibration"]
  new_decomposition(summand_list(result$each, shared, about), about)
}

# Every summand has these items, and further ones where they apply.
summand_items <- c(
  "matrix", "generator_grades", "relation_grades", "prime", "kind", "upper_corners", "rectangle",
  "generator_basis", "relation_basis", "cycles"
)

# From a list over the summands for each item that varies, the items that do not, and what is known about the whole.
summand_list <- function(each, shared, about) {
  names <- union(summand_items, c(names(each), names(shared)))
  template <- structure(vector("list", length(names)), names = names)
  template[names(shared)] <- shared
  varying <- match(names(each), names)
  kept <- list(
    names = names, range = about$range, calibration = about$calibration,
    class = c("indecomp_summand", "indecomp_presentation")
  )
  summand <- function(...) {
    template[varying] <- list(...)
    `attributes<-`(template, kept)
  }
  .mapply(summand, unname(each), NULL)
}

new_decomposition <- function(summands, about) {
  structure(
    summands,
    parameters = about$parameters, prime = about$prime, field = about$field, total = about$total,
    labels = about$labels, negated = about$negated, scales = about$scales, range = about$range, data = about$data,
    among = about$among, calibration = about$calibration, class = "indecomp_decomposition"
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
  for (name in c("labels", "negated", "data", "among", "calibration")) if (length(every(name)) > 1L) about[[name]] <- NULL
  if (length(every("scales")) > 1L) {
    # Each part may have found a floor of its own.
    kinds <- unique(lapply(every("scales"), sub, pattern = "(:|[.][.]).*", replacement = ""))
    about$scales <- if (length(kinds) == 1L) kinds[[1L]]
  }
  new_decomposition(summands, about)
}

as.data.frame.indecomp_decomposition <- function(x, row.names = NULL, optional = FALSE, ..., box = NULL,
                                                 by = NULL, top = NULL) {
  table <- run("summand_table", x, list(box = as_grades(box), by = by, top = top))
  table$kind <- as_kind(table$kind)
  structure(data.frame(table, row.names = row.names), scales = scales_of(x))
}

scales_of <- function(x) if (is.null(attr(x, "scales"))) rep("linear", attr(x, "parameters")) else attr(x, "scales")

as_kind <- function(names) factor(names, run("kind_names", NULL))

summary.indecomp_decomposition <- function(object, ...) {
  each <- function(value, type) vapply(object, value, type)
  rows <- data.frame(
    kind = as_kind(each(function(summand) summand$kind, "")),
    generators = each(function(summand) nrow(summand$generator_grades), 0L),
    relations = each(function(summand) nrow(summand$relation_grades), 0L),
    rectangle = each(function(summand) summand$rectangle, NA)
  )
  structure(rows, class = c("indecomp_summary", class(rows)))
}
