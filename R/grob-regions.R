# Nested regions of several groups: all bands first and all outlines on top, so
# that no group hides another.

# Line types for groups, the most distinct first. Nobody could tell more apart,
# so more groups than these are all solid.
group_dashes <- c("solid", "42", "11", "5111", "22", "711111")

# The width of the outermost outline, which still prints, and how many times as
# heavy the innermost is: three levels then differ by steps that the eye sees.
outer_width <- 0.22
inner_weight <- 2.5

# An outline in the colour of its band is dimmed to this. The default hues are
# all equally light, so in grey it would vanish where bands overlap.
outline_shade <- 0.7

# A group's key is as light as a middle band, so that its line shows.
group_key_opacity <- 0.3

# A region too thin to see must show even if its group's fill is faint.
thin_opacity <- 0.6

# `geom` draws the bands, or is a path if there are none. Line types and widths
# follow from colours and levels rather than from scales of their own, so they
# show in those legends, whatever their titles. Keys are drawn after the layer,
# and look them up among the regions that it has `seen`.
region_geom <- function(geom) {
  bands <- "fill" %in% names(geom$default_aes)
  seen <- given <- NULL
  subclass(geom,
    draw_layer = function(self, data, params, layout, coord) {
      given <<- attr(data, "given")
      first <- match(sort(unique(data$group)), data$group)
      seen <<- vctrs::vec_slice(data, first)
      ggproto_parent(geom, self)$draw_layer(data, params, layout, coord)
    },
    draw_panel = function(data, panel_params, coord) {
      panel_net(panel_params)
      lines <- as_outlines(data, data$probs, seen, given)
      rings <- data[intersect(c("group", "subgroup"), names(data))]
      lines$group <- vctrs::vec_rank(rings, ties = "dense")
      lines <- vctrs::vec_slice(lines, !lines$hole)
      thin <- if (bands) fill_in(data) else data
      if (!is.null(data[["is_simplified"]]) && !"alpha" %in% given) {
        thin$alpha <- pmax(thin$alpha, thin_opacity)
      }
      marks <- thin_grob(thin, panel_params)
      grid::grobTree(
        if (bands) geom$draw_panel(unlined(data), panel_params, coord), marks,
        ggplot2::GeomPath$draw_panel(lines, panel_params, coord)
      )
    },
    draw_key = function(data, params, size) {
      level <- rev(seen$probs)[match(data$alpha, rev(seen$alpha))]
      line <- as_outlines(data, level, seen, given)
      data$alpha[is.na(data$alpha)] <- group_key_opacity
      grid::grobTree(
        if (bands) geom$draw_key(unlined(data), params, size),
        ggplot2::draw_key_path(line, params, size)
      )
    }
  )
}

unlined <- function(data) {
  data$linetype <- 0
  data
}

# `data` styled as the outlines of the regions `probs`, apart from the
# aesthetics that are `given`.
as_outlines <- function(data, probs, seen, given) {
  # Groups are known by the colours that vary within a level.
  varying <- Filter(function(name) {
    vctrs::vec_unique_count(seen[c("probs", name)]) > length(unique(seen$probs))
  }, intersect(c("colour", "fill"), names(seen)))
  ink <- function(rows) inject(paste(!!!rows[varying]))
  inks <- unique(ink(seen))
  if (!"linetype" %in% given && length(inks) %in% 2:length(group_dashes)) {
    data$linetype <- group_dashes[match(ink(data), inks, nomatch = 1)]
  }
  if (!"linewidth" %in% given && length(probs) > 0) {
    depth <- (as.integer(probs) - 1) / (nlevels(probs) - 1)
    # Heavy dashes would break up the small regions of several groups.
    if (!is.null(seen[["is_simplified"]])) {
      depth <- 0.5
    }
    data$linewidth <- outer_width * inner_weight^replace(depth, is.na(depth), 1)
  }
  if ("fill" %in% names(data)) {
    fill <- fill_in(data)$fill
    darker <- grDevices::adjustcolor(
      fill, 1, outline_shade, outline_shade, outline_shade
    )
    wanted <- !"colour" %in% given || !all(is.na(seen$colour))
    from_fill <- is.na(data$colour) & wanted | (data$colour == fill) %in% TRUE
    data$colour <- ifelse(from_fill, darker, data$colour)
    data$alpha <- NA
  }
  data
}
