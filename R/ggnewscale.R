# To give an aesthetic a second scale, ggnewscale renames it in the layers so
# far: `colour` becomes `colour_ggnewscale_1`, or in older versions
# `colour_new`. It restores the name for a geom's drawing, but not for a stat.

# The `names` of aesthetics without the suffixes that ggnewscale adds.
plain_aes <- function(names) {
  older <- "^(colour|fill|alpha|size|shape|stroke|linetype|linewidth)(_new)+$"
  sub(older, "\\1", sub("_ggnewscale_[0-9]+$", "", names))
}

# What each of `aesthetics` is called in a layer whose aesthetics have the given
# `names`, some of which ggnewscale may have renamed.
current_aes <- function(aesthetics, names) {
  renamed <- names[plain_aes(names) != names]
  found <- match(aesthetics, plain_aes(renamed))
  is_renamed <- !is.na(found)
  aesthetics[is_renamed] <- renamed[found[is_renamed]]
  aesthetics
}

# Gives the default aesthetics of a layer's Stat the names that its Geom has for
# them, in place. ggnewscale makes a new Stat for each aesthetic that it
# renames, which loses the earlier renamings, while the Geom keeps them all.
rename_stat_defaults <- function(layer) {
  defaults <- names(stat_default_aes(layer))
  current <- current_aes(defaults, names(layer_geom(layer)$default_aes))
  if (!identical(current, defaults)) {
    names(stat_default_aes(layer)) <- current
  }
}

# A subclass of `stat` that computes with the usual names of aesthetics, and
# gives its result the names that ggnewscale chose for the layer.
with_plain_aes <- function(stat) {
  force(stat)
  subclass(stat, compute_layer = function(self, data, params, layout) {
    given <- names(data)
    renamed <- given[plain_aes(given) != given]
    if (length(renamed) > 0) {
      # Under its plain name, the aesthetic now belongs to later layers.
      data[intersect(plain_aes(renamed), given)] <- NULL
      names(data) <- plain_aes(names(data))
    }
    out <- ggproto_parent(stat, self)$compute_layer(data, params, layout)
    if (length(renamed) > 0) {
      names(out) <- current_aes(names(out), renamed)
    }
    out
  })
}
