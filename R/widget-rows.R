# The rows that a widget can light up, and where their images are.

max_widget_rows <- 2e5

is_cloud <- function(layer) {
  inherits(layer$stat, "StatSimplexprojCloud")
}

has_rows <- function(layer) {
  inherits(layer$stat, "StatSimplexproj") || is_cloud(layer)
}

# The `index` and the `data` of each layer that shows rows. Where several show
# the same ones, that of points stands for them.
row_sources <- function(plot, call = caller_env()) {
  layers <- plot$layers
  index <- unname(which(vapply(layers, has_rows, logical(1))))
  is_points <- vapply(layers[index], function(layer) {
    inherits(layer$geom, "GeomPoint")
  }, logical(1))
  sources <- lapply(index[order(!is_points)], function(i) {
    data <- layers[[i]]$data
    if (!is.data.frame(data)) {
      data <- if (is.function(data)) exec(data, plot$data) else plot$data
    }
    mapped <- layers[[i]]$mapping[["comp"]] %||% plot$mapping[["comp"]]
    list(
      index = i, data = if (is.data.frame(data)) data, code = get_expr(mapped)
    )
  })
  sources <- sources[!vctrs::vec_duplicate_id(lapply(sources, `[`, -1)) <
                       seq_along(sources)]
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

# A cloud does not tell ggplot2 where its rows are. This layer does, unseen.
cloud_twin <- function(layer) {
  unseen <- subclass(ggplot2::GeomPoint, draw_panel = function(...) {
    grid::nullGrob()
  })
  inject(stat_simplexproj(
    layer$mapping, if (!inherits(layer$data, "waiver")) layer$data, unseen,
    !!!layer$aes_params,
    faces = layer$stat_params$faces, na.rm = TRUE, show.legend = FALSE,
    inherit.aes = layer$inherit.aes
  ))
}

# A table of a source's rows, with the `images` that the built plot has of them.
source_rows <- function(source, built, net, tooltip, key) {
  mapped <- built$plot$layers[[source$index]]$computed_mapping[["comp"]]
  comp <- suppressWarnings(eval_tidy(mapped, source$data))
  comp <- select_parts(comp, match_parts(parts_of(comp), net$parts))
  n <- max(length(comp), NROW(source$data) * (length(comp) > 0))
  text <- function(name, format) {
    values <- source$data[[name]]
    if (is.null(values)) rep(NA_character_, n) else format(values)
  }
  rows <- vctrs::data_frame(
    logs = unname(as.matrix(vctrs::vec_recycle(comp, n), log = TRUE)),
    number = seq_len(n), key = text(key %||% shared_key, as.character),
    fields = vctrs::new_data_frame(
      lapply(set_names(as.character(tooltip)), text, format_field), n
    )
  )
  list(rows = rows, images = built$data[[source$index]])
}

format_field <- function(values) {
  text <- if (is_bare_double(values) && is.null(dim(values))) {
    formatC(values, digits = 6, format = "g", width = 1)
  } else if (is.null(dim(values)) && is.atomic(values)) {
    as.character(values)
  } else {
    vapply(vctrs::vec_chop(values), function(x) toString(format(x)), "")
  }
  replace(enc2utf8(text), vctrs::vec_detect_missing(values), NA)
}

# A layer's images that can be seen, in pixels. Its rows come after `offset`.
place_images <- function(images, offset, panels) {
  if (nrow(images) == 0) {
    return(NULL)
  }
  at <- matrix(NA_real_, nrow(images), 2)
  for (rows in split(seq_len(nrow(images)), images$PANEL, drop = TRUE)) {
    panel <- panels[[images$PANEL[[rows[[1]]]]]]
    at[rows, ] <- to_pixels(images$x[rows], images$y[rows], panel)
  }
  net <- panels[[1]]$net
  seen <- !is.na(rowSums(at)) & !(images[["between"]] %||% FALSE)
  if (!is.null(net$window)) {
    seen <- seen & is_within(cbind(images$x, images$y), border_planes(net))
  }
  colour <- images[["colour"]] %||% NA
  # The radius that R's graphics engine gives a point.
  radius <- 0.5 * ((images[["size"]] %||% 1.5) * ggplot2::.pt + 1.5)
  vctrs::vec_slice(vctrs::data_frame(
    row = offset + images$id, face = as.integer(images$face),
    panel = as.integer(images$PANEL), x = at[, 1], y = at[, 2],
    colour = replace(colour, is.na(colour), "grey50"),
    radius = round(2 * pmin(pmax(radius, 1, na.rm = TRUE), 8)) / 2
  ), seen)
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
