# Working group by group within a layer.

# Calls `compute()` on the rows of each group in each panel, and binds the
# results. Columns that are constant in a group carry over, except those `used`.
# Rows that are missing or have no weight are in no group.
by_group <- function(data, used, compute) {
  naming <- attr(data, "naming")
  data <- rows_that_count(data)
  is_one_group <- nlevels(data$PANEL) <= 1 && nrow(data) > 0 &&
    min(data$group) == max(data$group)
  groups <- if (is_one_group) {
    list(data)
  } else {
    split_rows(data, data[c("PANEL", "group")])
  }
  lost <- character()
  results <- lapply(groups, function(rows) {
    result <- compute(structure(rows, naming = naming))
    if (NROW(result) == 0) {
      return(NULL)
    }
    others <- setdiff(names(rows), c(used, "id", names(result)))
    varies <- vapply(setdiff(others, c("PANEL", "group")), function(name) {
      vctrs::vec_unique_count(rows[[name]]) > 1
    }, logical(1))
    lost <<- union(lost, names(which(varies)))
    first <- vctrs::vec_slice(rows[others], rep(1L, nrow(result)))
    vctrs::vec_cbind(result, first)
  })
  if (length(lost) > 0) {
    warn_simplex("dropped", c(
      "Dropped the aesthetic{?s} {.field {lost}}, which var{?ies/y} within a
       group.",
      i = "To split the rows by a variable, map it as a factor."
    ))
  }
  out <- bind_rows(results)
  out[setdiff(names(out), lost)]
}

# Splits layer `data` into a list of data frames, named by `PANEL`. Panels
# without rows are left out.
split_panels <- function(data) {
  # Splitting copies the rows, which a single panel can do without.
  panels <- if (nlevels(data$PANEL) > 1) {
    split_rows(data, data$PANEL)
  } else if (nrow(data) > 0) {
    list(data)
  }
  names <- vapply(panels, function(rows) as.character(rows$PANEL[[1]]), "")
  set_names(as.list(panels), names)
}

# `data` without the rows whose composition is missing or whose weight is zero.
# A layer of given distributions keeps all of its rows.
rows_that_count <- function(data) {
  comp <- data[["comp"]]
  weight <- data[["weight"]]
  if (!is_composition(comp) || !is.null(data[["dist"]])) {
    return(data)
  }
  # The usual case needs no copy. A missing row is missing in its first part.
  if (!anyNA(vctrs::field(comp, "p1")) && min(weight, 1) > 0) {
    return(data)
  }
  counts <- !is.na(comp)
  if (!is.null(weight)) {
    counts <- counts & weight > 0
  }
  vctrs::vec_slice(data, counts)
}

# The `rows` of one group in the user's terms, to be interpolated in a message:
# `the group with Species = "setosa", year = 2020`, or `the data` if nothing
# sets them apart.
group_name <- function(rows) {
  naming <- attr(rows, "naming")
  is_constant_class <- function(x) {
    is_discrete(x) && vctrs::vec_unique_count(x) == 1
  }
  mapped <- setdiff(intersect(names(naming$variables), names(rows)), "group")
  values <- lapply(Filter(is_constant_class, as.list(rows)[mapped]), `[`, 1)
  if ("group" %in% names(naming$variables) && rows$group[[1]] > 0) {
    values$group <- naming$groups[rows$group[[1]]]
  }
  names(values) <- naming$variables[names(values)]
  panel <- panel_number(rows$PANEL[[1]])
  values <- c(values, lapply(naming$panels[naming$facets], `[`, panel))
  if (length(values) == 0) {
    return("the data")
  }
  shown <- vapply(values, function(x) {
    if (is_text(x)) quote_text(x) else format(x)
  }, character(1))
  paste("the group with", toString(unique(paste(names(values), "=", shown))))
}

# What group_name() needs: the `variables` behind the aesthetics, the values of
# the `groups`, and those of the `facets` in each of the `panels`.
group_naming <- function(layer, layout) {
  mapping <- as.list(layer_mapping(layer))
  names(mapping) <- plain_aes(names(mapping))
  mapping <- mapping[!names(mapping) %in% c("comp", "dist")]
  if (is.null(layer$group_values)) {
    mapping$group <- NULL
  }
  list(
    variables = vapply(mapping, as_label, character(1)),
    groups = layer$group_values, panels = panel_table(layout),
    facets = facet_variables(layout)
  )
}

# The user's value of the aesthetic `group` for each group number, or NULL if
# there is only one group or the values can't be had. ggplot2 replaces them by
# the numbers `ids`, so the quosure `mapped` is evaluated again in `data`.
group_values <- function(mapped, data, ids) {
  if (is_quosure(mapped) && max(ids, 0) > 1) {
    # ggplot2 has already shown any warning or message, so none is repeated.
    values <- try_fetch(eval_tidy(mapped, data), condition = function(cnd) NULL)
    if (length(values) == length(ids)) values[match(seq_len(max(ids)), ids)]
  }
}

# Renumbers `data$group` so that each combination of the current group and the
# vectors in `...` is a group of its own. Splitting by face, for example, keeps
# a path or a polygon from running from one triangle into another.
split_groups <- function(data, ...) {
  if (nrow(data) > 0) {
    by <- vctrs::data_frame(data$group, ..., .name_repair = "minimal")
    data$group <- vctrs::vec_rank(by, ties = "dense")
  }
  data
}

# Tells the coord that a layer paints over the triangles, so that their outlines
# are drawn on top. Warns if the layer is opaque and has several groups in a
# panel, since only the last would show.
cover_net <- function(data, params, layout) {
  raise_needs(layout, covered = TRUE)
  groups <- vctrs::vec_unique(data[c("PANEL", "group")])
  if (anyDuplicated(groups$PANEL) && !params$translucent &&
        is.null(data[["alpha"]])) {
    warn_simplex("overlap", c(
      "Several groups are drawn on top of each other in one panel.",
      i = "Use facets or {.fn geom_simplexproj_hdr} to compare them, or
           {.code aes(group = 1)} to pool them."
    ))
  }
}

# Has the user mapped or fixed `alpha`?
is_translucent <- function(mapping, params) {
  "alpha" %in% c(names(mapping), names(params))
}

# The weights of a layer's rows, or NULL.
layer_weights <- function(data) {
  weight <- data[["weight"]]
  if (!is.null(weight)) {
    check_weights(weight, length(weight), "row", call = NULL)
    as.double(weight)
  }
}
