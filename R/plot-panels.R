# In characters: a panel's title is cut to this, as the chart has it whole.
longest_panel_title <- 22

# Returns the facets and the strip theme that give each group of the `rows` its
# own panel, or NULL for fewer than two groups. The titles come from the summary
# `shares` and the parts' labels in `look`, and long ones are shortened.
group_panels <- function(rows, shares, look) {
  if (nlevels(rows[["group"]]) < 2) {
    return(NULL)
  }
  titles <- lapply(label_text(group_headings(shares, look)), function(title) {
    shorten_label(title, nchar(title, "width"), longest_panel_title)
  })
  titles <- set_names(unlist(titles), levels(rows$group))
  # Plots of two parts are wide, so they are stacked. Three panels of several
  # triangles each would be too small in one row. NULL leaves it to ggplot2.
  n_columns <- if (length(shares$parts) == 2) {
    1
  } else if (length(shares$parts) > 3 && length(titles) == 3) {
    2
  }
  list(
    ggplot2::facet_wrap(
      "group", ncol = n_columns,
      labeller = ggplot2::as_labeller(titles)
    ),
    ggplot2::theme(
      strip.background = ggplot2::element_blank(),
      strip.text = ggplot2::element_text(
        size = ggplot2::rel(small_print_scale),
        margin = ggplot2::margin(1, 0, 2)
      ),
      strip.clip = "off"
    )
  )
}
