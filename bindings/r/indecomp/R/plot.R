plot.indecomp_decomposition <- function(x, which = NULL, axes = c(1, 2), slice = NULL, labels = NULL, ...) {
  parameters <- attr(x, "parameters")
  if (is.null(which)) which <- seq_len(min(length(x), if (parameters == 1L) Inf else 6L))
  shown <- x[which]
  if (length(shown) == 0L) raise("there is no summand to plot")
  if (is.null(labels)) labels <- axis_titles(attributes(x), parameters)
  positions <- seq_along(x)[which]
  grades <- do.call(rbind, lapply(shown, function(summand) {
    rbind(summand$generator_grades, summand$relation_grades)
  }))
  if (parameters == 1L) {
    plot_barcode(barcode(shown), padded_range(grades), labels, ...)
  } else {
    plot_blockcode(shown, positions, plane_grid(grades, axes, slice), axes, labels, ...)
  }
  invisible(x)
}

# The margin shows what goes on beyond the last grade.
padded_range <- function(values) {
  ends <- if (any(is.finite(values))) range(values, finite = TRUE) else c(0, 0)
  ends + c(-0.1, 0.25) * if (ends[1L] < ends[2L]) diff(ends) else max(1, abs(ends[1L]))
}

plot_barcode <- function(bars, ends, label, ...) {
  rows <- -seq_len(nrow(bars))
  graphics::plot(
    ends, c(0, -1 - nrow(bars)), type = "n", xaxs = "i", yaxt = "n", xlab = label, ylab = "", ...
  )
  graphics::segments(
    pmax(bars$birth, ends[1L]), rows, pmin(bars$death, ends[2L]), rows,
    col = "#2F6DAA", lwd = 3, lend = "butt"
  )
}

# Dimensions change only at grades, so cells between them are exact. Too many give way to even steps.
cell_edges <- function(values, most = 250L) {
  ends <- padded_range(values)
  edges <- sort(unique(c(ends, values[is.finite(values)])))
  if (length(edges) > most) seq(ends[1L], ends[2L], length.out = most) else edges
}

# The edges of the cells on the two axes, and one value for each other parameter.
plane_grid <- function(grades, axes, slice) {
  parameters <- seq_len(ncol(grades))
  if (!is.numeric(axes) || length(axes) != 2L || length(intersect(axes, parameters)) != 2L) {
    raise("`axes` must be two different parameters")
  }
  others <- parameters[-axes]
  middle <- function(axis) sort(grades[, axis])[nrow(grades) %/% 2L + 1L]
  if (is.null(slice)) slice <- vapply(others, middle, 0)
  if (length(slice) != length(others)) raise(sprintf("`slice` must have length %d", length(others)))
  grid <- vector("list", length(parameters))
  grid[others] <- slice
  grid[axes] <- lapply(axes, function(axis) cell_edges(grades[, axis]))
  grid
}

# Many marks are drawn smaller, so that the shading shows between them.
mark_grades <- function(summand, axes) {
  size <- min(1, max(0.25, 4 / sqrt(sum(dim(summand$matrix)))))
  mark <- function(grades, ...) graphics::points(grades[, axes, drop = FALSE], cex = size, ...)
  mark(summand$relation_grades, pch = 4, col = "#C0392B", lwd = 2 * size)
  mark(summand$generator_grades, pch = 16, col = "#1B7F3B")
}

plot_blockcode <- function(summands, positions, grid, axes, labels, ...) {
  code <- blockcode(summands, grid = grid)
  shades <- grDevices::colorRampPalette(c("#B5D2EC", "#17406B"))(max(code, 1L))
  others <- seq_along(grid)[-axes]
  fixed <- sprintf("%s = %.4g", labels[others], unlist(grid[others]))
  code <- array(aperm(code, c(1L, 1L + c(axes, others))), c(length(summands), lengths(grid[axes])))
  # One panel leaves the layout alone, so that the caller can place it and draw on it.
  if (length(summands) > 1L) {
    previous <- graphics::par(mfrow = rev(grDevices::n2mfrow(length(summands))), mar = c(4, 4, 3.5, 1))
    on.exit(graphics::par(previous))
  }
  for (i in seq_along(summands)) {
    cells <- matrix(code[i, -dim(code)[2L], -dim(code)[3L]], dim(code)[2L] - 1L)
    graphics::image(
      grid[[axes[1L]]], grid[[axes[2L]]], cells,
      breaks = seq(0.5, length(shades) + 0.5), col = shades,
      xlab = labels[axes[1L]], ylab = labels[axes[2L]], ...
    )
    mark_grades(summands[[i]], axes)
    notes <- c(paste("shaded up to dimension", max(cells)), fixed)
    graphics::mtext(sprintf("%d: %s", positions[i], summands[[i]]$kind), line = 1.3, font = 2, cex = 0.9)
    graphics::mtext(toString(notes), line = 0.3, cex = 0.7)
    graphics::box()
  }
}
