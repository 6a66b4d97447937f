template:
  bootstrap: 5

reference:
  - title: Layers and the net
    contents:
      - starts_with("geom_")
      - annotate_simplexproj
      - coord_simplexproj
      - autoplot.simplexproj
      - simplex_widget
      - simplex_net
      - simplex_locate
  - title: Compositions
    contents:
      - composition
      - starts_with("as_composition")
      - composition_from_long
      - composition_frame
      - composition_colour
      - composition_lump
      - composition_replace_zeros
      - simplex_project
      - simplex_rescale
      - simplex_reconstruct
      - simplex_match
      - simplex_grid
  - title: Distributions
    contents:
      - has_concept("distributions")
      - simplex_density
      - simplex_hdr
      - simplex_sample
      - simplex_exceedance

articles:
  - title: Manual
    navbar: ~
    contents:
      - simplexproj
      - model-probabilities
      - densities
      - gallery
      - widget
      - method
      - estimate
      - performance
