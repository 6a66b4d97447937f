# A mesh is too large to pass through ggplot2. Some of its nodes do, to get
# their colours from the scales, and the mesh rides along.

# From a row for each `mesh` to one for each element of the columns that
# `tabulate(mesh, face)` gives. The first row of each keeps the mesh.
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

# The positions of the least and the greatest of `values`, and of the next at or
# above each of the `steps`.
nearest_nodes <- function(values, steps) {
  order <- order(values, method = "radix")
  chosen <- findInterval(steps, values[order], left.open = TRUE) + 1
  order[sort(unique(c(1, pmin(chosen, length(order)), length(order))))]
}
