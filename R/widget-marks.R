# The positions and styles of a widget's points, so that the script can draw
# them again when they are filtered, selected, zoomed or folded. A style is one
# combination of a point's aesthetics.

# The aesthetics of a point, with the values to use where a layer lacks them.
default_style <- list(
  colour = "grey50", fill = NA_character_, alpha = NA_real_, shape = 19,
  size = 1.5, stroke = 0.5
)

is_points <- function(layer) {
  inherits(layer_geom(layer), "GeomPoint")
}

# An invisible layer of points with the data and mapping of a cloud `layer`. Its
# built data give the rows' positions, which the cloud's own do not.
cloud_position_layer <- function(layer) {
  unseen <- subclass(
    ggplot2::GeomPoint,
    default_aes = layer_geom(layer)$default_aes,
    draw_panel = function(...) grid::nullGrob()
  )
  inject(stat_simplexproj(
    layer_own_mapping(layer),
    if (!inherits(layer_own_data(layer), "waiver")) layer_own_data(layer),
    unseen,
    !!!layer_fixed_aes(layer),
    faces = layer_stat_params(layer)$faces, na.rm = TRUE, show.legend = FALSE,
    inherit.aes = inherits_mapping(layer)
  ))
}

# A table of the visible images in a layer's built `data`: their `row`, `face`,
# `panel`, `x` and `y` in CSS pixels, and `style`. NULL if there are no data.
#
# `layer` is the layer's position in the plot, and `offset` the number of the
# widget's rows before its own. `drawn` says whether the script draws the
# images. It does not for text and paths, which stay in the picture.
place_images <- function(data, layer, offset, drawn, panels) {
  if (nrow(data) == 0) {
    return(NULL)
  }
  at <- matrix(NA_real_, nrow(data), 2)
  for (rows in split(seq_len(nrow(data)), data$PANEL, drop = TRUE)) {
    panel <- panels[[data$PANEL[[rows[[1]]]]]]
    at[rows, ] <- to_pixels(data$x[rows], data$y[rows], panel)
  }
  net <- panels[[1]]$net
  seen <- !is.na(rowSums(at)) & !(data[["between"]] %||% FALSE)
  if (!is.null(net$window)) {
    seen <- seen & is_within(cbind(data$x, data$y), border_planes(net))
  }
  style <- point_styles(if (drawn) data else data[names(data) == "colour"])
  vctrs::vec_slice(vctrs::data_frame(
    row = offset + data$id, face = as.integer(data$face),
    panel = as.integer(data$PANEL), x = at[, 1], y = at[, 2],
    style = vctrs::data_frame(style, layer = layer, drawn = drawn)
  ), seen & !is.na(style$size) & !is.na(style$shape))
}

# A table with the aesthetics of a point for each row of `data`. Sizes and
# opacities keep two digits, so that many points share few styles.
point_styles <- function(data) {
  names(data) <- plain_aes(names(data))
  given <- as.list(data)[intersect(names(default_style), names(data))]
  style <- replace(default_style, names(given), given)
  rounded <- c("alpha", "size", "stroke")
  style[rounded] <- lapply(style[rounded], function(x) signif(as.double(x), 2))
  style$shape <- shape_codes(style$shape)
  colours <- c("colour", "fill")
  style[colours] <- lapply(style[colours], as.character)
  vctrs::data_frame(!!!style, .size = nrow(data))
}

# R's `pch` number for each of ggplot2's shapes. Above 31 it is the code point
# of a character.
shape_codes <- function(shape) {
  forms <- unique(shape[!is.na(shape)])
  codes <- vapply(forms, function(form) {
    key <- inject(data.frame(!!!replace(default_style, "shape", form)))
    pch <- ggplot2::draw_key_point(key, list(), 1)$pch
    if (is.character(pch)) utf8ToInt(enc2utf8(pch))[[1]] else abs(pch)
  }, numeric(1), USE.NAMES = FALSE)
  codes[match(shape, forms)]
}

# A list with an entry for each row of `styles`: its CSS colours, and its sizes
# in CSS pixels, as R's graphics engine would draw it.
styles_payload <- function(styles) {
  if (NROW(styles) == 0) {
    return(list())
  }
  sizes <- point_sizes(styles)
  paint <- function(colour) {
    css_colour(scales::alpha(colour, styles$alpha) %|% "transparent")
  }
  columns <- list(
    colour = paint(styles$colour), fill = paint(styles$fill),
    shape = styles$shape, radius = sizes$size / 2, width = sizes$lwd,
    drawn = styles$drawn
  )
  .mapply(list, columns, NULL)
}

# A copy of the `layer`, whose legend keys add their `box`, `style` and the
# layer's `index` to `found$keys` when they are drawn. `found` is an
# environment.
#
# A key's style has only the aesthetics that its legend shows. Those are the
# ones that it has before ggplot2 adds the defaults, so `use_defaults()` saves
# their names in the column `keyed`.
with_key_probes <- function(layer, index, found) {
  geom <- layer_geom(layer)
  force(index)
  subclass(layer, geom = subclass(
    geom,
    use_defaults = function(self, data, ...) {
      keyed <- intersect(plain_aes(names(data)), names(default_style))
      out <- ggproto_parent(geom, self)$use_defaults(data, ...)
      if (is.null(data[["PANEL"]])) {
        out$keyed <- rep(paste(keyed, collapse = " "), nrow(out))
      }
      out
    },
    draw_key = function(data, params, size) {
      keyed <- character()
      if (length(data[["keyed"]]) > 0) {
        keyed <- strsplit(data[["keyed"]][[1]], " ")[[1]]
      }
      style <- point_styles(data)[keyed]
      probe <- probe_grob(function(box) {
        found$keys <- c(found$keys, list(list(
          box = box, style = style, layer = index
        )))
      })
      grid::grobTree(geom$draw_key(data, params, size), probe)
    }
  ))
}

# For each legend key that stands for any points, its `box` and the positions,
# from zero, of the `styles` that match it.
keys_payload <- function(keys, styles) {
  keys <- lapply(keys, function(key) {
    if (ncol(key$style) == 0) {
      return(NULL)
    }
    shown <- styles[names(key$style)]
    same <- vctrs::vec_equal(shown, key$style, na_equal = TRUE)
    own <- which(same & styles$layer == key$layer)
    if (length(own) > 0) list(box = key$box, styles = I(own - 1L))
  })
  Filter(Negate(is.null), keys)
}
