# Takes the README's picture of the widget. It needs simplexproj and what
# `tools/setup test` installs.
#
#   Rscript tools/screenshot.R

library(ggplot2)
library(simplexproj)
source("tools/js/browser.R")

pmp <- read.csv(system.file("extdata", "pmp.csv", package = "simplexproj"))
plot <- ggplot(pmp, aes(comp = composition(M1, M2, M3, M4), colour = truth)) +
  geom_simplexproj(size = 1.2, show.legend = FALSE) +
  scale_colour_manual(values = c("#E69F00", "#56B4E9", "#009E73", "#000000"))
row <- which.min(rowSums((pmp[paste0("M", 1:4)] - rep(
  c(0.45, 0.25, 0.15, 0.15), each = nrow(pmp)
))^2))

local({
  file <- "man/figures/widget.png"
  page <- start_browser("tools/js")
  widgets <- lapply(c("flat", "folded"), function(id) {
    simplex_widget(plot, truth, width = 480, height = 420, elementId = id)
  })
  show_tags(
    page, htmltools::div(widgets, style = "display: flex"),
    viewport = list(width = 976, height = 472)
  )
  for (id in c("folded", "flat")) {
    at <- on_page(page, id, page("probe", "firstImage", id, row), 480)
    page("mouse.click", at[[1]], at[[2]])
  }
  page("click", "#folded .simplexproj-fold")
  page("mouse.move", 0, 0)
  page("screenshot", list(path = file))
  # Fewer shades make a much smaller file.
  invisible(png::writePNG(round(25 * png::readPNG(file)) / 25, file))
})
