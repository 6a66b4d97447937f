# A mesh is too large to pass through ggplot2. Some of its nodes do, to get
# their colours from the scales, and the mesh is kept in a list column.

# Expands `faces`, which has a row for each `mesh`, to a row for each node that
# `tabulate(mesh, face)` picks. That returns a list of columns, `x` among them.
# The mesh stays in the first of its rows, and is NULL in the others.
node_rows <- function(faces, tabulate) {
  nodes <- Map(tabulate, faces$mesh, as.integer(faces$face))
  sizes <- lengths(lapply(nodes, `[[`, "x"))
  data <- vctrs::vec_rep_each(faces[names(faces) != "mesh"], sizes)
  for (name in names(nodes[[1]])) {
    data[[name]] <- unlist(lapply(nodes, `[[`, name), use.names = FALSE)
  }
  first <- (cumsum(sizes) - sizes + 1)[sizes > 0]
  data$mesh <- replace(vector("list", nrow(data)), first, faces$mesh[sizes > 0])
  data
}

# The indices in `values` of the least, the greatest, and the first at or above
# each of the `steps`, in order of value.
nearest_nodes <- function(values, steps) {
  order <- order(values, method = "radix")
  chosen <- findInterval(steps, values[order], left.open = TRUE) + 1
  order[sort(unique(c(1, pmin(chosen, length(order)), length(order))))]
}
