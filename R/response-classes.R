# A response of classes. Its mesh also has `classify(s, t)`, which gives the
# class as text, or NA, anywhere between the nodes (see `square_shares()`); and
# any `levels` that say their order.

# The most classes drawn. They fill one column of a legend, and more colours
# could not be told apart.
max_classes <- 20

# Regions are looked for on a lattice of this many steps. A narrower one may be
# missed.
class_steps <- 128

# The lattice keeps this share of a step from the face's edges, since a class
# that holds only where a part is zero has no area.
class_inset <- 1e-6

check_classes <- function(classes) {
  check_limit(
    sum(!is.na(unique(classes))), max_classes, "classes",
    "Merge the rare classes, or give the response as numbers.", NULL
  )
}

# Combines `meshes`, one for each class in `levels` with its local share of the
# rows, into a mesh whose `classify(s, t)` gives the likeliest class, or NA
# where there is no support. NULL if the meshes are NULL.
likeliest_mesh <- function(meshes, levels) {
  first <- meshes[[1]]
  if (is.null(first)) {
    return(NULL)
  }
  columns <- c(list(first$support), lapply(meshes, `[[`, "value"))
  columns <- matrix(unlist(columns), length(first$value))
  c(first, list(levels = levels, classify = function(s, t) {
    found <- between_nodes(first, columns, s, t)
    # Rounding errors must not decide between classes that tie.
    shares <- floor(found[, -1, drop = FALSE] / share_noise + 0.5)
    replace(levels[max.col(shares, "first")], found[, 1] < 1, NA)
  }))
}

# The `columns` of values at a mesh's nodes, interpolated bilinearly at the
# points (`s`, `t`) of `square_shares()`. The result has a row for each point.
between_nodes <- function(mesh, columns, s, t) {
  locate <- function(axis, at) {
    axis <- stats::plogis(axis)
    below <- findInterval(at, axis, all.inside = TRUE)
    along <- (at - axis[below]) / pmax(diff(axis), tiny)[below]
    list(below = below, along = pmin(pmax(along, 0), 1))
  }
  u <- locate(mesh$u, s)
  v <- locate(mesh$v, t)
  between <- function(low, high, along) low + along * (high - low)
  side <- function(j) {
    node <- u$below + (j - 1L) * length(mesh$u)
    low <- columns[node, , drop = FALSE]
    between(low, columns[node + 1L, , drop = FALSE], u$along)
  }
  between(side(v$below), side(v$below + 1L), v$along)
}

# Traces the outline of each class's regions, as closed rings. Returns a row for
# each point: its shares `z`, the class inside (`value`), and the number of its
# ring (`piece`). `is_border` is TRUE if the segment to the next point separates
# two classes; only one of the two rings that share it is marked.
#
# Rings cross the lattice's edges where the class changes, and meet at one point
# in each cell. Neighbours share all of these, so they fit without gaps.
class_rings <- function(mesh) {
  axis <- function(ends, at) {
    ends <- stats::plogis(range(ends))
    ends[[1]] + diff(ends) * pmin(pmax(at / class_steps, 0), 1)
  }
  classify <- function(at) {
    at <- pmin(pmax(at, class_inset), class_steps - class_inset)
    mesh$classify(axis(mesh$u, at[, 1]), axis(mesh$v, at[, 2]))
  }
  steps <- 0:class_steps
  found <- classify(as.matrix(expand.grid(steps, steps)))
  check_classes(found)
  classes <- sort(unique(found), na.last = TRUE, method = "radix")
  codes <- matrix(match(found, classes), length(steps))
  rings <- bind_rows(lapply(seq_along(classes), function(k) {
    inside <- ifelse(t(codes == k), 1, 0)
    band <- isoband::isobands(steps, steps, inside, 0.5, 2)[[1]]
    closed <- c(seq_along(band$id), which(!duplicated(band$id)))
    rows <- vctrs::data_frame(at = cbind(band$x, band$y), id = band$id, k = k)
    vctrs::vec_slice(rows, closed[order(band$id[closed])])
  }))
  piece <- vctrs::vec_group_id(rings[c("k", "id")])
  low <- floor(rings$at)
  high <- ceiling(rings$at)
  crosses <- rowSums(high - low) > 0
  # The rows from which a ring passes through a cell.
  from <- which(crosses & c(crosses[-1] & diff(piece) == 0, FALSE))
  at <- rings$at
  if (length(from) > 0) {
    cells <- floor((at[from, ] + at[from + 1, ]) / 2)
    # Models break ties at random, so no node is asked twice.
    own <- classes[codes[low + 1]][crosses]
    edges <- cross_edges(low[crosses, ], high[crosses, ], own, classify)
    at[crosses, ] <- edges$at
    normals <- edges$normal[cumsum(crosses)[from], ]
    at <- rbind(at, meeting_points(at[from, ], normals, cells))
  }
  # The class on the far side. Of two neighbours, the first draws the border.
  other <- codes[low + 1] + codes[high + 1] - rings$k
  is_drawn <- other > rings$k & !is.na(classes[other])
  is_border <- c(is_drawn & seq_along(piece) %in% from, is_drawn[from + 1])
  rows <- c(seq_along(piece), from)
  out <- vctrs::data_frame(
    z = square_shares(axis(mesh$u, at[, 1]), axis(mesh$v, at[, 2])),
    value = classes[rings$k[rows]], piece = piece[rows], is_border = is_border
  )
  vctrs::vec_slice(out, order(rows))
}

# This many halvings of a lattice step leave a small fraction of a pixel.
class_halvings <- 12

# To find a boundary's direction, it is located again on a parallel line `aside`
# steps away, within `reach` steps of the first crossing. That is near enough
# for the boundary to be straight between them.
second_crossing <- c(aside = 0.01, reach = 0.2)

# Finds by bisection where the class `own` ends on each lattice edge from `low`
# to `high`. Returns those points (`at`), and the unit `normal` of the boundary
# there. `classify()` gives the class at a matrix of points.
cross_edges <- function(low, high, own, classify) {
  aside <- second_crossing[["aside"]]
  reach <- second_crossing[["reach"]]
  bisect <- function(start, way) {
    for (share in 2^-seq_len(class_halvings)) {
      is_own <- vctrs::vec_equal(classify(start + share * way), own, TRUE)
      start <- start + ifelse(is_own, share, 0) * way
    }
    start + share / 2 * way
  }
  way <- high - low
  at <- bisect(low, way)
  inwards <- way[, 2:1] * ifelse(at < class_steps / 2, aside, -aside)
  tangent <- bisect(at + inwards - reach * way, 2 * reach * way) - at
  normal <- cbind(-tangent[, 2], tangent[, 1])
  list(at = at, normal = normal / sqrt(rowSums(normal^2)))
}

# Parallel tangents never meet, so a ridge penalty of this weight pulls the
# meeting point towards the mean of the crossings.
meeting_ridge <- 0.005

# For each crossing `at` with its `normal`, the least-squares meeting point of
# the tangents of all crossings in its cell, so that corners stay sharp. No
# point is further than a step from the mean of those crossings.
meeting_points <- function(at, normal, cells) {
  cell <- vctrs::vec_group_id(cells)
  cell_mean <- function(x) (rowsum(x, cell) / tabulate(cell))[cell, ]
  middle <- cell_mean(at)
  wanted <- cell_mean(normal * rowSums(normal * (at - middle)))
  own <- cell_mean(normal^2) + meeting_ridge
  mixed <- cell_mean(normal[, 1] * normal[, 2])
  move <- (own[, 2:1] * wanted - mixed * wanted[, 2:1]) /
    (own[, 1] * own[, 2] - mixed^2)
  unname(middle + move / pmax(sqrt(rowSums(move^2)), 1))
}

# The rows of `class_rings()` that lie between two classes, with a `piece` for
# each unbroken stretch.
class_borders <- function(rings) {
  follows <- c(FALSE, rings$is_border[-nrow(rings)])
  rings$piece <- cumsum(!follows)
  vctrs::vec_slice(rings, rings$is_border | follows)
}
