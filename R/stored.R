# Objects that users have stored.

# The version of the fields of compositions and distributions. Users store these
# objects, so a change to their fields needs a new version and a migration.
format_version <- 3L

# Stops unless this release can read objects of that format `version`.
check_version <- function(version, call = caller_env()) {
  if (!is_scalar_integer(version) || !version %in% seq_len(format_version)) {
    stop_simplex(
      "value",
      c(
        "This object has the format version {describe(version)}, which this
         release of simplexproj cannot read.",
        i = "Update simplexproj."
      ),
      call = call
    )
  }
}
