# What a widget's script gets. inst/htmlwidgets/simplexproj/types.js describes
# it.

# Builds and draws a `plot`, and returns the list that the widget's JavaScript
# gets: pictures of the plot, its data rows, and where each row's points are.
# `sources`, from row_sources(), are the data sets whose rows the layers draw.
# `tooltip` and `key` name columns. `size` is the width and height in CSS
# pixels, and `resolution` is the bitmap pixels per CSS pixel.
#
# There are up to three pictures. `picture` is the whole plot. `backdrop` lacks
# the points, which the script draws itself. `filtered` is shown under a
# crosstalk filter, and also lacks the other layers that draw crosstalk data.
widget_payload <- function(plot, sources, tooltip, key, size, resolution) {
  # The name of the crosstalk group, if any data came from a SharedData.
  group <- unlist(lapply(sources, function(source) attr(source$data, "set")))[1]
  # Flag the sources that are in that group (`shared`), and those whose row
  # numbers go to Shiny (`main`).
  sources <- with_roles(sources, plot, group)
  layers <- plot_layers(plot)
  # An `alt` that is a function must get the plot as the user made it, and only
  # that: building the plot would call it again, with a string.
  own_alt <- ggplot2::get_alt_text(plot)
  plot <- plot + ggplot2::labs(alt = own_alt)
  points <- which(vapply(layers, function(x) has_rows(x) && is_points(x), TRUE))
  # Positions on the page are known only while the plot is drawn. So hooks
  # ("probes") in the legend keys and the panels record them in `found`.
  found <- env(panels = list(), keys = list())
  # For each layer, the number of the layer whose built data has its positions.
  # That is itself, except for geom_simplexproj_cloud(): it paints a bitmap, so
  # a helper layer is added to compute them.
  placed_by <- seq_along(layers)
  for (k in points) {
    plot_layers(plot)[[k]] <- with_key_probes(layers[[k]], k, found)
    if (is_cloud(layers[[k]])) {
      plot <- plot + cloud_position_layer(layers[[k]])
      placed_by[[k]] <- length(plot_layers(plot))
    }
  }
  built <- with_panel_probes(ggplot2::ggplot_build(plot), found)
  colours <- plot_colours(plot)
  # Draws the plot with the layers at the positions `without` emptied.
  draw <- function(without) {
    built$data[without] <- lapply(built$data[without], utils::head, 0)
    draw_picture(built, size, resolution, colours$paper)
  }
  picture <- draw(NULL)
  keys <- found$keys
  panels <- found$panels
  net <- panels[[1]]$net
  tables <- lapply(sources, source_rows, built, net, tooltip, key)
  sizes <- vapply(tables, nrow, integer(1))
  # An "image" is a data row's point on one triangle, so a row can have several.
  images <- images_of_sources(
    sources, sizes, built$data[placed_by], points, panels
  )
  styles <- if (nrow(images) > 0) vctrs::vec_unique(images$style)

  # The layers to leave out: those with crosstalk data, which a filter hides,
  # and those with points, which the script redraws.
  shared <- unlist(lapply(sources, function(x) if (x$shared) x$index))
  redrawn <- c(points, placed_by[points])
  list2(
    picture = picture,
    backdrop = if (length(points) > 0) suppressWarnings(draw(redrawn)),
    filtered = if (!all(shared %in% points)) {
      suppressWarnings(draw(c(redrawn, shared)))
    },
    width = size[[1]], height = size[[2]], barHeight = bar_height, !!!colours,
    group = group,
    alt = describe_plot(plot, own_alt, panels[[1]], sum(sizes)),
    !!!net_payload(panels[[1]]), panels = lapply(panels, panel_payload),
    sources = Map(source_payload, sources, sizes),
    rows = rows_payload(bind_rows(tables), tooltip),
    images = images_payload(images, styles), styles = styles_payload(styles),
    legend = if (is.null(styles)) list() else keys_payload(keys, styles)
  )
}

# One table of `place_images()` for all `sources`, in the order of drawing.
# `sizes` are their numbers of rows, `data` the layers' built data, and `points`
# the positions of the layers that draw points. A source without such a layer
# gets the images of its first one.
images_of_sources <- function(sources, sizes, data, points, panels) {
  images <- Map(function(source, offset) {
    layers <- intersect(source$index, points)
    if (length(layers) == 0) {
      layers <- source$index[[1]]
    }
    lapply(layers, function(k) {
      place_images(data[[k]], k, offset, k %in% points, panels)
    })
  }, sources, cumsum(sizes) - sizes)
  images <- bind_rows(unlist(images, recursive = FALSE))
  vctrs::vec_slice(images, order(as.integer(images[["style"]]$layer)))
}

# What the script needs of a panel's net. Its indices start at zero.
net_payload <- function(panel) {
  net <- panel$net
  n <- length(net$parts$names)
  list(
    parts = part_words(net$parts$names, panel$part_labels),
    faces = lapply(net$faces, `-`, 1L),
    view = list(
      logCentre = net$view$log_centre %||% numeric(n),
      power = net$view$power %||% 1
    ),
    foldable = n == 4 && length(net$faces) == 4 && any(net$sides$inner)
  )
}

source_payload <- function(source, size) {
  c(list(layer = source$index[[1]], size = size), source[c("main", "shared")])
}

# The table of `source_rows()` for the script: its numbers packed, and the
# `tooltip` columns as text.
rows_payload <- function(rows, tooltip) {
  list(
    logs = pack(as.double(if (nrow(rows) > 0) t(rows$logs)), 8),
    number = pack(as.integer(rows$number), 4),
    keys = if (!all(is.na(rows$key))) simplest_keys(rows$key),
    fields = lapply(tooltip, function(name) {
      list(name = name, values = I(as.character(rows$fields[[name]])))
    })
  )
}

# The list of `keys` as a vector if all are text or all are numbers, and
# otherwise as a list. A vector is far quicker to write as JSON.
simplest_keys <- function(keys) {
  is_text <- vapply(keys[!is.na(keys)], is.character, logical(1))
  keys[is.na(keys)] <- NA
  if (all(is_text) || !any(is_text)) I(unlist(keys)) else keys
}

# The columns of `images`, packed. Indices start at zero, and `style` is one
# into the distinct `styles`.
images_payload <- function(images, styles) {
  indices <- function(x, size) pack(as.integer(x) - 1L, size)
  list(
    row = indices(images$row, 4), face = indices(images$face, 1),
    panel = indices(images$panel, 2), x = pack(as.double(images$x), 4),
    y = pack(as.double(images$y), 4),
    style = indices(vctrs::vec_match(images$style, styles), 4)
  )
}

# The `values` as a base64 string of `size` bytes each, which is far shorter
# than their digits.
pack <- function(values, size) {
  to_base64(writeBin(values, raw(), size = size, endian = "little"))
}

# The widget's alt text: the plot's `own_alt` if it has one, or else a sentence
# about the net of the `panel` and its `n` rows.
describe_plot <- function(plot, own_alt, panel, n) {
  if (is_string(own_alt) && nzchar(own_alt)) {
    return(own_alt)
  }
  net <- panel$net
  title <- plot_labels(plot)[["title"]]
  noun <- if (n == 1) "row" else "rows"
  paste0(
    if (is_string(title)) paste0(title, ". "),
    if (length(net$faces) == 1) "A ternary plot" else "A net of ternary plots",
    " of the parts ", toString(part_words(net$parts$names, panel$part_labels)),
    if (n > 0) paste0(", with ", format_count(n), " ", noun),
    "."
  )
}
