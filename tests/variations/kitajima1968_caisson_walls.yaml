# A tall caisson with 3 × 5 narrow cells, and corner walls beyond the range of the rules.
- height_m: 17
  cell_length_m: 4.4
  cell_width_m: 3.2
  cells_across: 3
  cells_along: 5
  slab_thickness_m: 0.7
  wall_thickness_m: 0.45
  slab_load_kn_m3: 11
  wall_load_kn_m3: 6
  afloat_slab_load_kn_m3: 5.5
  afloat_wall_load_kn_m3: 6.5
  footing_moment_kn_m_m: 0
  poisson_ratio: 0.2
  corner_widths_m: [4.4, 2.0]
  corner_thicknesses_m: [0.45, 0.35]
