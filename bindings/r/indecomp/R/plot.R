plot.indecomp_decomposition <- function(x, which = NULL, axes = NULL, slice = NULL, labels = NULL, ...,
                                        top = NULL, box = NULL, whole = FALSE, legend = TRUE, by = NULL) {
  if (length(if (is.null(which)) x else x[which]) == 0L) raise("there is no summand to plot")
  shown <- x
  if (!is.null(labels)) {
    attr(shown, "labels") <- as.character(labels)[seq_len(attr(x, "parameters"))]
    attr(shown, "negated") <- NULL
  }
  choice <- list(which = if (!is.null(which)) seq_along(x)[which], top = top, by = by, whole = as_flag(whole, "whole"))
  plane <- if (attr(x, "parameters") > 1L) list(axes = axes, slice = slice)
  picture <- run("describe_picture", shown, c(list(box = box), choice, plane))
  draw_picture(picture, as_flag(legend, "legend"), list(...))
  invisible(x)
}

plot.indecomp_presentation <- function(x, axes = NULL, slice = NULL, box = NULL, legend = TRUE, ...) {
  picture <- run("describe_picture", x, list(axes = axes, slice = slice, box = box))
  draw_picture(picture, as_flag(legend, "legend"), list(...))
  invisible(x)
}

view_module <- function(x, path = NULL, which = NULL, top = NULL, axes = NULL, slice = NULL, box = NULL,
                        title = "", ..., by = NULL) {
  expect_class(x, "decomposition")
  target <- if (is.null(path)) tempfile("indecomp", fileext = ".html") else path
  shown <- list(which = which, top = top, by = by, axes = axes, slice = slice, box = as_grades(box))
  arguments <- c(shown, list(format = "html", title = title, data = data_of(x)), limits(...))
  write_to(target, x, arguments)
  # RStudio and its like set the viewer.
  if (is.null(path) && interactive()) getOption("viewer", utils::browseURL)(target)
  invisible(target)
}

# The symbols of the library's shapes: rectangles, dots, arrows and segments.
shape_symbols <- c(15L, 16L, 62L, 15L)

# Many devices have no minus sign.
plain_text <- function(text) gsub("\u2212", "-", text, fixed = TRUE)

draw_picture <- function(picture, has_legend, given) {
  shapes <- vapply(picture$panels[[1L]], `[[`, 0L, "shape")
  if (!is.null(given[["col"]]) && any(shapes == 1L)) {
    shades <- if (length(given[["col"]]) == 1L) c("white", given[["col"]]) else given[["col"]]
    count <- sum(shapes == 1L)
    ramp <- grDevices::colorRampPalette(shades)(count + (length(given[["col"]]) == 1L))
    picture$colours[shapes == 1L] <- utils::tail(ramp, count)
  }
  is_lone <- length(picture$panels) == 1L
  # One panel leaves the layout alone, so that the caller can place it and draw on it.
  if (!is_lone) {
    layout <- rev(grDevices::n2mfrow(length(picture$panels)))
    previous <- graphics::par(mfrow = layout, mar = c(4, 4, 3, 1), oma = c(0, 0, 2, if (has_legend) 10 else 0))
    on.exit(graphics::par(previous))
  }
  for (n in seq_along(picture$panels)) {
    heading <- c(if (is_lone) picture$title, if (nzchar(picture$headings[n])) picture$headings[n])
    draw_panel(picture, picture$panels[[n]], paste(heading, collapse = "\n"), given)
  }
  if (!is_lone) graphics::mtext(plain_text(picture$title), outer = TRUE)
  if (!has_legend) return()
  named <- nzchar(picture$names)
  key <- list(legend = picture$names[named], col = picture$colours[named], pch = shape_symbols[shapes[named]])
  key$pt.cex <- 1.4
  key$cex <- if (is_lone) 0.8 else 1.1
  beside <- list(graphics::grconvertX(1, "nic"), graphics::grconvertY(0.5, "nic"), yjust = 0.5, xpd = NA, bty = "n")
  do.call(graphics::legend, c(if (is_lone) list("topright", bg = "white") else beside, key))
}

draw_panel <- function(picture, layers, heading, given) {
  frame <- list(
    xlim = picture$limits[, 1L], ylim = picture$limits[, 2L], xaxs = "i", yaxs = "i", main = plain_text(heading),
    xlab = plain_text(picture$labels[1L]), ylab = plain_text(picture$labels[2L]), cex.main = 1, font.main = 1L,
    yaxt = if (length(picture$rows) > 0L) "n" else "s"
  )
  frame[names(given)] <- given
  # These are arguments of image(), and mean nothing to an empty frame.
  frame[c("col", "add", "useRaster", "zlim", "oldstyle")] <- NULL
  if (!isTRUE(given[["add"]])) do.call(graphics::plot.default, c(list(NA, NA, type = "n"), frame), quote = TRUE)
  if (length(picture$rows) > 0L) {
    graphics::axis(2L, seq_along(picture$rows) - 1L, picture$rows, las = 1L, cex.axis = 0.6)
  }
  for (n in seq_along(layers)) {
    at <- layers[[n]]$items
    if (layers[[n]]$shape == 1L) {
      graphics::rect(at[, 1L], at[, 2L], at[, 3L], at[, 4L], col = picture$colours[n], border = NA)
    } else if (layers[[n]]$shape == 4L) {
      graphics::segments(at[, 1L], at[, 2L], at[, 3L], at[, 4L], col = picture$colours[n], lwd = layers[[n]]$size)
    } else {
      symbol <- shape_symbols[layers[[n]]$shape]
      size <- layers[[n]]$size / 7 / graphics::par("cex")
      graphics::points(at, pch = symbol, col = picture$colours[n], cex = size, xpd = symbol == 62L)
    }
  }
  graphics::box()
}
