# An invented berth of the 1980s: one block of 3 × 4 piles on a rubble slope. None of it was measured.
# It leaves nothing to a default that could raise a doubt, so it shows what a plain OK needs.
# berth_example.xlsx holds the same, and is written from this file.
#
#     pierlib run pier_frame -p pier berth_example.yaml --output results

project:
  title: Seismic check of an open pier (invented example)
  berth: Example Port, −10 m berth, block 3
  date: 2026-04-01
  revision: A
  built_year: 1984
  assessment_year: 2026

structure:
  deck_rigidity_kn_m2: 9000000
  deck_rigidity_y_kn_m2: 9000000
  beam_hogging_kn_m: 10000
  beam_sagging_kn_m: 10000
  beam_shear_kn: 5000
  head_moment_kn_m: 10000
  head_shear_kn: 2500
  water_level_m: 1.0
  toe_stiffness_kn_m: 400000
  plug_ratio: 0.5 # With it, the logs give the bearing and pull-out resistance.
  site_log: No.1
  bedrock_velocity_m_s: 400

# `&A` names a pile, and `<<: *A` copies it.
piles:
  - &A
    name: A-1
    x_m: 0 # across the berth, toward the land
    y_m: 0 # along the berth
    diameter_mm: 1200
    thickness_mm: 19
    steel: SKK400
    joint_level_m: -20
    lower_thickness_mm: 14
    head_level_m: 2.5
    seabed_level_m: -10
    toe_level_m: -28
    batter_deg: 0
    log: No.1
    splash_loss_mm: 3.2 # worse in the front row than the corrosion section says
  - &B {<<: *A, name: B-1, x_m: 6, seabed_level_m: -8, splash_loss_mm: null}
  - &C {<<: *B, name: C-1, x_m: 12, seabed_level_m: -6, thickness_mm: 25, log: No.2}
  - {<<: *A, name: A-2, y_m: 6}
  - {<<: *B, name: B-2, y_m: 6}
  - {<<: *C, name: C-2, y_m: 6}
  - {<<: *A, name: A-3, y_m: 12}
  - {<<: *B, name: B-3, y_m: 12}
  - {<<: *C, name: C-3, y_m: 12}
  - {<<: *A, name: A-4, y_m: 18}
  - {<<: *B, name: B-4, y_m: 18}
  - {<<: *C, name: C-4, y_m: 18}

beams: # The rear beam, over the shortest piles, is stronger than the rest.
  - {start: C-1, end: C-4, beam_hogging_kn_m: 12000, beam_sagging_kn_m: 11000}

corrosion:
  - {zone: splash, bottom_level_m: 1.5, loss_mm: 2.5, survey_year: 2020, rate_mm_year: 0.1}
  - {zone: tidal, bottom_level_m: -1.0, loss_mm: 1.8, survey_year: 2020, rate_mm_year: 0.05}
  - {zone: submerged, loss_mm: 1.0, survey_year: 2020, rate_mm_year: 0.02}
  - {zone: buried, loss_mm: 0.5, survey_year: 2020, rate_mm_year: 0.01}

boring:
  - {log: No.1, x_m: -2, y_m: 9, top_level_m: -10, bottom_level_m: -15, soil: clay, n_value: 10, cohesion_kpa: 80, plasticity_index: 40}
  - {log: No.1, bottom_level_m: -21, soil: clay, n_value: 14, cohesion_kpa: 110, plasticity_index: 35}
  - {log: No.1, bottom_level_m: -26, soil: sand, n_value: 38}
  - {log: No.1, bottom_level_m: -31, soil: sand, n_value: 50, shear_velocity_m_s: 320}
  - {log: No.2, x_m: 15, y_m: 9, top_level_m: -7, bottom_level_m: -14, soil: clay, n_value: 11, cohesion_kpa: 85, plasticity_index: 40}
  - {log: No.2, bottom_level_m: -20, soil: clay, n_value: 15, cohesion_kpa: 115, plasticity_index: 35}
  - {log: No.2, bottom_level_m: -25, soil: sand, n_value: 40}
  - {log: No.2, bottom_level_m: -31, soil: sand, n_value: 50}

slope:
  toe_x_m: 0
  toe_level_m: -10
  crest_x_m: 15
  crest_level_m: -5
  ground_surface: virtual
  rubble_thickness_m: 2
  n_value: 5
  cohesion_kpa: 4 # of the rubble. The yield coefficient and the slips are found from the logs.
  surcharge_kpa: 30

loads:
  - {name: Deck, kind: deck, pressure_kpa: 25, x_m: -2, x_end_m: 14, y_m: -3, y_end_m: 21, level_m: 3.3}
  - {name: Surcharge, kind: surcharge, pressure_kpa: 20, x_m: -2, x_end_m: 14, y_m: -3, y_end_m: 21, level_m: 4}
  - {name: Crane, kind: crane, vertical_kn: 1200, x_m: 0, y_m: 6, y_end_m: 12, level_m: 12}
  - {name: Crane, kind: crane, vertical_kn: 800, x_m: 12, y_m: 6, y_end_m: 12, level_m: 12}
  - {name: Berthing, kind: berthing, horizontal_kn: 1200, horizontal_y_kn: 240, x_m: -2, y_m: 3, level_m: 2.5}
  - {name: Mooring, kind: mooring, horizontal_kn: -600, horizontal_y_kn: 350, x_m: -1, y_m: 15, level_m: 4.3}

combinations:
  - {name: In service, situation: static, loads: Deck + Surcharge + Crane, stress_factor: 1.67, bearing_factor: 2.5, pullout_factor: 3}
  - {name: Ship berthing, situation: static, loads: Deck + Surcharge + Crane + Berthing, stress_factor: 1.12, bearing_factor: 1.5, pullout_factor: 2.5}
  - {name: Ship moored, situation: static, loads: Deck + Surcharge + Mooring, stress_factor: 1.67, bearing_factor: 2.5, pullout_factor: 3}
  - {name: Seismic coefficient, situation: seismic coefficient, loads: Deck + 0.5*Surcharge + Crane, stress_factor: 1.12, bearing_factor: 1.5, pullout_factor: 2.5, spectrum_damping_ratio: 0.2}
  - {name: Level 1, situation: level 1, loads: Deck + 0.5*Surcharge + Crane, stress_factor: 1.12, bearing_factor: 1.5, pullout_factor: 2.5}
  - {name: Level 2, situation: level 2, loads: Deck + 0.5*Surcharge + Crane, bearing_factor: 1, pullout_factor: 1}

# Bundled records from California stand in for the waves of a real port.
earthquakes:
  - {name: El Centro NS, level: level 1, path: el-centro-1940-ns, at: bedrock, peak_gal: 70}
  - {name: Corralitos 090, level: level 2, path: corralitos-1989-090, at: bedrock, peak_gal: 250}
  - {name: El Centro 270, level: level 2, path: el-centro-1940-270, at: bedrock, peak_gal: 170}

criteria:
  criterion: not in the ground
  length: the longest for all
  peak_sway_cm: 30
  residual_sway_cm: 15
