test_that("selections and filters go both ways with a table", {
  skip_without_browser()
  shared <- crosstalk::SharedData$new(browser_rows(), ~name)
  plot <- browser_plot(shared)
  images <- layer_pixels(plot)
  open_page(list(
    widget_of(plot), DT::datatable(shared, options = list(ordering = FALSE)),
    crosstalk::filter_checkbox("side", "Side", shared, ~side)
  ))
  drawn <- function() is_red("picture", images_of(images, 1:6))
  listed <- function(rows) {
    wait_until(sprintf(
      "[...document.querySelectorAll('.dataTable td:nth-child(6)')]
         .map((cell) => cell.textContent).join(', ') === '%s'",
      toString(paste0("r", rows))
    ))
  }
  listed(1:6)
  page("click", ".dataTable td:text-is('r3')")
  expect_equal(probe("rows", "selected"), 3)
  expect_equal(drawn(), images$id == 3)

  brush <- brush_about(images, c(1, 6))
  drag(brush$from, brush$to)
  listed(brush$rows)
  page("click", ".simplexproj-filter")
  expect_equal(probe("rows", "shown"), brush$rows)
  # A table of selected rows looks like a filtered one, so ask crosstalk.
  kept <- sprintf(
    "new crosstalk.FilterHandle('%s').filteredKeys", shared$groupName()
  )
  expect_equal(page("evaluate", kept), paste0("r", brush$rows))
  page("click", ".simplexproj-clear")
  listed(1:6)

  page("check", "input[value=right]")
  listed(c(2, 4, 6))
  expect_equal(drawn(), images$id %in% c(2, 4, 6))
  point_at(images_of(images, 3)[1, ])
  expect_unlit()
})

test_that("crosstalk gets and filters only the shared rows, by their keys", {
  skip_without_browser()
  rows <- transform(browser_rows(), number = 1:6 * 1e5)
  shared <- crosstalk::SharedData$new(rows, ~number, "g")
  plot <- browser_plot(shared) +
    geom_simplexproj(data = other_rows(), colour = "red", size = 3)
  images <- layer_pixels(plot)
  others <- images_of(layer_pixels(plot, layer_data(plot, 2)), 1:2)
  open_page(list(
    widget_of(plot), crosstalk::filter_checkbox("side", "Side", shared, ~side)
  ))
  brush <- brush_about(images, c(1, 6))
  drag(brush$from, brush$to)
  keys <- page("evaluate", "new crosstalk.SelectionHandle('g').value")
  expect_equal(keys, 1e5 * brush$rows)
  page("click", ".simplexproj-clear")
  page("check", "input[value=left]")
  expect_equal(is_red("picture", images_of(images, 1:6)), images$id %% 2 == 1)
  expect_true(all(is_red("picture", others)))
  point_at(others[1, ])
  expect_equal(tooltip_of()[1:2], c(layer = "2", row = "1"))
  point_at(images_of(images, 1)[1, ])
  expect_equal(tooltip_of()[1:2], c(layer = "1", row = "100000"))
})

test_that("the note says how many selected rows a filter hides", {
  skip_without_browser()
  shared <- crosstalk::SharedData$new(browser_rows(), ~name)
  open_page(list(
    widget_of(browser_plot(shared)),
    crosstalk::filter_checkbox("side", "Side", shared, ~side)
  ))
  press("Tab", rep(c("ArrowRight", "Space"), 3))
  page("check", "input[value=right]")
  expect_equal(note(), "3 of 6 selected, 2 of them hidden by a filter")
  page("uncheck", "input[value=right]")
  expect_equal(note(), "3 of 6 selected")
})

test_that("a self-contained page works on its own", {
  skip_without_browser()
  skip_if_not_installed("rmarkdown")
  skip_if_not(rmarkdown::pandoc_available(), "no pandoc")
  file <- file.path(withr::local_tempdir(), "page.html")
  htmlwidgets::saveWidget(widget_of(browser_plot()), file, selfcontained = TRUE)
  unlink(file.path(dirname(file), "page_files"), recursive = TRUE)
  page("open", file, list())
  at <- images_of(layer_pixels(browser_plot()), 2)
  point_at(at[1, ])
  expect_lit(at)
})

# Serves a widget on loopback, with its inputs as text, and gives the address.
local_app <- function(rows, size, env = parent.frame()) {
  serve <- function(rows, other, size) {
    library(ggplot2)
    library(simplexproj)
    parts <- rlang::syms(c("a", "b", "c", "d"))
    ui <- shiny::basicPage(
      simplex_widget_output("w", size[[1]], size[[2]]),
      shiny::textOutput("inputs"), shiny::textOutput("rows"),
      shiny::textOutput("names"), shiny::checkboxInput("keyed", "Keyed"),
      shiny::checkboxInput("less", "Less")
    )
    server <- function(input, output) {
      own <- shiny::reactive(if (input$less) rows[-1, ] else rows)
      output$w <- render_simplex_widget({
        plot <- ggplot(own(), aes(comp = composition(!!!parts))) +
          geom_simplexproj(colour = "red", size = 3) +
          geom_simplexproj(data = other)
        simplex_widget(
          plot,
          key = if (input$keyed) "name", width = size[[1]], height = size[[2]]
        )
      })
      output$names <- shiny::renderText({
        names <- own()$name
        chosen <- input$w_selected
        toString(
          if (is.character(chosen)) intersect(names, chosen) else names[chosen]
        )
      })
      output$rows <- shiny::renderText(
        toString(paste(input$w_selected_layer, input$w_selected_row))
      )
      output$inputs <- shiny::renderText(
        sprintf(
          "[%s][%s]", toString(input$w_hovered), toString(input$w_selected)
        )
      )
    }
    shiny::runApp(
      shiny::shinyApp(ui, server),
      host = "127.0.0.1", quiet = TRUE, launch.browser = function(address) {
        writeLines(address)
        flush(stdout())
      }
    )
  }
  app <- callr::r_bg(serve, list(rows, other_rows(), size), stderr = NULL)
  withr::defer(app$kill(), env)
  app$poll_io(60000)
  app$read_output_lines(1)
}

# Expects that an output of the app comes to show this `text`.
expect_shown <- function(id, text) {
  code <- sprintf("document.querySelector('#%s').textContent", id)
  try(wait_until(sprintf("%s === '%s'", code, text)), silent = TRUE)
  expect_equal(page("evaluate", code), text)
}

expect_inputs <- function(hovered = NULL, selected = NULL) {
  expect_shown(
    "inputs", sprintf("[%s][%s]", toString(hovered), toString(selected))
  )
}

# Clicks a `box` of the app, and waits for the new widget.
redraw <- function(box) {
  page("evaluate", "void (window.old = HTMLWidgets.find('#w').widget)")
  page("click", box)
  wait_until("HTMLWidgets.find('#w').widget !== old && probes.isReady()")
}

test_that("a Shiny app gets the hovered and the selected rows", {
  skip_without_browser()
  images <- layer_pixels(browser_plot())
  page("open", local_app(browser_rows(), widget_px), list(hasTouch = TRUE))
  point_at(images_of(images, 2)[1, ])
  expect_inputs(2)
  expect_lit(images_of(images, 2))
  brush <- brush_about(images, c(1, 6))
  drag(brush$from, brush$to)
  expect_inputs(NULL, brush$rows)
  # The brush also covers the second row of the other layer.
  expect_equal(
    page("textContent", "#rows"), toString(c(paste(1, brush$rows), "2 2"))
  )

  redraw("#keyed")
  expect_inputs()
  # A pinned row stays the hovered one when the focus moves on.
  point_at(images_of(images, 4)[1, ], "touchscreen.tap")
  page("focus", "#keyed")
  drag(brush$from, brush$to)
  expect_inputs("r4", paste0("r", brush$rows))

  # Drawn again without its first row, it keeps the others and the fold.
  page("click", ".simplexproj-fold")
  redraw("#less")
  expect_inputs(NULL, paste0("r", setdiff(brush$rows, 1)))
  expect_equal(probe("fold"), 1)
})

test_that("selected rows stay so when a Shiny app filters others out", {
  skip_without_browser()
  page("open", local_app(browser_rows(), widget_px), list())
  select_rows <- function() {
    page("focus", ".simplexproj-overlay")
    press("Escape", rep(c("ArrowRight", "Space", "ArrowRight"), 3), "Tab")
    expect_shown("names", "r1, r3, r5")
  }
  select_rows()
  redraw("#less")
  expect_inputs(NULL, c(2, 4))
  expect_shown("names", "r3, r5")
  expect_shown("rows", "1 2, 1 4")
  redraw("#less")
  expect_inputs(NULL, c(3, 5))
  expect_shown("names", "r3, r5")

  # Keys are right even before the new widget has reported.
  redraw("#keyed")
  select_rows()
  page("evaluate", "{
    window.seen = [];
    $('#names').on('shiny:value', ({ value }) => void seen.push(value));
    true;
  }")
  redraw("#less")
  expect_inputs(NULL, c("r3", "r5"))
  expect_equal(unique(page("evaluate", "seen")), "r3, r5")
})

test_that("a selection never passes to an equal row that was left out", {
  skip_without_browser()
  twins <- function(rows, id) {
    widget_of(browser_plot(browser_rows()[rows, ]), id = id)
  }
  open_page(list(
    twins(c(3, 1, 1, 2, 2), "w"), twins(c(1, 1, 2, 2), "same"),
    twins(c(1, 2), "fewer")
  ))
  press("Tab", "ArrowRight", "ArrowRight", rep(c("ArrowRight", "Space"), 3))
  expect_equal(probe("rows", "selected"), 3:5)
  probe("redrawAs", "same")
  expect_equal(probe("rows", "selected"), 2:4)
  # Nothing says which of the first two is left.
  probe("redrawAs", "fewer")
  expect_equal(probe("rows", "selected"), 2)
})
