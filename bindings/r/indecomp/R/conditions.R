# Errors and warnings. The shim raises the library's through these.

# In the order of the library's status codes.
error_kinds <- c("argument", "parse", "io", "cancelled", "time_limit", "memory", "internal")

# The remedy for each cause, in the order of the INDECOMP_CAUSE_ constants.
remedies <- c(
  other = "",
  needs_prime = "pass `prime`",
  needs_degree = "pass `degree`",
  needs_function = "try `fun = \"dtm\"` or `bifil = \"degree\"`",
  needs_channels = "pass `channels`",
  looks_like_distances = "pass `datatype = \"metric\"`, with `fun = \"dtm\"` or `bifil = \"degree\"`",
  looks_like_simplices = "pass `datatype = \"bifiltration\"`",
  looks_like_graph = "read that with `datatype = \"graph\"`, or load the graph and call from_graph()",
  too_many_edges = "pass `maxdist` or `bifil = \"delaunay\"`",
  other_extension = "or pass `format`",
  unpacks_too_far = "pass `memory_limit`",
  needless_degree = "call read_module() without `degree`",
  no_cells = "",
  no_signs = "pass `prime = 2`, or give the signs",
  surplus_lines = "",
  rounded_grade = "",
  named_vertex = "",
  not_total = "leave out `algorithm`",
  needs_field = "pass `field`"
)

advised <- function(new_condition, message, cause, class) {
  remedy <- remedies[if (cause < length(remedies)) cause + 1L else 1L]
  new_condition(if (nzchar(remedy)) sprintf("%s (%s)", message, remedy) else message, cause = names(remedy), class = class)
}

# `codes` are a status and a cause.
raise <- function(message, codes = 1L) {
  kind <- error_kinds[min(codes[1L], length(error_kinds))]
  stop(advised(errorCondition, message, c(codes, 0L)[2L], c(sprintf("indecomp_%s_error", kind), "indecomp_error")))
}

warn <- function(message, cause) warning(advised(warningCondition, message, cause, "indecomp_warning"))
