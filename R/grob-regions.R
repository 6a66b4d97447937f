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

# Makes a subclass of `geom` that draws nested density regions: all fills first
# and all outlines on top, so that no group hides another. `geom` is a polygon
# Geom for filled bands, or GeomPath for outlines alone.
#
# By default, an outline's line type follows its group's colour and its width
# follows its probability level. They have no scales, so the legend keys must
# work them out too. For that, draw_layer(), which runs first, saves a row for
# each of the `regions` and the names of the aesthetics `given` by the user.
region_geom <- function(geom) {
  bands <- "fill" %in% names(geom$default_aes)
  regions <- given <- NULL
  subclass(geom,
    draw_layer = function(self, data, params, layout, coord) {
      given <<- attr(data, "given")
      first <- match(sort(unique(data$group)), data$group)
      regions <<- vctrs::vec_slice(data, first)
      ggproto_parent(geom, self)$draw_layer(data, params, layout, coord)
    },
    draw_panel = function(data, panel_params, coord) {
      panel_net(panel_params)
      # A region has many points, and one style.
      styles <- data[names(data) %in% c(line_styles, "fill", "plain_fill")]
      style <- vctrs::vec_group_id(styles)
      first <- !duplicated(style)
      styles <- as_outlines(styles[first, ], data$probs[first], regions, given)
      lines <- vctrs::vec_slice(styles, style)
      lines[c("x", "y")] <- data[c("x", "y")]
      rings <- data[intersect(c("group", "subgroup"), names(data))]
      lines$group <- vctrs::vec_rank(rings, ties = "dense")
      # A band's `hole` repeats the next region's outline, so it gets no line.
      lines <- vctrs::vec_slice(lines, !data$hole)
      # Regions too thin to see are marked with thick lines. Where groups are
      # compared by one region each (`is_simplified`), those lines get a minimum
      # opacity, so that they show even if the fill is faint.
      thin <- if (bands) fill_in(data) else data
      if (!is.null(data[["is_simplified"]]) && !"alpha" %in% given) {
        thin$alpha <- pmax(thin$alpha, thin_opacity)
      }
      marks <- thin_grob(thin, panel_params)
      # Pass on only the columns needed, since ggplot2 copies each several
      # times.
      drawn <- c("x", "y", "subgroup", names(styles))
      polygons <- without_outline(data[intersect(drawn, names(data))])
      grid::grobTree(
        if (bands) geom$draw_panel(polygons, panel_params, coord),
        marks,
        group_lines_grob(lines, panel_params, coord, "region-outlines")
      )
    },
    draw_key = function(data, params, size) {
      # A key is not told its probability level, so find it from its alpha.
      level <- rev(regions$probs)[match(data$alpha, rev(regions$alpha))]
      line <- as_outlines(data, level, regions, given)
      data$alpha[is.na(data$alpha)] <- group_key_opacity
      grid::grobTree(
        if (bands) geom$draw_key(without_outline(data), params, size),
        ggplot2::draw_key_path(line, params, size)
      )
    }
  )
}

without_outline <- function(data) {
  data$linetype <- 0
  data
}

# `data` styled as outlines: a line type for each group, a width for each level
# in `probs`, and a darker shade of the fill. Aesthetics that the user has
# `given` are kept. `regions` has a row for each region in the layer.
as_outlines <- function(data, probs, regions, given) {
  # Groups are known by the colours that vary within a level.
  varying <- Filter(function(name) {
    n_levels <- length(unique(regions$probs))
    vctrs::vec_unique_count(regions[c("probs", name)]) > n_levels
  }, intersect(c("colour", "fill"), names(regions)))
  colour_id <- function(rows) inject(paste(!!!rows[varying]))
  colour_ids <- unique(colour_id(regions))
  can_dash <- length(colour_ids) %in% 2:length(group_dashes)
  if (!"linetype" %in% given && can_dash) {
    group <- match(colour_id(data), colour_ids, nomatch = 1)
    data$linetype <- group_dashes[group]
  }
  if (!"linewidth" %in% given && length(probs) > 0) {
    depth <- (as.integer(probs) - 1) / (nlevels(probs) - 1)
    # Heavy dashes would break up the small regions of several groups.
    if (!is.null(regions[["is_simplified"]])) {
      depth <- 0.5
    }
    data$linewidth <- outer_width * inner_weight^replace(depth, is.na(depth), 1)
  }
  if ("fill" %in% names(data)) {
    fill <- fill_in(data)$fill
    darker <- grDevices::adjustcolor(
      unique(fill), 1, outline_shade, outline_shade, outline_shade
    )[match(fill, unique(fill))]
    wanted <- !"colour" %in% given || !all(is.na(regions$colour))
    from_fill <- is.na(data$colour) & wanted | (data$colour == fill) %in% TRUE
    data$colour <- ifelse(from_fill, darker, data$colour)
    data$alpha <- NA
  }
  data
}
