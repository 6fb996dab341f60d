# The conversions that need R. The shim checks the rest.

# Runs a routine of the shim on `x`. It knows its arguments and the library's options by name.
run <- function(routine, x, arguments = list()) .Call(C_enter, routine, x, within_cores(arguments))

# CRAN allows a check two cores, and says so as it does to the package parallel.
within_cores <- function(arguments) {
  is_limited <- !tolower(Sys.getenv("_R_CHECK_LIMIT_CORES_")) %in% c("", "false")
  threads <- arguments[["threads"]]
  wants_more <- is.null(threads) || (is.numeric(threads) && isTRUE(threads == 0 | threads > 2))
  if (is_limited && wants_more) arguments[["threads"]] <- 2
  arguments
}

# The library's options that every slow function takes through its dots.
limit_names <- c("threads", "time_limit", "memory_limit")

limits <- function(...) in_seconds(expect_names(list(...), limit_names))

in_seconds <- function(limits) {
  if (inherits(limits$time_limit, "difftime")) limits$time_limit <- as.double(limits$time_limit, units = "secs")
  for (name in names(limits)) {
    if (inherits(limits[[name]], "difftime")) raise(sprintf("`%s` must be a number, not a duration", name))
  }
  limits
}

expect_names <- function(given, known) {
  named <- if (is.null(names(given))) character(length(given)) else names(given)
  for (name in setdiff(named, known)) {
    fault <- if (nzchar(name)) sprintf("there is no argument `%s`", name) else "an argument has no name"
    raise(paste0(fault, ": further arguments must be named one of ", toString(known)))
  }
  given
}

# The default prime gives way to a field.
prime_unless <- function(is_missing, prime, field) if (!is_missing || is.null(field)) prime

as_flag <- function(value, name) {
  if (!isTRUE(value) && !isFALSE(value)) raise(sprintf("`%s` must be TRUE or FALSE", name))
  value
}

one_of <- function(value, choices, name) {
  if (!is.character(value) || length(value) != 1L || !value %in% choices) {
    raise(sprintf("`%s` must be one of %s", name, toString(dQuote(choices, FALSE))))
  }
  value
}

expect_class <- function(x, kinds) {
  if (!inherits(x, paste0("indecomp_", kinds))) {
    raise(paste("`x` must be a", paste(kinds, collapse = " or a ")))
  }
  x
}

# The same, with advice for data that has not become a module yet.
expect_module <- function(x, kinds) {
  wanted <- paste("`x` must be a", paste(kinds, collapse = " or a "))
  if (is.numeric(x) || is.data.frame(x) || isS4(x)) {
    raise(paste0(
      wanted, ", not a table: ",
      "call from_points(), from_distances(), from_image() or from_graph() first, or presentation() with its grades"
    ))
  }
  if (is.character(x)) raise(paste0(wanted, ": call read_module() on a path"))
  expect_class(x, kinds)
}

# A table of the library, whose columns may be matrices and lists.
as_frame <- function(table) structure(table, row.names = .set_row_names(NROW(table[[1L]])), class = "data.frame")

# For what R itself works on. The shim reads bit64's integers, whether or not that package is loaded.
from_integer64 <- function(x) {
  if (!inherits(x, "integer64")) return(x)
  values <- run("as_doubles", x)
  attributes(values) <- attributes(unclass(x))
  values
}

as_grades <- function(grades) {
  if (!is.data.frame(grades)) return(from_integer64(grades))
  grades[] <- lapply(grades, from_integer64)
  as.matrix(grades)
}

as_sparse <- function(x, name) {
  if (isS4(x) && methods::is(x, "Matrix")) {
    return(methods::as(methods::as(methods::as(x, "CsparseMatrix"), "generalMatrix"), "dMatrix"))
  }
  if (!is.matrix(x) || !(is.numeric(x) || is.logical(x))) {
    raise(sprintf("`%s` takes a numeric or logical matrix, or one from the Matrix package", name))
  }
  x <- from_integer64(x)
  # Matrix's own coercion would take a nearly symmetric matrix for a symmetric one.
  at <- which(is.na(x) | x != 0, arr.ind = TRUE, useNames = FALSE)
  result <- methods::new("dgCMatrix")
  result@Dim <- dim(x)
  result@p <- c(0L, cumsum(tabulate(at[, 2L], ncol(x))))
  result@i <- at[, 1L] - 1L
  result@x <- as.double(x[at])
  result
}
