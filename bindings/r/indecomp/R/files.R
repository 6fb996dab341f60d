read_module <- function(path, degree = NULL, prime = NULL, cycles = FALSE, ..., field = NULL) {
  chosen <- settings(list(...), file_settings)
  arguments <- list(path = path, degree = degree, prime = prime, field = field, cycles = as_flag(cycles, "cycles"))
  source <- list(source = if (inherits(path, "connection")) file_bytes(path))
  x <- as_presentation("read_module", c(source, chosen[c("recipe", "labels")]), c(arguments, chosen$limits))
  check_axes(chosen, ncol(x$generator_grades))
  x
}

write_module <- function(x, path, format = NULL, which = NULL, top = NULL, axes = NULL, slice = NULL, ...,
                         box = NULL, whole = FALSE, by = NULL) {
  is_sum <- inherits(expect_class(x, c("presentation", "decomposition")), "indecomp_decomposition")
  formats <- if (is_sum) c("sccsum", "json", "svg") else c("scc", "svg")
  options <- c(limits(...), any_extension = !is.null(format))
  if (is.null(format)) {
    name <- if (inherits(path, "connection")) sub("[.](gz|bz2|xz)$", "", summary(path)$description) else path
    format <- c(intersect(tolower(sub(".*[.]", "", name)), formats), formats)[1L]
  }
  picture <- list(which = which, top = top, by = by, axes = axes, slice = slice, box = box)
  if (one_of(format, formats, "format") != "svg" && (as_flag(whole, "whole") || !is.null(unlist(picture)))) {
    raise("`which`, `top`, `by`, `axes`, `slice`, `box` and `whole` are only for the format \"svg\"")
  }
  write_to(path, x, c(options, picture, list(format = format, whole = as_flag(whole, "whole"))))
  invisible(x)
}

# As elsewhere in R, a connection that is not open is opened for this one use, and then closed.
with_connection <- function(connection, mode, use) {
  if (!isOpen(connection)) {
    on.exit(close(connection))
    open(connection, mode)
  }
  use(summary(connection)$text == "text")
}

file_bytes <- function(path) {
  if (inherits(path, "connection")) return(connection_bytes(path))
  if (!is.character(path) || length(path) != 1L || is.na(path)) {
    raise("`path` must be a single string or a connection")
  }
  # An absolute path keeps R from taking the name for a URL or for standard input.
  bytes <- tryCatch(
    readBin(normalizePath(path, mustWork = TRUE), "raw", file.size(path)),
    warning = identity, error = identity
  )
  if (!is.raw(bytes)) raise(conditionMessage(bytes), match("io", error_kinds))
  bytes
}

connection_bytes <- function(connection) {
  with_connection(connection, "rb", function(is_text) {
    if (is_text) return(charToRaw(paste0(readLines(connection, warn = FALSE), "\n", collapse = "")))
    pieces <- list(raw())
    while (length(piece <- readBin(connection, "raw", 2^22)) > 0L) pieces <- c(pieces, list(piece))
    unlist(pieces)
  })
}

# The library writes only files, so a connection gets a copy of one.
write_to <- function(path, x, arguments) {
  write <- function(file) run("write_file", x, c(arguments, list(path = file)))
  if (!inherits(path, "connection")) return(write(path))
  file <- tempfile()
  on.exit(unlink(file))
  write(file)
  with_connection(path, "wb", function(is_text) {
    if (is_text) writeLines(readLines(file), path, useBytes = TRUE) else writeBin(file_bytes(file), path)
  })
}
