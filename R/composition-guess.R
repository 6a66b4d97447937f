# Telling information criteria from parts.

criterion_pattern <- "(?i:Q?AICc?|Q?BIC|QICu?|WAIC|LOOIC|DIC)"
difference_prefix <- "^(d|[Dd]elta[._ ]?)"
weight_suffix <- "[._]?[Ww]t$"

# In water samples these are bicarbonate and dissolved inorganic carbon.
solute_names <- c("Bic", "DIC", "Dic", "dic")

# Beside a criterion, one of these marks a table of models. Case and
# punctuation do not count.
fit_columns <- c(
  "df", "edf", "npar", "npars", "nparams", "nobs", "ploo", "pwaic", "loglik",
  "logl", "modnames", "deviance", "r2", "rsquared", "rmse"
)

# Tables of models have these too, but so do tables of samples: K is potassium.
ambiguous_columns <- c("k", "pd", "ll", "delta", "weight")

is_criterion <- function(names) {
  pattern <- paste0("^", criterion_pattern, "$")
  grepl(pattern, names, perl = TRUE, useBytes = TRUE)
}

# Whether each name is that of a column of differences in a criterion, like dAIC
# or Delta_AICc.
is_difference <- function(names) {
  pattern <- paste0(difference_prefix, criterion_pattern, "$")
  grepl(pattern, names, perl = TRUE, useBytes = TRUE)
}

# Whether each name is that of a column of model weights, like AIC_wt or AICcWt.
is_weight <- function(names) {
  pattern <- paste0("^", criterion_pattern, weight_suffix)
  grepl(pattern, names, perl = TRUE, useBytes = TRUE)
}

# "AIC" for the columns AIC, dAIC and AIC_wt.
criterion_name <- function(columns) {
  differences <- is_difference(columns)
  columns[differences] <- sub(difference_prefix, "", columns[differences])
  sub(weight_suffix, "", columns)
}

# Those of the column `names` to read, one for each information criterion: its
# values, or else its differences, or else its weights. Weights come last since
# they can have underflowed.
criterion_columns <- function(names) {
  columns <- c(
    names[is_criterion(names)], names[is_difference(names)],
    names[is_weight(names)]
  )
  is_first <- !duplicated(criterion_name(columns))
  columns[is_first | is_criterion(columns)]
}

# Whether a table without a class of its own compares models, going by the names
# of its columns. If it has a criterion's name but is taken for parts, a message
# says so.
looks_like_model_table <- function(x) {
  if (length(dim(x)) != 2) {
    return(FALSE)
  }
  names <- as.character(colnames(x))
  is_derived <- is_difference(names) | is_weight(names)
  if (any(is_derived | names %in% c("logLik", "elpd_diff"))) {
    return(TRUE)
  }
  criteria <- names[is_criterion(names)]
  if (length(criteria) == 0) {
    return(FALSE)
  }
  if (any(plain_names(names) %in% fit_columns)) {
    return(TRUE)
  }
  if (all(criteria %in% solute_names)) {
    return(any(c("pD", "pd", "p_D") %in% names))
  }
  if (only_describes_models(as.data.frame(x), criteria)) {
    return(TRUE)
  }
  once_per_layer(inform_simplex("guess", c(
    "Read {.val {criteria}} as {?a part/parts}, like the table's other
     columns.",
    i = "If the rows are models, keep only their names and one criterion."
  )))
  FALSE
}

plain_names <- function(names) {
  tolower(gsub("[^A-Za-z0-9]", "", names, useBytes = TRUE))
}

# Whether every column but the `criteria` could name or describe models.
only_describes_models <- function(table, criteria) {
  others <- as.list(table)[!names(table) %in% criteria]
  if (length(others) == 0) {
    return(has_row_names(table) || length(criteria) == 1)
  }
  names <- plain_names(names(others))
  counts <- others[names == "k"]
  all(vapply(others, is_text, logical(1)) | names %in% ambiguous_columns) &&
    all(vapply(counts, is_integerish, logical(1)))
}

has_row_names <- function(x) {
  is.character(attr(x, "row.names"))
}

# Warns if composition()'s `arguments` are all code such as `AIC(m1)`, and their
# `values` are plain numbers. Those are valid parts but not model weights, so
# only the code shows the mistake.
warn_if_criteria <- function(arguments, values) {
  is_numbers <- function(x) is.numeric(x) && length(dim(x)) < 2
  if (!all(vapply(values, is_numbers, logical(1)))) {
    return(invisible())
  }
  criteria <- criteria_in(lapply(arguments, quo_squash))
  if (length(criteria) == 0) {
    return(invisible())
  }
  name <- if (toupper(criteria[[1]]) == "BIC") "BIC" else "AIC"
  advice <- paste0("composition(", name, "(m1, m2, m3))")
  once_per_layer(warn_simplex("criterion", c(
    "The values of {criteria[[1]]} became parts, which are not model weights.",
    i = "For weights, give one table of all models: {.code {advice}}."
  )))
}

# The names of the information criteria that a list of expressions computes, or
# NULL unless each of them computes one.
criteria_in <- function(expressions) {
  criteria <- lapply(as.list(expressions), criterion_in)
  if (all(lengths(criteria) > 0)) unlist(criteria, use.names = FALSE)
}

# The name of the information criterion that `code` computes, or NULL. It is
# "BIC" for BIC(m), sapply(fits, BIC) and table$BIC.
criterion_in <- function(code) {
  if (is_call(code, "c")) {
    return(criteria_in(code[-1]))
  }
  if (is_call(code, c("$", "sapply", "vapply", "map_dbl")) &&
        length(code) > 2) {
    name <- setdiff(bare_name(code[[3]]), solute_names)
  } else if (is.call(code)) {
    name <- bare_name(code[[1]])
  } else {
    return(NULL)
  }
  if (length(name) == 1 && is_criterion(name)) name else NULL
}

# "f" for the code f and package::f, and else NULL.
bare_name <- function(code) {
  if (is_call(code, "::")) {
    code <- code[[3]]
  }
  if (is.symbol(code)) as.character(code)
}
