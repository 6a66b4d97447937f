# Writes the example figures to the folder that the first argument names.

library(ggplot2)
library(simplexproj)

pmp <- read.csv(system.file("extdata", "pmp.csv", package = "simplexproj"))
dist <- simplex_dirichlet(c(A = 2, B = 5, C = 3, D = 4))

# Okabe and Ito's colours, which colour-blind readers can tell apart.
models <- ggplot(pmp, aes(comp = composition(M1, M2, M3, M4), colour = truth)) +
  geom_simplexproj(size = 1) +
  scale_colour_manual(values = c("#E69F00", "#56B4E9", "#009E73", "#000000"))

base <- lm(mpg ~ wt, mtcars)
hp <- lm(mpg ~ wt + hp, mtcars)
gear <- lm(mpg ~ wt + gear, mtcars)
disp <- lm(mpg ~ wt + disp, mtcars)

figures <- list(
  comparison = autoplot(composition(BIC(base, hp, gear, disp))),
  view = models + coord_simplexproj(gap = "auto", power = "auto"),
  dirichlet = autoplot(dist),
  cement = ggplot(
    MASS::cement, aes(comp = composition(x1, x2, x3, x4), colour = y)
  ) +
    geom_simplexproj() +
    scale_colour_viridis_c(end = 0.9)
)

if (requireNamespace("BayesFactor", quietly = TRUE)) {
  set.seed(1)
  teeth <- transform(ToothGrowth, dose = factor(dose))
  fits <- BayesFactor::anovaBF(len ~ supp * dose, teeth, progress = FALSE)
  labels <- c("supp + dose + supp:dose" = "interaction")
  figures$key <- autoplot(composition(fits), labels = labels) +
    labs(caption = NULL)
}

folder <- commandArgs(trailingOnly = TRUE)[[1]]
dir.create(folder, showWarnings = FALSE, recursive = TRUE)
for (name in names(figures)) {
  file <- file.path(folder, paste0(name, ".png"))
  # A comparison has the size of a journal's column.
  size <- if (name %in% c("comparison", "key")) c(3.4, 4.2) else c(5, 3.9)
  ggsave(
    file, figures[[name]], width = size[[1]], height = size[[2]], dpi = 150,
    bg = "white"
  )
  # Fewer shades make a much smaller file.
  if (requireNamespace("png", quietly = TRUE)) {
    png::writePNG(round(31 * png::readPNG(file)) / 31, file)
  }
  message("Wrote ", file)
}
