- stratum_thickness_m: 15
  ground_period_s: 0.7
  soil_unit_weight_kn_m3: 16
  soil_poisson: 0.45
  soil_damping: 0.05
  pile_diameter_mm: 800
  pile_thickness_mm: 12
  pile_modulus_gpa: 200
  pile_yield_stress_mpa: 315
  pile_tip: pinned
  pile_count: 16
  pile_spacing_ratio: 3
  force_efficiency: 0.35
  ground_efficiency: 0.9
  deck_mass_t: 900
  pier_stiffness_kn_m: 250000
  pier_damping: 0.05
  footing_mass_t: 300
  footing_radius_m: 4.5
  footing_embedment_m: 1.5
  records: [corralitos-1989-090, el-centro-1940-270]
  peak_acceleration_gal: 150
  layer_thicknesses_m: [1, 2, 3, 3, 3, 3, 2]
  site_batter_deg: 15
  pier_height_m: 7
  plane_damping: 0.08
  model_width_m: 90
  study_angles_deg: [5, 15]
  study_soil_moduli_mpa: [20, 200]
  study_spacing_m: 2.5
  study_depth_m: 15
  study_force_kn: 500
  study_ground_shear: 0.002
  valley_flat_m: 60
  valley_slope_m: 40
- site_layers:
    - {thickness_m: 12, unit_weight_kn_m3: 15, shear_velocity_m_s: 80, poisson: 0.49}
    - {thickness_m: 6, unit_weight_kn_m3: 19, youngs_modulus_mpa: 350, poisson: 0.45}
  site_piles:
    - {rows: 3, piles_per_row: 4, diameter_mm: 800, thickness_mm: 12}
    - {piles_per_row: 4, diameter_mm: 800, thickness_mm: 14, batter_deg: 10}
  site_spacing_m: [2.4, 2.4, 2]
  site_footing: {width_m: 9, length_m: 9, embedment_m: 2, mass_t: 400}
  site_pier: {area_m2: 8, inertia_m4: 2.7, youngs_modulus_gpa: 25, unit_weight_kn_m3: 24.5}
  study_angles_deg: [10]
  study_soil_moduli_mpa: [20]
