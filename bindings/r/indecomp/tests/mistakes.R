# Ordinary mistakes get a warning or an error in R's own terms, and ordinary inputs are read.
source("support/cases.R")

saved <- function(text, open = file) {
  connection <- open(path <- tempfile(), "w")
  writeLines(text, connection)
  close(connection)
  path
}

# Gives the value, after exactly one warning.
warned <- function(expression, cause, words = "") {
  seen <- list()
  value <- withCallingHandlers(expression, indecomp_warning = function(condition) {
    seen[[length(seen) + 1L]] <<- condition
    invokeRestart("muffleWarning")
  })
  same(vapply(seen, `[[`, "", "cause"), cause)
  stopifnot(grepl(words, conditionMessage(seen[[1L]]), fixed = TRUE))
  value
}

cyclic <- "scc2020\n2\n2 1 0\n1 3 ; 0\n3 1 ; 0\n0 0 ;"
kernel <- warned(read_module(saved(cyclic), degree = 1), "needless_degree", "without `degree`")
same(kernel$generator_grades, pairs(3, 3))
noted <- warned(read_complex(saved(c(cyclic, "a note"))), "surplus_lines", "line 7")
same(length(warned(indecomposables(noted, degree = 1), "needless_degree")), 1)
graph <- warned(read_filtration(saved("1 2 0\n2 NA 0"), datatype = "graph"), "named_vertex")
same(length(warned(indecomposables(graph, degree = 2), "no_cells")), 0)
unsigned <- warned(homology(chain_complex(list(cbind(c(1, 1))), list(c(0, 0), 1), prime = 3), 0), "no_signs")
tied <- presentation(matrix(0, 2, 0), c(0, 0), NULL)
stopifnot(!attr(warned(indecomposables(tied, algorithm = "paper"), "not_total"), "total"))
same(length(tryCatch(indecomposables(kite, degree = 5), warning = stop)), 0)

table <- tryCatch(read_module(saved("x,y\n0,1\n2,3\n4,6")), error = identity)
stopifnot(table$cause == "needs_function", grepl("`fun = ", table$message), !grepl("--", table$message))
fails(indecomposables(square, degree = 1), "argument", "from_points()")
fails(indecomposables(paper_path), "argument", "read_module()")

for (open in c(gzfile, bzfile, xzfile)) {
  stopifnot(identical(read_module(saved(readLines(paper_path), open)), read_module(paper_path)))
  same(read_complex(saved(cyclic, open))$cell_counts, c(1, 2))
}

picture <- tempfile(fileext = ".png")
fails(write_module(indecomposables(paper), picture), "argument", "not .png")
fails(write_module(paper, tempfile(fileext = ".json")), "argument", "not .json")
stopifnot(!file.exists(picture))
write_module(paper, picture, format = "scc")
same(read_module(picture)$generator_grades, paper_generators)

# As bit64 makes them, from the high and the low half of each.
integer64 <- function(high, low, ...) {
  bits <- writeBin(as.integer(rbind(low, high)), raw(), endian = "little")
  structure(readBin(bits, "double", length(low), endian = "little"), ..., class = "integer64")
}
grade <- integer64(c(2^28, -1), c(0, -5), dim = 1:2)
same(presentation(matrix(0, 1, 0), grade, NULL)$generator_grades, pairs(2^60, -5))
same(presentation(integer64(0, 2, dim = c(1, 1)), 0, 1, prime = 5)$matrix, matrix(2))
same(dimensions(paper, grid = list(integer64(0, 1), 0)), matrix(1))
frame <- structure(list(x = integer64(c(0, 0), c(0, 3))), row.names = 1:2, class = "data.frame")
same(homology(from_points(frame, fun = integer64(c(0, 0), c(7, 7))), 0)$relation_grades, pairs(7, 3))
fails(presentation(matrix(0, 1, 0), integer64(2^21, 1), NULL), "argument", "too large")

same(presentation(matrix(1), c(0, 0), c(1, 2))$relation_grades, pairs(1, 2))
same(presentation(cbind(1, 1), 0, c(1, 2))$relation_grades, cbind(1:2))
same(chain_complex(list(matrix(0)), list(c(0, 0), c(1, 1)))$parameters, 2)

stopifnot(identical(indecomp:::limits(time_limit = as.difftime(1, units = "mins")), list(time_limit = 60)))
fails(read_module(paper_path, time_limit = as.difftime(0, units = "mins")), "time_limit")
fails(minimise(paper, threads = as.difftime(1, units = "mins")), "argument", "`threads`")
