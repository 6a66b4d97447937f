# R's end of driver.js, for the tests, the benchmark and the screenshot.

# A function that runs a command of the driver in `directory`, such as
# `page("mouse.move", 10, 20)`. The browser closes when `env` ends.
start_browser <- function(directory, env = parent.frame()) {
  log <- tempfile()
  # The shell is the same engine without the rest of a browser, and quicker.
  programs <- Sys.which(c("chromium-headless-shell", "chromium"))
  driver <- processx::process$new(
    "node", c(file.path(directory, "driver.js"), programs[nzchar(programs)][1]),
    stdin = "|", stdout = "|", stderr = log, encoding = "UTF-8"
  )
  withr::defer(envir = env, {
    close(driver$get_input_connection())
    driver$wait(5000)
    driver$kill()
  })
  function(name, ...) {
    call <- list(name = name, args = unname(list(...)))
    call <- jsonlite::toJSON(call, auto_unbox = TRUE, digits = NA)
    driver$write_input(paste0(call, "\n"))
    while (length(line <- driver$read_output_lines(1)) == 0) {
      if (!driver$is_alive() || driver$poll_io(60000)[[1]] == "timeout") {
        stop("The browser does not answer.\n", readLines(log), call. = FALSE)
      }
    }
    answer <- jsonlite::fromJSON(line)
    if (!is.null(answer$error)) {
      stop(paste(answer$error, collapse = "\n"), call. = FALSE)
    }
    answer$value
  }
}

# Shows widgets and other tags, with options of Playwright's newPage().
show_tags <- function(page, tags, ...) {
  file <- file.path(tempfile(), "index.html")
  dir.create(dirname(file))
  htmltools::save_html(htmltools::tagList(tags), file)
  page("open", file, list(...))
}

# From a point of a widget's picture, `width` wide, to one of the page.
on_page <- function(page, id, at, width) {
  frame <- page("probe", "frame", id)
  c(frame$left, frame$top) + unname(unlist(at)) * frame$width / width
}
