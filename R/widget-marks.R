# Where a widget's rows are and how they look, so that the page can draw them
# again when they are filtered, selected, zoomed or folded.

# The aesthetics of a point, with values that others may lack.
point_look <- list(
  colour = "grey50", fill = NA_character_, alpha = NA_real_, shape = 19,
  size = 1.5, stroke = 0.5
)

is_points <- function(layer) {
  inherits(layer$geom, "GeomPoint")
}

# A cloud does not tell ggplot2 where its rows are. This layer does, unseen.
cloud_twin <- function(layer) {
  unseen <- subclass(
    ggplot2::GeomPoint,
    default_aes = layer$geom$default_aes,
    draw_panel = function(...) grid::nullGrob()
  )
  inject(stat_simplexproj(
    layer$mapping, if (!inherits(layer$data, "waiver")) layer$data, unseen,
    !!!layer$aes_params,
    faces = layer$stat_params$faces, na.rm = TRUE, show.legend = FALSE,
    inherit.aes = layer$inherit.aes
  ))
}

# The images in a layer's `data` that can be seen, in pixels. Its rows come
# after `offset`. Text and paths stay in the picture, so their marks are not
# `drawn`.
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
  look <- look_of(if (drawn) data else data[names(data) == "colour"])
  vctrs::vec_slice(vctrs::data_frame(
    row = offset + data$id, face = as.integer(data$face),
    panel = as.integer(data$PANEL), x = at[, 1], y = at[, 2],
    look = vctrs::data_frame(look, layer = layer, drawn = drawn)
  ), seen & !is.na(look$size) & !is.na(look$shape))
}

# Sizes and opacities keep two digits, so that many points share few looks.
look_of <- function(data) {
  names(data) <- plain_aes(names(data))
  given <- as.list(data)[intersect(names(point_look), names(data))]
  look <- replace(point_look, names(given), given)
  rounded <- c("alpha", "size", "stroke")
  look[rounded] <- lapply(look[rounded], function(x) signif(as.double(x), 2))
  look$shape <- shape_codes(look$shape)
  look[c("colour", "fill")] <- lapply(look[c("colour", "fill")], as.character)
  vctrs::data_frame(!!!look, .size = nrow(data))
}

# R's number of each symbol. Above 31 it is that of a character.
shape_codes <- function(shape) {
  forms <- unique(shape[!is.na(shape)])
  codes <- vapply(forms, function(form) {
    key <- inject(data.frame(!!!replace(point_look, "shape", form)))
    pch <- ggplot2::draw_key_point(key, list(), 1)$pch
    if (is.character(pch)) utf8ToInt(enc2utf8(pch))[[1]] else abs(pch)
  }, numeric(1), USE.NAMES = FALSE)
  codes[match(shape, forms)]
}

# As R's graphics engine draws each look, in CSS pixels.
styles_payload <- function(looks) {
  if (NROW(looks) == 0) {
    return(list())
  }
  sizes <- point_sizes(looks)
  paint <- function(colour) {
    css_colour(scales::alpha(colour, looks$alpha) %|% "transparent")
  }
  styles <- list(
    colour = paint(looks$colour), fill = paint(looks$fill), shape = looks$shape,
    radius = sizes$size / 2, width = sizes$lwd, drawn = looks$drawn
  )
  .mapply(list, styles, NULL)
}

# The same layer, whose legend keys note their `box` and `look` in `found$keys`.
# ggplot2 gives a key only the aesthetics of its legend, and then the defaults.
with_key_probes <- function(layer, index, found) {
  geom <- layer$geom
  force(index)
  subclass(layer, geom = subclass(
    geom,
    use_defaults = function(self, data, ...) {
      keyed <- intersect(plain_aes(names(data)), names(point_look))
      out <- ggproto_parent(geom, self)$use_defaults(data, ...)
      if (is.null(data[["PANEL"]])) {
        out$keyed <- rep(paste(keyed, collapse = " "), nrow(out))
      }
      out
    },
    draw_key = function(data, params, size) {
      look <- look_of(data)[strsplit(c(data[["keyed"]], "")[[1]], " ")[[1]]]
      probe <- probe_grob(function(box) {
        found$keys <- c(found$keys, list(list(
          box = box, look = look, layer = index
        )))
      })
      grid::grobTree(geom$draw_key(data, params, size), probe)
    }
  ))
}

# Each key's `box`, and the `styles` among `looks` that it stands for.
keys_payload <- function(keys, looks) {
  keys <- lapply(keys, function(key) {
    same <- vctrs::vec_equal(looks[names(key$look)], key$look, na_equal = TRUE)
    own <- which(same & looks$layer == key$layer & ncol(key$look) > 0)
    if (length(own) > 0) list(box = key$box, styles = I(own - 1L))
  })
  Filter(Negate(is.null), keys)
}
