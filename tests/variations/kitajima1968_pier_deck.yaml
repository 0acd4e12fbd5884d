# Four unequal spans, and an irregular dolphin under an oblique force.
- bent_force_tf: 60
  free_length_m: [13, 11.5, 10, 8, 6.5]
  diameter_mm: [900, 900, 800, 800, 800]
  thickness_mm: 14
  pile_length_m: 34
  frictionless_length_m: [15, 13, 12, 10, 8]
  pile_support: clay
  subgrade_modulus_kgf_cm3: 1.5
  steel_modulus_kgf_cm2: 2.04e+6
  spans_m: [4.5, 6, 6, 5]
  beam_inertia_m4: [0.12, 0.18, 0.18, 0.12]
  concrete_modulus_kgf_cm2: 2.6e+5
  deck_layout: list
  deck_x_m: [0, 0, 4, 4, 8, 8, 11]
  deck_y_m: [-4, 4, -5, 5, -3, 4, 0]
  deck_fixed_length_m: [16, 16, 14.5, 14.5, 13, 13, 12]
  deck_pile_rigidity_tf_m2: 56000
  impact_force_tf: 80
  impact_direction_deg: 340
  impact_point_m: [-1, -3]
# Springs from load tests, which take the place of pile_support, and a force at the centre of stiffness.
- tested_springs_tf_m: [18000, 19000, 24000]
  deck_fixed_length_m: 14
  deck_pile_rigidity_tf_m2: 40000
  impact_point_m: [5, 0]
