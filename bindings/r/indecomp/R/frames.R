# What the features need to behave as a data frame, since some of their columns are matrices and lists.

frame_attributes <- c("names", "row.names", "class")

# Gives a frame what the `features` know beside their columns. With NULL it knows nothing.
knowing <- function(frame, features) {
  known <- attributes(features)
  attributes(frame) <- c(attributes(frame)[frame_attributes], known[setdiff(names(known), frame_attributes)])
  frame
}

`[.indecomp_features` <- function(x, ...) {
  part <- NextMethod()
  if (!is.data.frame(part)) return(part)
  essential <- intersect(names(x), c("summand", "lifetime", "birth", "death", "cut", "cycle", "members", "outline"))
  knowing(part, if (all(essential %in% names(part))) x)
}

# Vertices mean nothing on other data.
rbind.indecomp_features <- function(..., deparse.level = 1) {
  parts <- Filter(is.data.frame, list(...))
  origin <- function(part) attributes(part)[c("data", "scales", "summand_count")]
  are_alike <- all(vapply(parts, function(part) identical(origin(part), origin(parts[[1L]])), NA))
  knowing(rbind.data.frame(..., deparse.level = deparse.level), if (are_alike) parts[[1L]])
}

# write.csv() calls this. The usual method would keep the lists, and round the numbers.
as.matrix.indecomp_features <- function(x, ...) {
  if (!any(vapply(x, is.list, NA))) return(NextMethod())
  as_text <- function(column) {
    if (is.matrix(column)) array(as.character(column), dim(column), dimnames(column)) else as.character(column)
  }
  as.matrix(structure(lapply(x, as_text), row.names = attr(x, "row.names"), class = "data.frame"), ...)
}

as_lists <- function(column) structure(column, class = c("indecomp_lists", "list"))

`[.indecomp_lists` <- function(x, ...) as_lists(unclass(x)[...])

# As in the program's tables: blanks between the items, and colons inside them.
as.character.indecomp_lists <- function(x, ...) {
  joined <- function(items) if (is.matrix(items)) do.call(paste, c(asplit(items, 2L), sep = ":")) else items
  vapply(unclass(x), function(items) paste(joined(items), collapse = " "), "")
}

format.indecomp_lists <- function(x, ...) sprintf("<%d>", vapply(unclass(x), NROW, 0L))

print.indecomp_lists <- function(x, ...) {
  print(unclass(x), ...)
  invisible(x)
}
