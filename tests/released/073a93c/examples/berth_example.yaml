# An invented berth of the 1970s: one block of 4 × 5 piles on a rubble slope. None of it was measured.
# berth_example.xlsx holds the same, and is written from this file.
#
#     pierlib run pier_frame -p pier berth_example.yaml --output results

project:
  title: Seismic check of an open pier (invented example)
  berth: Example Port, −10 m berth, block 3
  date: 2026-04-01
  built_year: 1974
  assessment_year: 2026

structure:
  deck_rigidity_kn_m2: 6000000
  water_level_m: 1.0
  toe_stiffness_kn_m: 200000
  bearing_kn: 5000
  pullout_kn: 2000
  site_log: No.1

# `&A` names a pile, and `<<: *A` copies it. Piles B-3 and C-3 are the batter pair. They stand
# off their bent's line, to pass beside A-3 and D-3, so every pile names its bent.
piles:
  - &A
    name: A-1
    x_m: 0 # across the berth, toward the land
    y_m: 0 # along the berth
    bent: 1
    diameter_mm: 812.8
    thickness_mm: 16
    steel: STK41
    joint_level_m: -18
    lower_thickness_mm: 12
    head_level_m: 2.5
    seabed_level_m: -10
    toe_level_m: -28
    batter_deg: 0
    splash_loss_mm: 3.2 # worse in the front row than the corrosion section says
  - &B {<<: *A, name: B-1, x_m: 5, seabed_level_m: -8, splash_loss_mm: null}
  - &C {<<: *B, name: C-1, x_m: 10, seabed_level_m: -6}
  - &D {<<: *B, name: D-1, x_m: 15, seabed_level_m: -4}
  - {<<: *A, name: A-2, bent: 2, y_m: 5}
  - {<<: *B, name: B-2, bent: 2, y_m: 5}
  - {<<: *C, name: C-2, bent: 2, y_m: 5}
  - {<<: *D, name: D-2, bent: 2, y_m: 5}
  - {<<: *A, name: A-3, bent: 3, y_m: 10}
  - {<<: *B, name: B-3, bent: 3, y_m: 8.8, batter_deg: -15}
  - {<<: *C, name: C-3, bent: 3, y_m: 11.2, batter_deg: 15}
  - {<<: *D, name: D-3, bent: 3, y_m: 10}
  - {<<: *A, name: A-4, bent: 4, y_m: 15}
  - {<<: *B, name: B-4, bent: 4, y_m: 15}
  - {<<: *C, name: C-4, bent: 4, y_m: 15}
  - {<<: *D, name: D-4, bent: 4, y_m: 15}
  - {<<: *A, name: A-5, bent: 5, y_m: 20}
  - {<<: *B, name: B-5, bent: 5, y_m: 20}
  - {<<: *C, name: C-5, bent: 5, y_m: 20}
  - {<<: *D, name: D-5, bent: 5, y_m: 20}

corrosion:
  - {zone: splash, bottom_level_m: 1.5, loss_mm: 2.5, survey_year: 2020, rate_mm_year: 0.1}
  - {zone: tidal, bottom_level_m: -1.0, loss_mm: 1.8, survey_year: 2020, rate_mm_year: 0.05}
  - {zone: submerged, loss_mm: 1.0, survey_year: 2020, rate_mm_year: 0.02}
  - {zone: buried, loss_mm: 0.5, survey_year: 2020, rate_mm_year: 0.01}

boring:
  - {log: No.1, x_m: -2, y_m: 10, top_level_m: -10, bottom_level_m: -14, soil: sand, n_value: 15}
  - {log: No.1, bottom_level_m: -21, soil: clay, n_value: 8, cohesion_kpa: 60, plasticity_index: 40}
  - {log: No.1, bottom_level_m: -26, soil: sand, n_value: 30}
  - {log: No.1, bottom_level_m: -30, soil: sand, n_value: 50, shear_velocity_m_s: 320}
  - {log: No.2, x_m: 17, y_m: 10, top_level_m: -6, bottom_level_m: -13, soil: sand, n_value: 18}
  - {log: No.2, bottom_level_m: -20, soil: clay, n_value: 9, cohesion_kpa: 65, plasticity_index: 40}
  - {log: No.2, bottom_level_m: -25, soil: sand, n_value: 32}
  - {log: No.2, bottom_level_m: -30, soil: sand, n_value: 50}

slope:
  toe_x_m: 0
  toe_level_m: -10
  crest_x_m: 17.5
  crest_level_m: -3
  rubble_thickness_m: 2
  n_value: 5
  slip_level_m: -14
  block_level_m: -8
  yield_coefficient: 0.15

loads:
  - {name: Deck, kind: deck, pressure_kpa: 22, x_m: -2, x_end_m: 17, y_m: -2.5, y_end_m: 22.5, level_m: 3.3}
  - {name: Surcharge, kind: surcharge, pressure_kpa: 20, x_m: -2, x_end_m: 17, y_m: -2.5, y_end_m: 22.5, level_m: 4}
  - {name: Crane, kind: crane, vertical_kn: 1200, x_m: 0, y_m: 5, y_end_m: 15, level_m: 12}
  - {name: Crane, kind: crane, vertical_kn: 800, x_m: 15, y_m: 5, y_end_m: 15, level_m: 12}
  - {name: Berthing, kind: berthing, horizontal_kn: 900, y_m: 2.5, level_m: 2.5}
  - {name: Mooring, kind: mooring, horizontal_kn: -700, y_m: 15, level_m: 4.3}

combinations:
  - {name: In service, situation: static, loads: Deck + Surcharge + Crane, stress_factor: 1.67, bearing_factor: 2.5, pullout_factor: 3}
  - {name: Ship berthing, situation: static, loads: Deck + Surcharge + Crane + Berthing, stress_factor: 1.12, bearing_factor: 1.5, pullout_factor: 2.5}
  - {name: Ship moored, situation: static, loads: Deck + Surcharge + Mooring, stress_factor: 1.67, bearing_factor: 2.5, pullout_factor: 3}
  - {name: Level 1, situation: level 1, loads: Deck + 0.5*Surcharge + Crane, stress_factor: 1.12, bearing_factor: 1.5, pullout_factor: 2.5}
  - {name: Level 2, situation: level 2, loads: Deck + 0.5*Surcharge + Crane}

# Bundled records from California stand in for the waves of a real port.
earthquakes:
  - {name: El Centro NS, level: level 1, path: el-centro-1940-ns, at: bedrock, peak_gal: 60}
  - {name: Corralitos 090, level: level 2, path: corralitos-1989-090, at: bedrock, peak_gal: 280}
  - {name: El Centro 270, level: level 2, path: el-centro-1940-270, at: bedrock, peak_gal: 200, slope_movement_cm: 5}

criteria:
  criterion: not in the ground
  peak_sway_cm: 20
  residual_sway_cm: 10
