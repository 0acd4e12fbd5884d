edition: 3
answer: >-
  The paper's formula for the bending strength of a thin steel pile holds under light axial load, within {light_load_error_percent:.0f}
  % of our shell analyses. For thick, slender piles under very heavy load it is too high.
findings:
- rank: 1
  kind: unsafe-rule
  figure: thick-walls
  title: >-
    The strength formula for steel pipe piles is too high for thick walls under heavy axial load
  says: >-
    Ohya et al. (2017, section 4.2, appendix 3) say that their eq. 13 fits their shell analyses well, for axial
    forces up to 0.75 of the yield force.
  found: >-
    Up to an axial ratio of 0.3, our 120 analyses agree within {light_load_error_percent:.0f} %. At 0.75, piles
    with D/t = 50 at a deck have {thick_heavy_least:.2f} to {thick_heavy_most:.2f} of the formula's strength, and
    the most slender (900 × 18 mm, l/r = 64) has {least_shell_over_formula_strength:.2f}. The cause is the moment
    of the axial force on the swayed pile (P-Δ). The conventional formula is worse: that pile has {worst_over_conventional:.2f}
    of it.
  matters: >-
    When the axial ratio is about 0.45 or more and the wall is thick, as can happen in batter piles and under cranes.
  sure: >-
    Finer meshes, and a beam that cannot buckle, give the same worst case. Our steel does not harden, and the paper's
    own shell results are lost with its figures. The one test that we could rerun prints no load, so no measurement
    confirms our strengths.
  action: >-
    Keep using the formula in place of the full plastic moment. For such piles, also run an analysis that includes
    P-Δ.
