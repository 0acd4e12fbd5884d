- stratum_thickness_m: 15
  ground_period_s: 0.7
  soil_unit_weight_tf_m3: 1.6
  soil_poisson: 0.45
  soil_damping: 0.05
  pile_diameter_mm: 800
  pile_thickness_mm: 12
  pile_modulus_tf_m2: 2.0e+7
  pile_yield_stress_mpa: 315
  pile_tip: pinned
  pile_count: 16
  force_efficiency: 0.35
  ground_efficiency: 0.9
  deck_mass_tf_s2_m: 90
  pier_stiffness_tf_m: 25000
  pier_damping: 0.05
  footing_mass_tf_s2_m: 30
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
  study_soil_moduli_tf_m2: [2000, 20000]
  study_spacing_m: 2.5
  study_depth_m: 15
  study_force_tf: 50
  study_ground_shear: 0.002
  valley_flat_m: 60
  valley_slope_m: 40
