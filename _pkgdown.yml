template:
  bootstrap: 5

reference:
  - title: Overview
    contents:
      - simplexproj-package
  - title: The figure and the table
    contents:
      - autoplot.simplexproj
      - composition_table
      - simplex_shares
      - simplex_random_effects
  - title: Make compositions
    contents:
      - composition
      - as_composition
      - as_composition_models
      - as_composition_draws
      - composition_from_long
      - composition_frame
      - composition_rank
      - composition_lump
      - composition_replace_zeros
  - title: Draw rows
    contents:
      - geom_simplexproj
      - geom_simplexproj_count
      - geom_simplexproj_cloud
      - geom_simplexproj_bin
      - geom_simplexproj_segment
      - composition_colour
  - title: Summarise groups
    contents:
      - geom_simplexproj_centre
      - geom_simplexproj_hull
      - geom_simplexproj_smooth
  - title: Draw densities, responses and classes
    contents:
      - geom_simplexproj_density
      - geom_simplexproj_hdr
      - geom_simplexproj_edge
      - geom_simplexproj_surface
  - title: Annotate
    contents:
      - annotate_simplexproj
      - geom_simplexproj_line
      - geom_simplexproj_link
      - geom_simplexproj_largest
  - title: Change the net, or make it interactive
    contents:
      - coord_simplexproj
      - simplex_widget
      - simplex_net
      - simplex_locate
  - title: Make distributions
    contents:
      - simplex_dirichlet
      - simplex_logistic_normal
      - simplex_function
      - simplex_mixture
      - simplex_kde
      - simplex_fit
  - title: Compute with distributions
    contents:
      - simplex_density
      - simplex_marginal
      - simplex_hdr
      - simplex_sample
      - simplex_exceedance
      - simplex_tabulate
      - simplex_grid
  - title: Project and recover
    contents:
      - simplex_project
      - simplex_rescale
      - simplex_reconstruct
      - simplex_match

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
