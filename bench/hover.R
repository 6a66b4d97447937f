# Times the widget's answer to the pointer in Chromium, from the event to the
# pixels of the lit row. It needs what `tools/setup test` installs.
time_hover <- function(label, data, at_most) {
  if (!is_chosen(label)) {
    return(invisible())
  }
  tools <- file.path(dirname(script_path()), "..", "tools", "js")
  driver <- new.env()
  sys.source(file.path(tools, "browser.R"), driver)
  page <- driver$start_browser(tools)
  plot <- ggplot(data, aes(comp = composition(data))) + geom_simplexproj_cloud()
  driver$show_tags(page, simplex_widget(plot, width = 672, elementId = "w"))
  page("probe", "timeHovers", "w")
  for (row in sample(nrow(data), 200)) {
    at <- driver$on_page(page, "w", page("probe", "firstImage", "w", row), 672)
    page("mouse.move", at[[1]], at[[2]])
  }
  times <- page("evaluate", "hoverTimes")
  slow <- stats::quantile(times, 0.95)
  cat(sprintf(
    "%-25s median %.1f, worst %.1f, 95%% of %d in %.1f ms (at most %g)%s\n",
    label, stats::median(times), max(times), length(times), slow, at_most,
    if (slow > at_most) " MISSED" else ""
  ))
}
