# Writes inst/extdata/group.csv: simulated log evidences of three models for 24
# participants. Each model gives the probability of a choice in four conditions,
# and has no free parameters, so its evidence is its binomial likelihood.

set.seed(1)
models <- rbind(
  habit = c(0.75, 0.75, 0.55, 0.55),
  planner = c(0.75, 0.55, 0.55, 0.75),
  mixed = c(0.75, 0.65, 0.55, 0.65)
)
truth <- rep(c("planner", "habit", "mixed"), c(15, 6, 3))
trials <- 100

logs <- t(vapply(truth, function(model) {
  choices <- rbinom(ncol(models), trials, models[model, ])
  apply(models, 1, function(p) sum(dbinom(choices, trials, p, log = TRUE)))
}, numeric(nrow(models))))

write.csv(
  data.frame(participant = seq_along(truth), round(logs, 2)),
  "inst/extdata/group.csv", row.names = FALSE
)
