# The rows that a widget can light up. Who a row is gets settled here, once: its
# `layer`, its `number` in that layer's data, and any `key`.

# With more, a page would take tens of megabytes.
max_widget_rows <- 2e5

is_cloud <- function(layer) {
  inherits(layer$stat, "StatSimplexprojCloud")
}

has_rows <- function(layer) {
  inherits(layer$stat, "StatSimplexproj") || is_cloud(layer)
}

# Layers that show the same rows make one source, with their `index` and `data`.
row_sources <- function(plot, call = caller_env()) {
  index <- unname(which(vapply(plot$layers, has_rows, logical(1))))
  shown <- lapply(plot$layers[index], function(layer) {
    data <- layer$data
    if (!is.data.frame(data)) {
      data <- if (is.function(data)) exec(data, plot$data) else plot$data
    }
    mapped <- layer$mapping[["comp"]] %||% plot$mapping[["comp"]]
    list(data = if (is.data.frame(data)) data, code = get_expr(mapped))
  })
  same <- vctrs::vec_split(index, unname(shown))
  sources <- Map(
    function(x, index) c(x, list(index = index)), same$key, same$val
  )
  check_limit(
    sum(vapply(sources, function(source) NROW(source$data), numeric(1))),
    max_widget_rows, "rows in a widget",
    paste(
      "Draw a sample of the rows, or print the plot itself, or summarise them",
      "with `geom_simplexproj_bin()` or `geom_simplexproj_density()`."
    ),
    call
  )
  sources
}

# Says of each source whether its rows are `shared` with the crosstalk `group`,
# and whether they are the `main` ones, whose numbers Shiny gets: the plot's
# own, or else the first.
with_roles <- function(sources, plot, group) {
  tables <- lapply(sources, `[[`, "data")
  is_own <- vapply(tables, identical, logical(1), plot$data)
  lapply(sources, function(source) {
    source$main <- identical(source$data, tables[[which.max(is_own)]])
    source$shared <- !is.null(source$data[[shared_key]]) &&
      identical(attr(source$data, "set") %||% group, group)
    source
  })
}

# A table of a source's rows.
source_rows <- function(source, built, net, tooltip, key) {
  mapped <- built$plot$layers[[source$index[[1]]]]$computed_mapping[["comp"]]
  comp <- suppressWarnings(eval_tidy(mapped, source$data))
  comp <- select_parts(comp, match_parts(parts_of(comp), net$parts))
  n <- max(length(comp), NROW(source$data) * (length(comp) > 0))
  column <- function(name, format) {
    values <- source$data[[name]]
    format(values %||% rep(NA_character_, n))
  }
  vctrs::data_frame(
    logs = unname(as.matrix(vctrs::vec_recycle(comp, n), log = TRUE)),
    number = seq_len(n), key = column(key %||% shared_key, as_keys),
    fields = vctrs::new_data_frame(
      lapply(set_names(as.character(tooltip)), column, format_field), n
    )
  )
}

# Numbers stay numbers, so that the page spells them as crosstalk's other
# widgets do.
as_keys <- function(values) {
  as.list(unname(if (is_bare_numeric(values)) values else as.character(values)))
}

# Six digits, but all of those before the point.
format_field <- function(values) {
  text <- if (is_bare_double(values) && is.null(dim(values))) {
    is_long <- abs(values) >= 1e5 & abs(values) < 1e15
    sprintf(ifelse(is_long %in% TRUE, "%.0f", "%.6g"), values)
  } else if (is.null(dim(values)) && is.atomic(values)) {
    as.character(values)
  } else {
    vapply(vctrs::vec_chop(values), function(x) toString(format(x)), "")
  }
  replace(enc2utf8(text), vctrs::vec_detect_missing(values), NA)
}

# The column and the attribute in which a SharedData leaves its keys and its
# group. plotly's fortify() method uses the same, so either method will do.
shared_key <- ".crossTalkKey"

fortify_shared <- function(model, data, ...) {
  rows <- model$origData()
  rows[[shared_key]] <- model$key()
  structure(rows, set = model$groupName())
}

register_shared_data <- function() {
  ggplot2 <- asNamespace("ggplot2")
  if (is.null(utils::getS3method("fortify", "SharedData", TRUE, ggplot2))) {
    registerS3method("fortify", "SharedData", fortify_shared, ggplot2)
  }
}
