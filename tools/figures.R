# Writes the example figures to the folder that the first argument names.

library(ggplot2)
library(simplexproj)

pmp <- read.csv(system.file("extdata", "pmp.csv", package = "simplexproj"))
dist <- simplex_dirichlet(c(A = 2, B = 5, C = 3, D = 4))

base <- lm(mpg ~ wt, mtcars)
hp <- lm(mpg ~ wt + hp, mtcars)
gear <- lm(mpg ~ wt + gear, mtcars)
disp <- lm(mpg ~ wt + disp, mtcars)

figures <- list(
  comparison = autoplot(composition(BIC(base, hp, gear, disp))),
  recovery = autoplot(
    composition(pmp[c("M1", "M2", "M3", "M4")]),
    by = pmp$truth, headings = c(by = "True model", leads = "Best model")
  ),
  dirichlet = ggplot() + geom_simplexproj_density(dist = dist),
  cement = ggplot(
    MASS::cement, aes(comp = composition(x1, x2, x3, x4), colour = y)
  ) +
    geom_simplexproj() +
    scale_colour_viridis_c(end = 0.9)
)

folder <- commandArgs(trailingOnly = TRUE)[[1]]
dir.create(folder, showWarnings = FALSE, recursive = TRUE)
for (name in names(figures)) {
  file <- file.path(folder, paste0(name, ".png"))
  width <- if (name %in% c("comparison", "recovery")) 7 else 5
  ggsave(
    file, figures[[name]], width = width, height = 3.7, dpi = 130, bg = "white"
  )
  # Fewer shades make a much smaller file.
  if (requireNamespace("png", quietly = TRUE)) {
    png::writePNG(round(31 * png::readPNG(file)) / 31, file)
  }
  message("Wrote ", file)
}
