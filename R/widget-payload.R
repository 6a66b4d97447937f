# What a widget's script gets. inst/htmlwidgets/simplexproj/types.js describes
# it.

widget_payload <- function(plot, sources, tooltip, key, size, resolution) {
  row_layers <- which(vapply(plot$layers, has_rows, logical(1)))
  for (k in seq_along(sources)) {
    layer <- plot$layers[[sources[[k]]$index]]
    if (is_cloud(layer)) {
      plot <- plot + cloud_twin(layer)
      sources[[k]]$index <- length(plot$layers)
    }
  }
  found <- env(panels = list())
  built <- ggplot2::ggplot_build(plot + probe_layer(found))
  colours <- plot_colours(plot)
  picture <- draw_picture(built, size, resolution, colours$paper)
  net <- found$panels[[1]]$net
  tables <- lapply(sources, source_rows, built, net, tooltip, key)

  group <- unlist(lapply(sources, function(source) attr(source$data, "set")))[1]
  built$data[row_layers] <- lapply(built$data[row_layers], utils::head, 0)
  list2(
    picture = picture,
    backdrop = if (!is.null(group)) {
      suppressWarnings(draw_picture(built, size, resolution, colours$paper))
    },
    width = size[[1]], height = size[[2]], !!!colours, group = group,
    alt = describe_plot(plot, net, tables), !!!net_payload(net),
    panels = lapply(found$panels, panel_payload),
    !!!rows_payload(tables, found$panels, tooltip)
  )
}

net_payload <- function(net) {
  n <- length(net$parts$names)
  list(
    parts = net$parts$names, faces = lapply(net$faces, `-`, 1L),
    view = list(
      logCentre = net$view$log_centre %||% numeric(n),
      power = net$view$power %||% 1
    ),
    foldable = n == 4 && length(net$faces) == 4 && any(net$sides$inner)
  )
}

rows_payload <- function(tables, panels, tooltip) {
  sizes <- vapply(tables, function(table) nrow(table$rows), integer(1))
  rows <- bind_rows(lapply(tables, `[[`, "rows"))
  images <- bind_rows(Map(
    place_images, lapply(tables, `[[`, "images"), cumsum(sizes) - sizes,
    list(panels)
  ))
  looks <- images[names(images) %in% c("colour", "radius")]
  styles <- vctrs::vec_unique(looks)
  indices <- function(x, size) pack(as.integer(x) - 1L, size)
  list(
    rows = list(
      logs = pack(as.double(if (nrow(rows) > 0) t(rows$logs)), 4),
      number = pack(as.integer(rows$number), 4),
      keys = if (!all(is.na(rows$key))) I(rows$key),
      fields = lapply(tooltip, function(name) {
        list(name = name, values = I(as.character(rows$fields[[name]])))
      })
    ),
    images = list(
      row = indices(images$row, 4), face = indices(images$face, 1),
      panel = indices(images$panel, 2), x = pack(as.double(images$x), 4),
      y = pack(as.double(images$y), 4),
      style = indices(vctrs::vec_match(looks, styles), 4)
    ),
    styles = lapply(seq_len(nrow(styles)), function(k) {
      list(colour = css_colour(styles$colour[[k]]), radius = styles$radius[[k]])
    })
  )
}

# Numbers as binary of `size` bytes each, which is far shorter than their
# digits.
pack <- function(values, size) {
  to_base64(writeBin(values, raw(), size = size, endian = "little"))
}

describe_plot <- function(plot, net, tables) {
  given <- plot$labels[["alt"]]
  if (is_string(given) && nzchar(given)) {
    return(given)
  }
  n <- sum(vapply(tables, function(table) nrow(table$rows), integer(1)))
  title <- plot$labels[["title"]]
  paste0(
    if (is_string(title)) paste0(title, ". "),
    if (length(net$faces) == 1) "A ternary plot" else "A net of ternary plots",
    " of the parts ", toString(net$parts$names),
    if (n > 0) paste0(", with ", format_count(n), " row", strrep("s", n > 1)),
    "."
  )
}
