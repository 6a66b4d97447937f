# Tables that compare models, which have a row for each part and not a column.

criterion_pattern <- "(?i:Q?AICc?|BIC|QICu?|WAIC|LOOIC|DIC)"
difference_pattern <- "^(d|[Dd]elta[._ ]?)"

# Beside a criterion, these tell a comparison from a table whose parts are
# called AIC and BIC. Case and punctuation do not count.
fit_columns <- c(
  "df", "edf", "npar", "npars", "nparams", "nobs", "pd", "ploo", "pwaic",
  "loglik", "ll", "modnames", "delta", "weight", "deviance", "r2", "rsquared",
  "rmse"
)

comparison_classes <- c(
  "anova", "aictab", "bictab", "model.selection", "compare_performance"
)

is_model_table <- function(x) {
  names <- if (length(dim(x)) == 2) colnames(x)
  derived <- paste0(
    difference_pattern, criterion_pattern, "$|^", criterion_pattern,
    "[._]?[Ww]t$|^(logLik|elpd_diff)$"
  )
  is_derived <- grepl(derived, names, perl = TRUE, useBytes = TRUE)
  if (inherits(x, comparison_classes) || any(is_derived)) {
    return(TRUE)
  }
  criteria <- criteria_of(names)
  plain <- tolower(gsub("[^A-Za-z0-9]", "", names, useBytes = TRUE))
  # DIC is also dissolved inorganic carbon, and K potassium.
  if (all(toupper(criteria) == "DIC")) {
    return(length(criteria) > 0 && any(c("pd", "df") %in% plain))
  }
  any(plain %in% fit_columns) || only_describes(as.data.frame(x), criteria)
}

# Whether the rest of a table just names the models, or counts their parameters.
only_describes <- function(table, criteria) {
  others <- as.list(table)[!names(table) %in% criteria]
  counts <- others[names(others) %in% c("K", "k")]
  is_named_only <- all(vapply(others, is_text, logical(1))) &&
    (length(others) > 0 || has_row_names(table) || length(criteria) == 1)
  is_named_only || any(vapply(counts, is_integerish, logical(1)))
}

# A column for each criterion. Its differences from the best model give the same
# weights, and serve where it is absent.
criteria_of <- function(names) {
  pattern <- paste0("^", criterion_pattern, "$")
  is_one <- function(x) grepl(pattern, x, perl = TRUE, useBytes = TRUE)
  stems <- sub(difference_pattern, "", names)
  names[is_one(names) | (is_one(stems) & !stems %in% names)]
}

composition_from_criteria <- function(x, log, prior, call) {
  criterion <- criteria_of(colnames(x))
  # MuMIn ranks by any function, and always calls the differences `delta`.
  if (length(criterion) == 0) {
    criterion <- intersect("delta", colnames(x))
  }
  table <- as.data.frame(x)
  label <- if (!inherits(x, "model.selection")) label_column(table)
  check_one_criterion(criterion, label, call)
  if (log) {
    stop_simplex(
      "value",
      "{.arg log} must be FALSE for a table of {criterion}, whose scale is
       known.",
      call = call
    )
  }
  names <- if (length(label) == 1) {
    as.character(table[[label]])
  } else if (has_row_names(table) || inherits(x, "model.selection")) {
    rownames(table)
  }
  logs <- -part_values(table[[criterion]], criterion, call) / 2
  parts <- new_parts(names, nrow(table), "x", call)
  if (anyNA(logs)) {
    stop_simplex(
      "value",
      "The {criterion} of {.val {parts$names[is.na(logs)]}} is missing.",
      call = call
    )
  }
  composition_from_columns(as.list(logs), parts, TRUE, prior, call)
}

check_one_criterion <- function(criteria, label, call) {
  if (length(criteria) == 0) {
    stop_simplex(
      "parts",
      c(
        "{.arg x} compares models, but has no criterion such as AIC or BIC.",
        i = "Give {.code AIC(m1, m2)}, or one column of model weights as a
             named vector."
      ),
      call = call
    )
  }
  if (length(criteria) > 1) {
    stop_simplex(
      "parts",
      c(
        "The table must have one criterion, not {.val {criteria}}.",
        i = "Keep one, as in {.code x[{describe(c(label, criteria[[1]]))}]}."
      ),
      call = call
    )
  }
}

has_row_names <- function(x) {
  is.character(attr(x, "row.names"))
}

# The column that names the models, unless the row names do.
label_column <- function(x) {
  text <- names(x)[vapply(x, is_text, logical(1))]
  usual <- intersect(c("Modnames", "Name", "name", "Model", "model"), text)
  if (!has_row_names(x)) {
    if (length(text) == 1) text else utils::head(usual, 1)
  }
}
