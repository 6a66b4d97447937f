dependencies:
  - name: simplexproj
    version: 0.4.0
    src: htmlwidgets/simplexproj
    all_files: false
    stylesheet: widget.css
    script:
      - model.js
      - shares.js
      - search.js
      - fold.js
      - zoom.js
      - symbols.js
      - pen.js
      - boxes.js
      - numbers.js
      - scene.js
      - highlight.js
      - tooltip.js
      - stage.js
      - input.js
      - link.js
      - actions.js
      - widget.js
