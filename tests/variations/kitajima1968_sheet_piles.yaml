- water_depth_m: 10
  crown_height_m: 3
  residual_head_m: 0.6
  tie_depth_m: 2
  surcharge_tf_m2: 2
  seismic_surcharge_share: 0.75
  seismic_coefficient: 0.2
  friction_angle_deg: 35
  active_wall_friction_deg: 10
  passive_wall_friction_deg: 10
  unit_weight_tf_m3: 1.9
  submerged_unit_weight_tf_m3: 0.95
  cohesion_tf_m2: 5
  clay_submerged_unit_weight_tf_m3: 0.6
  clay_minimum_active_ratio: 0
  tie_tension_tf_m: 35
  anchor_passive_friction_deg: 5
  anchor_surcharge_tf_m2: 1
  platform_widths_m: [4]
  quay_widths_m: [8, 8.5, 6, 5, 3]
  quay_sections_m: [6, 8]
- raise_k_under_water: false
  ks_gf_cm3_5: 40
  kc_gf_cm2_5: 1200
  anchor_static_factor: 2.5
  anchor_seismic_factor: 1.7
  allowable_stress_kgf_cm2: 1400
  tube_diameter_mm: 1500
  tube_thickness_mm: 19
  tube_pressure_tf_m2: 8
  loaded_arc_deg: 90
  course_height_m: 2
  concrete_unit_weight_tf_m3: 2.4
  block_freeboard_m: 2
  breakwater_widths_m: [8, 7, 6]
  breakwater_sections_m: [6, 8]
  wave_pressure_tf_m2: 4.5
  uplift_tf_m2: 3
