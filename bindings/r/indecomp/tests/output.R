source("support/cases.R")
summands <- indecomposables(paper)
shows <- function(x, words, ...) stopifnot(any(grepl(words, capture.output(print(x, ...)), fixed = TRUE)))

shows(paper, "3 generators at (0, 1) (1, 0) (1, 1)")
shows(kite, "4, 5, 1")
shows(summands, "2 summands (2 parameters, over F2)")
shows(summands, "and 1 more", n = 1)
shows(summands[0], "0 summands")
shows(summands[[2]], "cyclic")
shows(indecomposables(kite, 1)[[2]], "0 relations")

written <- function(x, extension, ...) {
  path <- tempfile(fileext = extension)
  write_module(x, path, ...)
  path
}
stopifnot(identical(read_module(written(homology(kite, 1), ".scc")), homology(kite, 1)))
same(betti(indecomposables(read_module(written(summands, ".sccsum")))), betti(summands))
stopifnot(startsWith(readLines(written(summands, ".json"), 1), "{"))
picture <- readLines(written(summands, ".svg", which = 2, axes = 2:1))
stopifnot(any(grepl("cyclic", picture)), !any(grepl("interval", picture)))

# Each filled rectangle of an uncompressed PDF is a line that ends in "re", then one with "f".
drawn <- function(x, ...) {
  path <- tempfile()
  grDevices::pdf(path, compress = FALSE, useKerning = FALSE)
  plot(x, ...)
  same(graphics::par("mfrow"), c(1, 1))
  grDevices::dev.off()
  readLines(path, warn = FALSE)
}
shaded <- function(...) {
  page <- drawn(..., legend = FALSE)
  sum(grepl(" re$", page, useBytes = TRUE) & c(page[-1], "") == " f")
}
same(shaded(summands, which = 2), 1)
same(shaded(summands), 3)
same(shaded(summands, whole = TRUE), shaded(paper))
box <- indecomposables(presentation(matrix(1), rbind(c(0, 0, 0)), rbind(c(0, 5, 0))))
same(shaded(box, axes = c(3, 1), slice = 4), 1)
same(shaded(box, axes = c(3, 1), slice = 5), 0)
same(shaded(indecomposables(presentation(diag(1, 3, 2), c(0, 1, -Inf), 2:3))), 3)

has <- function(page, words) any(grepl(words, page, fixed = TRUE, useBytes = TRUE))
page <- drawn(summands, xlab = "radius", col = "red")
stopifnot(has(page, "(radius)"), has(page, "(dimension 1)"), has(page, "1.000 0.000 0.000 scn"))
stopifnot(has(drawn(summands[2:1], top = 1), "(summand 2)"), has(readLines(written(summands, ".svg")), "summand 2"))
# A dot is four curves, and nothing has appeared below the slice.
curves <- function(at) sum(grepl(" c$", drawn(box, legend = FALSE, slice = at), useBytes = TRUE))
same(c(curves(0), curves(-1)), c(8, 0))
