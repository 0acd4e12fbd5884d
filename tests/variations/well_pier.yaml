- deck_weight_tf: 600
  pier_weight_tf: 300
  well_weight_tf: 1400
  height_m: 16
  depth_m: 11
  width_m: 7
  base_modulus_kgf_cm3: 4
  seismic_coefficient: 0.15
  dynamic_factor: 1.5
  log_decrement: 0.3
  records: [sylmar-1994-360]
  bridge_height_factors: [1, 0.5]
  bridge_ground_factors: [1, 3]
  girder_stiffness_tf_cm: 2000
  abutment_stiffness_tf_cm: [300, 0]
  chart_pier_ratios: [0.3, 2]
