- diameter_mm: 1000
  thickness_mm: 19
  yield_stress_mpa: 315
  youngs_modulus_gpa: 200
  length_m: 21
  axial_ratio: 0.65
  stays_circular: false
  lower_thickness_mm: 17
  thicker_lower_mm: 22
  wharf_length_m: 23
  pile_spacing_m: 6
  ground_levels_m: [-14, -13.5, -13, -12]
  dead_loads_kn: [3500, 2500, 2500, 3500]
  mass_height_m: 2
  subgrade_modulus_kn_m3: 7000
  friction_angle_deg: 30
  soil_weight_kn_m3: 8
  peak_gal: 200
  second_peak_gal: 350
  shear_top_m: -15
  shear_zone_m: 5
  movement_shares: [1, 1, 2, 2]
  damping: 0.03
  records: [sylmar-1994-090, sylmar-1994-360]
# This set needs CalculiX.
- diameter_mm: 1200
  thickness_mm: 14
  length_m: 14
  axial_ratio: 0.2
  run_shell: true
  wharf_length_m: 21
