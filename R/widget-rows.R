# The rows that a widget can highlight. A row is identified by its `layer`, its
# `number` in that layer's data, and any `key`.

# With more, a page would take tens of megabytes.
max_widget_rows <- 2e5

is_cloud <- function(layer) {
  inherits(layer_stat(layer), "StatSimplexprojCloud")
}

# Whether a layer draws each row of its data, rather than a summary of them.
has_rows <- function(layer) {
  inherits(layer_stat(layer), "StatSimplexproj") || is_cloud(layer)
}

# A list of the plot's sources of rows. A source is a table of `data` with the
# `code` that is mapped to `comp`, and the `index` of each layer that shows it.
# Too many rows in all are an error.
row_sources <- function(plot, call = caller_env()) {
  index <- unname(which(vapply(plot_layers(plot), has_rows, logical(1))))
  shown <- lapply(plot_layers(plot)[index], function(layer) {
    data <- layer_own_data(layer)
    if (!is.data.frame(data)) {
      whole <- plot_data(plot)
      data <- if (is.function(data)) exec(data, whole) else whole
    }
    mapped <- layer_own_mapping(layer)[["comp"]] %||%
      plot_mapping(plot)[["comp"]]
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

# The `sources` (see `row_sources()`), each with two flags. `shared` says
# whether its rows belong to the crosstalk `group`. `main` says whether Shiny
# gets their numbers: it does for the plot's own data, or else for the first
# source's.
with_roles <- function(sources, plot, group) {
  tables <- lapply(sources, `[[`, "data")
  is_own <- vapply(tables, identical, logical(1), plot_data(plot))
  main <- if (any(is_own)) which(is_own)[[1]] else 1
  lapply(sources, function(source) {
    source$main <- identical(source$data, tables[[main]])
    source$shared <- !is.null(source$data[[shared_key]]) &&
      identical(attr(source$data, "set") %||% group, group)
    source
  })
}

# Makes the table of rows that the widget can highlight for one `source`: a data
# frame (`source$data`) and the numbers of the layers that draw it
# (`source$index`). Each row has the `logs` of its shares in the order of
# `net$parts`, its row `number`, the `key` that identifies it to crosstalk and
# Shiny, and in `fields` its `tooltip` columns as text.
source_rows <- function(source, built, net, tooltip, key) {
  mapped <- layer_mapping(plot_layers(built$plot)[[source$index[[1]]]])$comp
  comp <- suppressWarnings(eval_tidy(mapped, source$data))
  comp <- select_parts(comp, match_parts(parts_of(comp), net$parts))
  # A single composition is recycled to the rows of the data.
  n <- if (length(comp) == 0) 0L else max(length(comp), NROW(source$data))
  column <- function(name, format) {
    values <- source$data[[name]]
    format(values %||% rep(NA_character_, n))
  }
  vctrs::data_frame(
    logs = unname(as.matrix(vctrs::vec_recycle(comp, n), log = TRUE)),
    # plot() may drop rows, and then keeps the original numbers in this column.
    number = source$data[[".given_row"]] %||% seq_len(n),
    key = column(key %||% shared_key, as_keys),
    fields = vctrs::new_data_frame(
      lapply(set_names(as.character(tooltip)), column, format_field), n
    )
  )
}

# A column as a list of keys. Numbers stay numbers, so that the page spells them
# as crosstalk's other widgets do. Anything else becomes text.
as_keys <- function(values) {
  as.list(unname(if (is_bare_numeric(values)) values else as.character(values)))
}

# A column as text for a tooltip, with NA where it is missing. Numbers get six
# significant digits, or all of those before the point if there are more.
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

# The data frame of a crosstalk SharedData, with its keys and its group.
fortify_shared <- function(model, data, ...) {
  rows <- model$origData()
  rows[[shared_key]] <- model$key()
  structure(rows, set = model$groupName())
}

# Lets ggplot2 take a SharedData as data, unless another package has done so.
register_shared_data <- function() {
  ggplot2 <- asNamespace("ggplot2")
  if (is.null(utils::getS3method("fortify", "SharedData", TRUE, ggplot2))) {
    registerS3method("fortify", "SharedData", fortify_shared, ggplot2)
  }
}
