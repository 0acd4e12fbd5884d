# Every word of the calculation sheet. The engine's own sentences are in pierlib/berth/texts.yaml.
# The Japanese is in pierlib/locale/ja.po: after a change, run `make messages`.

heading:
  pier: The pier
  inputs: Inputs as given
  defaults: Assumed where the input is empty
  model: "Sections, soils and waves as analysed"
  checks: All checks
  working: "Each check, worked out"
  deck: Forces in the beams and the pile heads
  pushover: Pushover
  shaking: Response to the earthquakes
  margins: Bounds and margins
  balance: Balance checks
  method: Method and limits
  analysis: Analysis
  left_out: What is left out
  sources: Sources
  notes: Notes
  warnings: Warnings
  doubts: Open doubts
  accepted: Doubts that the engineer has accepted

verdict:
  OK: OK
  NG: NG
  UNPROVEN: UNPROVEN
  unchecked: Not checked

sign:
  author: Prepared by
  checker: Checked by
  approver: Approved by
  name: Signature
  date: Date

fact:
  berth: Berth
  author: Author
  date: Date
  year: Year of the check
  revision: Revision
  file: Input file
  checksum: Its SHA-256

word:
  answer: Answer.
  fact: "{item}: {value}"
  gap: " · "
  table: "Table {number}. {caption}"
  figure: "Figure {number}. {caption}"
  falls: Falls over
  condition: ratio ≤ 1
  pile: "pile {name}"
  beams_x: Beams across the berth
  beams_y: Beams along the berth
  level: "level {level} m"
  time: " at {time:.2f} s"
  zone: "corrosion of the {zone}"
  over_ground: "{case}, above ground"
  in_ground: "{case}, in the ground"
  at_piles: At piles
  toward: "Toward {way}"
  given: Given
  sliding_block: Sliding block
  springs: "Springs × {factor:g}"
  stays_ok: Passes
  stays_ng: Fails
  turns_ok: Turns to fail
  turns_ng: Turns to pass
  all_cases: All combinations
  open: "Open: {names}."
  accepted: "Accepted: {names}."
  variant: "{wave} ({variant})"
  shear_zone: "shear zone {thickness:.3g} m"
  damping: "damping {ratio:g}"
  unknown: Not known
  failed: No solution
  already: Already
  rough: Rough (strain past the method's range)
  liquefied: liquefied
  virtual_ground: virtual surface
  liquefied_at: "Liquefied, k = {coefficient:.2f}"
  as_given: As given
  to_compare: For comparison
  slip: "slip {depth:.1f} m deep"
  circle: Circle
  wedge: Wedge
  flows: Flow slide
  inland: Inland
  equivalent-linear: Equivalent-linear
  nonlinear: Nonlinear
  shaft: Shaft
  at_toe: Toe

# At which the forces at a head are given.
instant:
  moment: Greatest M
  shear: Greatest V
  compression: Greatest N
  tension: Least N

# Why soil has no F_L.
exempt:
  dry: dry soil
  rubble: rubble
  improved: improved ground
  plastic: plastic clay
  cohesive: clay with a cohesion

prose:
  invented: This pier is an invented example. None of its values was measured.
  records: The workbook's level-2 waves were replaced by others for this run. The table of waves lists those that were used.
  quick: Quick run.
  no_bounds: Softer and stiffer soil springs were tried only before giving an OK, and are not listed.
  no_margins: The margins against stronger waves and further corrosion were not sought.
  nothing_to_scale: There is no wave to scale and no further corrosion, so there are no margins.
  ok: "Every check passes in every combination ({count} of {count}), and no doubt arose."
  ok_accepted: "Every check passes in every combination ({count} of {count}). This OK rests on the accepted doubts below."
  unproven: "No check fails, but doubts remain in {unproven} of {count} combinations, so this is not an OK."
  ng: "A check fails in {ng} of {count} combinations."
  also_unproven: "Doubts remain in {unproven} more."
  doubt: A doubt is something outside the method, or missing from the input, that could turn the result. Settle it as stated, or accept it with your reason on the sheet “Accepted doubts”.
  stress_rule: ρ is from table 2.3 of Yamamoto et al. (1970), and eq. 10 from Ohya et al. (2017).
  buckling_rule: The greatest compression alone, since the law of level 2 lets a pile carry any. ρ is from table 2.3 of Yamamoto et al. (1970).
  embedment_rule: Under 2/β is NG, and under 3/β is a doubt. Yamamoto et al. (1970), section 2.1 (7).
  flow_rule: F is the least factor of safety without shaking, by Bishop (1955) and Spencer (1967), second-hand.
  resistance_rule: The terms of R are in the table of resistances from the log. The relations are second-hand and unconfirmed.
  virtual_length: ℓ counts from the virtual ground surface.
  sway_datum: It is measured from the level seabed, so it includes the slope's movement.
  worst: "The largest ratio is {ratio}, for {check} in “{case}”."
  worst_falls: "The pier falls over in “{case}”, or an axial force alone yields a pile."
  ratio: A ratio is the demand over its limit, so a value above 1 is NG.
  nowhere: At level 2, a pile may reach its limit curvature nowhere.
  not_in_ground: At level 2, a pile may reach its limit curvature above the ground, but not in it.
  not_twice: At level 2, a pile may reach its limit curvature at one place, but not at two.
  bounds: "“Soil bounds” says whether the checks pass with soil springs of {low:g} and {high:g} times the estimate."
  scale: “Wave scale” is the multiple of a wave at which a limit is first reached.
  year: “NG from” is the year in which corrosion makes a check fail.
  open_ended: “>” means that the search ended there, with every check still OK.
  limits: This sheet does not check compliance with a design standard. Its verdicts do not cover what is marked “Not checked”.
  translation: The Japanese text was written by an AI model, and no specialist has reviewed it.
  pier: "Piles: {piles}. Earthquakes act along x and along y in turn. Compare these drawings with your own before you use the results."
  some_bents: "There are {count} kinds of bent. {shown} are drawn, starting with those that govern a check."
  inputs: These are the values that were read, in the units of the input. Empty columns are left out.
  checks: The file results.xlsx also holds each pile's axial forces, moments and envelopes.
  working: Each line uses the numbers printed above it, so a calculator gives the same result. Forces, curvatures and sways come from the frame analysis. Compression is positive.
  equations: Equation and table numbers are those of Ohya et al. (2017).
  fell: The pier falls over, so this combination is NG whatever its ratios. The numbers for a fall are those reached by then.
  too_thin: The formula gives a ductility of 1 or less here, so the limit is first yield.
  no_pull: "Pull-out: no pile that has a pull-out resistance is pulled, so the ratio is 0. OK."
  mismatch: "{case}, {check}: the worked formulas give {found}, but the analysis gives {ratio}. The verdict uses the analysis. Please report this fault."
  pushover: "The whole block is pushed slowly each way, and is free to turn, under the vertical loads of “{case}”. This shows the order in which the piles yield. No verdict uses it. The ground stays still here, so the hinges can differ from those of an earthquake."
  pushover_fell: "Toward {way}, the pier falls over at a sway of {sway:.1f} cm."
  no_hinges: No pile yields within this sway.
  deck: The file results.xlsx holds these for each combination, with the envelopes point by point. The forces have no factor other than those on the loads.
  deck_fell: A combination in which the pier falls over is left out here.
  at_joints: The force is that at the centre of the joint, or within the span, and is not reduced to a face.

criterion:
  nowhere: The limit may be reached nowhere, so this is the worst of all places.
  not_in_ground: The limit may not be reached in the ground, so this is the worst place there.
  not_twice: "The limit may not be reached at two places in one pile, so this is the pile's second place. Its first, at {level}, has the ratio {ratio}."

quantity:
  built_diameter: Diameter as built
  built_wall: Wall as built
  loss: Corrosion loss
  later_loss: "Loss: survey + rate×years"
  diameter: Corroded diameter
  wall: Corroded wall
  area: Area
  inertia: Second moment of area
  modulus: Section modulus
  radius: Radius of gyration
  yield_stress: Yield stress
  youngs_modulus: Young's modulus
  axial_force: Axial force
  moment: Bending moment
  force: Force
  strength: Strength as given
  slip: Greatest slip
  stress: Stress
  factor: Factor
  ratio: Ratio
  bearing_force: Greatest compression
  bearing_resistance: Bearing resistance
  pullout_force: Greatest pull
  pullout_resistance: Pull-out resistance
  given_resistance: Resistance as given
  kept_share: Share left after liquefaction
  skin: Skin friction
  toe_count: N at the toe
  toe_cohesion: Cohesion at the toe
  toe_area: Area of the toe's circle
  plug_ratio: Plug ratio
  toe_reduction: Reduction at the toe
  toe_resistance: Resistance of the toe
  pile_weight: Weight of the pile
  safety_factor: Factor of safety
  peak_sway: Peak sway
  residual_sway: Residual sway
  sway_limit: Limit
  subgrade_modulus: Subgrade modulus
  mean_modulus: Mean modulus down to 1/β
  ground_diameter: Diameter at the ground
  ground_wall: Wall at the ground
  ground_inertia: Second moment at the ground
  beta: Characteristic value
  free_length: Free length
  batter: Batter
  length: Length to the fixed point
  circular_fit: "Fit, stays circular (table 4.3)"
  oval_fit: "Fit, may flatten (table 4.3)"
  ductility: Ductility (eq. 18)
  no_ductility: "Ductility (eq. 18), at least 1"
  reduced_stress: Reduced yield stress (eq. 10)
  unreduced_stress: "Yield stress, not reduced in tension"
  yield_force: Yield axial force
  yield_curvature: Yield curvature under N
  limit_curvature: Limit curvature
  hinge_length: Hinge length
  curvature: "Curvature, mean over that length"
  static_length: "Length to the fixed point, as analysed"
  longest: Longest length of all piles
  edge_slenderness: ℓ/r at the edge of the study
  edge_wall: t/D at the edge of the study
  circular_bound: "Fit if it stayed circular, which is less"
  falling_fit: "Ductility, none where a < 0"
  held: "Not reduced, below the fixed point"
  pulled: "Not reduced, in tension"
  pile_stiffness: "Piles at the joint (ΣEI/ℓ, stiffest section)"
  group_stiffness: "All piles of the block (ΣEI/ℓ, stiffest section)"
  group_springs: "Axial springs against tilting about the weaker axis (Σk·d²/6, with k of shaft and toe in series)"
  beams_along: Beams along y (ΣEI/span)
  beams_across: Beams along x (ΣEI/span)
  length_factor: Buckling length over ℓ
  slenderness: Slenderness
  slender: Reduction for slenderness
  embedment: Length in the ground
  full_embedment: Full embedment
  least_embedment: Least embedment

table:
  verdicts: Verdicts
  doubts: Doubts
  files: The files that were read.
  coefficients: Seismic coefficients. The horizontal load is the coefficient times the vertical one, and acts each way in turn. The period is that of the main mode in that direction.
  trials: Trials of what the input or the model leaves open. A ratio above 1 here is a doubt. A combination that is NG has none.
  pile-types: "Types of pile. ℓ = (h + 1/β)/cos θ is the length to the virtual fixed point, for the free length h and the batter θ. The embedment L and its 3/β count from any virtual ground surface."
  sections: Sections after corrosion.
  soils: "Soil values: unit weight γ, shear velocity V_s, plasticity index I_p, cohesion c, friction angle φ and subgrade modulus k_h. The last column names those that were not given."
  classing: "How each layer of the log {name} was classed, and where its blow count N comes from."
  soil-relations: Relations for the soil values that were estimated.
  waves: "Waves, after any scaling."
  liquefaction: "Liquefaction within 20 m of each log's top, by the road-bridge method (Japan Road Association, second-hand), which is not that of the port standard. Soil liquefies where F_L is 1 or less. P_L sums that over the depth, and D_E multiplies the springs. For F_L up to 1/3, 2/3 and 1, D_E is 0, 1/3 and 2/3 down to 10 m (1/6, 2/3 and 1 if R is over 0.3), and 1/3, 2/3 and 1 below. A name in square brackets is a pile, with the log cut at its seabed; the lower D_E of the two is used. k is the surface's peak over g. Unless the wave is given at the seabed, it is 1.5 times the larger of the computed and the input peak, because computed peaks run low."
  factors: "F_L = R/L in the log {name}, where it is lowest. L = (1 − 0.015 x) k σ_v/σ′_v at the depth x, and N_1 = 170 N/(σ′_v + 70). N_a = c (N_1 + 2.47) − 2.47, where c is 1 for F_c under 10 %, (F_c + 20)/30 under 40 %, and else (F_c − 16)/12. R is 0.0882 √((0.85 N_a + 2.1)/1.7) for N_a under 14, and else 0.0882 √(N_a/1.7) + 1.6 × 10⁻⁶ (N_a − 14)^4.5. An inland wave multiplies it by 3.3 R + 0.67, kept between 1 and 2. results.xlsx has every log and wave."
  more-factors: "The same in the log {name}."
  all-factors: "F_L = R/L at each level, by the road-bridge method (second-hand)."
  slips: "The slope, by circles (Bishop 1955) and wedges (Spencer 1967), both second-hand, for the worst of the logs. F is the least factor of safety without shaking. A slip starts to move at its yield coefficient, and each one is tried on the piles. A row “For comparison” has another cohesion of the rubble, and no verdict uses it."
  movements: "The ground's lasting movement at each row, in the worst run of each wave that moves it. It is full above the block level, and zero below the slip level."
  resistances: "Resistances from the log, by Japanese port practice as it is commonly quoted (second-hand and unconfirmed). Each is the rule in kPa × the area × any plug ratio and D_E. N counts up to 50, and c up to 100 kPa."
  checks: The governing place of each check.
  piles: "Each pile's largest ratio: of stress, or at level 2 of curvature. At level 2, the criterion decides which places count for the verdict."
  forces: Forces in each pile. Compression is positive.
  envelopes: "Peaks along each pile, in its worst run of each combination."
  beams: "The greatest forces in each span, each with the number of its combination. Hogging puts the top in tension."
  shifts: "The movement of the deck's centre, its turning (anticlockwise as seen from above), and the greatest sway over any pile."
  beam-peaks: The greatest forces in each span and combination, without their signs.
  beam-envelopes: "Envelopes along each span, from its first pile. A moment is positive if it sags."
  heads: "The axial force N, moment M and shear V that act together at each head when its moment is greatest. M and V are resultants of both directions, and compression is positive."
  all-heads: "Forces that act together at each head, in the axes of its pile. M_x and V_x lie in the plane of x, and M_y and V_y in that of y. T is the torque, and compression is positive."
  working: "({number}) {check}: {place}."
  deck-working: "({number}) Beams and pile heads: factor × force / strength, in kN·m or kN."
  first-hinges: The first hinge of each kind. All are in results.xlsx.
  hinges: Hinges in the order in which they form.
  response: "The deck under each wave, in each direction. Sway is the greatest over any pile, and is from the level seabed, so it includes the slope's movement."
  ground: The ground under each wave.
  soil-bounds: Ratios with softer and stiffer soil springs.
  scales: The multiple of the governing wave at which each limit is reached. “>” means that the check still passed where the search ended, and “<” that it still failed.
  years: The year from which corrosion makes each check NG. “>” means that it still passed where the search ended, as did each check that is not listed.
  fragility-fits: The lognormal fits.
  force-balance: Static cases. The loads are summed from the input, and the reactions from the soil and the toes. The error is the worst of the three forces and the three moments.
  energy-balance: "Energy at the end of each wave, in kN·m. The input should equal the sum of the other five."

figure:
  section: Section to scale, in which a lean along the berth does not show. Each pile stands in the layers that give its springs, and its colours are the corrosion zones. Sizes are as built, in mm, and a pile without them is like the one on its left. The deck's outline is only a sketch.
  plan: "Plan, seen from above. An arrow shows where a horizontal load acts, and which way. The deck's outline is only a sketch."
  turning: "The deck turns most, by {rotation:.2f} mrad, in: {source}. Its movement at that instant is drawn {scale:g} times too large."
  no_turning: The deck does not turn.
  perspective: The block in perspective, with the pile that has the largest ratio.
  beam_envelopes: "Envelopes of moment and shear over all combinations, with the beams of each direction drawn over one another. Sagging is positive, and each extreme has the name of its span."
  log: "Boring log, with the blow count N of each layer and any single tests. A label such as 50/10 gives the blows over the penetration in cm."
  factors: "On the right is the factor F_L, for up to four earthquakes. Soil in the shaded band liquefies."
  slips: "The slips that were found, with all piles drawn over one another. The layers are those of the log for the ground's response, in the state that the title names. The dotted line is the water level."
  stresses: Peaks along the governing pile, beside its limits. The shaded part is in the ground.
  curvatures: Peaks along the governing pile. The limit curvature changes with the axial force, and the dashed line is its least value. The ratio uses the limit of each instant. The shaded part is in the ground.
  pushover_along: The same along the berth.
  pushover: Force against sway across the berth, and the places of the hinges with all bents drawn over one another. A pile yields where it reaches the full strength of its M-φ law.
  histories: "Acceleration and sway of the deck's centre in the direction of the shaking, for the worst run of each wave."
  spectrum: Acceleration spectra of the level-1 waves at the seabed.
  ground_response: Peaks in the ground. Displacement is relative to the bedrock.
  fragility: Fragility curve. It shows only the scatter between these waves, and no uncertainty of the soil, the steel or the model.

alt:
  section: "Section through the pier, with its piles, joints, corrosion zones and soil layers."
  spectrum: "Spectral acceleration against period, with a mark at the pier's period."
  log: "The layers of soil by level, beside their blow counts."
  slips: "Section through the slope and the piles, with a line for each slip surface."
  plan: "The piles and the beams in plan, with a mark on the governing pile."
  perspective: "The piles and the deck seen from above and aside, with the governing pile in colour."
  beam_envelopes: The greatest and least moment and shear along the beams.
  pushover_along: "Force against sway along the berth, with a mark for each hinge."
  stresses: "Moment, stress and ratio against level, each beside its limit."
  curvatures: "Moment, curvature and ratio against level, each beside its limit."
  pushover: "Force against sway in both directions, with a mark for each hinge."
  histories: "For each wave, the acceleration of the seabed and the deck, and the deck's sway."
  ground_response: "Peak acceleration, displacement and shear strain of the ground against level."
  fragility: The probability of NG against the wave's peak acceleration.

axis:
  along: "y, along the berth [m]"
  across: "x, across the berth [m]"
  moment: "Bending moment [kN·m]"
  beam_moment: "Moment [kN·m]"
  shear: "Shear [kN]"
  stress: "Factor × stress [MPa]"
  curvature: "Curvature [10⁻³/m]"
  stress_ratio: Ratio of stress
  curvature_ratio: Ratio of curvature
  sway: "Sway [cm]"
  spectrum: Acceleration over g
  force: "Horizontal force [kN]"
  time: "Time [s]"
  acceleration: "Acceleration [gal]"
  peak_acceleration: "Acceleration [gal]"
  ground_displacement: "Displacement [cm]"
  strain: "Shear strain [%]"
  peak_at_bedrock: "Peak acceleration at the bedrock [gal]"
  peak_at_borehole: "Peak acceleration in the borehole [gal]"
  factor: "$F_L$"
  peak_at_seabed: "Peak acceleration at the seabed [gal]"
  probability: Probability of NG

legend:
  springs: Top of the springs
  joint: Joint
  water: Water level
  slip: Slip level
  slips: Slip surfaces
  liquefied: Liquefied soil
  found_slip: "{depth:.1f} m deep, yield coefficient {coefficient:.3f}"
  head: Pile head
  toe: Toe of a batter pile
  beam: Beam
  governing_pile: "Governing pile {name} ({check})"
  governing_beam: Governing beam
  turned: Deck as it turns most
  standing: Pile above the ground
  buried: Pile in the ground
  greatest: Greatest
  least: Least
  strength: Strength
  peak: Peak
  limit: Limit
  resting_limit: Limit under the weight alone
  yield_moment: Yield moment at N = 0
  other_piles: Other piles
  governing: Governing place
  pushover: Pushover
  peak_sway: Peak sway in the earthquakes
  seabed: Seabed
  deck: Deck
  sway_limit: Limit of the peak sway
  coefficient: "Along {way}: {value:.3f} at {period:.2f} s"
  fit: Lognormal fit
  fails_at: A wave first fails
  fails_above: It still passes
  fails_below: It already fails

hinge:
  yield_head: Yield above ground
  yield_ground: Yield in the ground
  limit_head: Limit curvature above ground
  limit_ground: Limit curvature in the ground

csv:
  panel: Panel
  series: Series
  x: Horizontal axis
  y: Vertical axis
  seabed: "Seabed acceleration [gal]"
  deck: "Deck acceleration [gal]"
  sway: "Sway [cm]"

# The sheets of results.xlsx.
tab:
  summary: Summary
  checks: Checks
  piles: Ratios by pile
  forces: Forces by pile
  envelopes: Envelopes
  beams: Beams
  beam_envelopes: Beam envelopes
  heads: Pile heads
  working: Working
  model: As analysed
  ground: "Liquefaction, slope, bearing"
  factors: Liquefaction by depth
  pushover: Hinges
  shaking: Earthquake response
  margins: Margins
  balance: Balance
  input: "Input - {title}"

# A second entry is the format of the column's numbers. Without one, they keep all their digits.
column:
  item: Item
  value: Value
  text: Text
  remarks: Remarks
  case: Combination
  check: Check
  verdict: Verdict
  ratio: Ratio
  pile: Pile
  piles: Piles
  member: Pile or beam
  span: Span
  runs_along: Along
  distance: ["Distance [m]", .2f]
  hogging: ["Hogging [kN·m]", .0f]
  sagging: ["Sagging [kN·m]", .0f]
  shear: ["Shear [kN]", .0f]
  torque: ["Torque [kN·m]", .0f]
  hogging_case: Hogging in
  sagging_case: Sagging in
  shear_case: Shear in
  hogging_strength: ["Hogging strength [kN·m]", .0f]
  sagging_strength: ["Sagging strength [kN·m]", .0f]
  shear_strength: ["Shear strength [kN]", .0f]
  max_moment: ["Greatest moment [kN·m]", .1f]
  min_moment: ["Least moment [kN·m]", .1f]
  max_shear: ["Greatest shear [kN]", .1f]
  min_shear: ["Least shear [kN]", .1f]
  instant: Instant
  head_n: ["N [kN]", .1f]
  head_m: ["M [kN·m]", .1f]
  head_v: ["V [kN]", .1f]
  head_mx: ["M_x [kN·m]", .1f]
  head_my: ["M_y [kN·m]", .1f]
  head_vx: ["V_x [kN]", .1f]
  head_vy: ["V_y [kN]", .1f]
  head_t: ["T [kN·m]", .1f]
  shift_x: ["Along x [cm]", .2f]
  shift_y: ["Along y [cm]", .2f]
  rotation: ["Turning [mrad]", .2f]
  slip: ["Pile slip [cm]", .2f]
  place: Place
  level: ["Level [m]", .2f]
  wave: Wave
  action: Wave or direction
  doubts: Doubts
  doubt: Doubt
  cause: Cause
  remedy: What would settle it
  reason: Accepted because
  change: Change
  file: File
  checksum: SHA-256
  damping: Damping
  origin: From
  coefficient: [Coefficient, .4f]
  embedment: ["L [m]", .2f]
  full_embedment: ["3/β [m]", .2f]
  time: ["Time [s]", .2f]
  bounds: Soil bounds
  scale: Wave scale
  year: NG from
  quantity: Quantity
  formula: Formula
  numbers: With its numbers
  result: Result
  unit: Unit
  type: Type
  seabed: ["Seabed [m]", .2f]
  toe: ["Toe [m]", .2f]
  free_length: ["h [m]", .2f]
  mean_modulus: ["Mean k_h [kN/m³]", .0f]
  fixed_depth: ["1/β [m]", .2f]
  length: ["ℓ [m]", .2f]
  zone: Zone
  top: ["Top [m]", .2f]
  bottom: ["Bottom [m]", .2f]
  steel: Steel
  yield_stress: ["σ_y [MPa]", .1f]
  loss: ["Loss [mm]", .2f]
  diameter: ["D [mm]", .2f]
  wall: ["t [mm]", .2f]
  diameter_ratio: [D/t, .1f]
  area: ["A [cm²]", .1f]
  modulus: ["Z [cm³]", .0f]
  log: Log
  soil: Soil
  n_value: [N, .3g]
  unit_weight: ["γ [kN/m³]", .1f]
  shear_velocity: ["V_s [m/s]", .0f]
  plasticity: [I_p, .0f]
  cohesion: ["c [kPa]", .1f]
  friction_angle: ["φ [°]", .1f]
  subgrade_modulus: ["k_h [kN/m³]", .0f]
  ks: ["k_s [kN/m^3.5]", .0f]
  kc: ["k_c [kN/m^2.5]", .0f]
  estimated: Not given
  relation: Relation and source
  situation: Level
  at: Given at
  input_peak: ["Peak [gal]", .1f]
  duration: ["Length [s]", .2f]
  step: "Time step [s]"
  least_force: ["Least axial force [kN]", .1f]
  greatest_force: ["Greatest axial force [kN]", .1f]
  head_moment: ["Moment at the head [kN·m]", .1f]
  ground_moment: ["Moment in the ground [kN·m]", .1f]
  deck_sway: ["Greatest sway of the deck [cm]", .2f]
  moment: ["Moment [kN·m]", .1f]
  curvature: ["Curvature [1/m]", .6f]
  stress_ratio: [Ratio of stress, .4f]
  curvature_ratio: [Ratio of curvature, .4f]
  way: Direction
  event: Event
  sway: ["Sway [cm]", .1f]
  force: ["Force [kN]", .0f]
  mass: ["Deck mass [t]", .0f]
  period: ["Period [s]", .2f]
  deck_peak: ["Peak acceleration [gal]", .0f]
  peak_sway: ["Peak sway [cm]", .1f]
  residual_sway: ["Residual sway [cm]", .1f]
  fall_time: ["Falls at [s]", .2f]
  seabed_peak: ["Peak at the seabed [gal]", .0f]
  strain: ["Largest strain [%]", .3f]
  ground_period: ["Period [s]", .2f]
  slope_movement: ["Slope movement [cm]", .1f]
  movement_from: Source of the slope's movement
  method: Site response
  cause_of: Earthquake
  surface_coefficient: [k, .3f]
  motion_type: Type of earthquake
  least_factor: [Least F_L, .2f]
  potential: [P_L, .1f]
  least_reduction: [Least D_E, .2f]
  liquefied_top: ["Liquefies from [m]", .2f]
  liquefied_bottom: ["Down to [m]", .2f]
  exempt: Left out
  fines: ["F_c [%]", .0f]
  total_stress: ["σ_v [kPa]", .1f]
  effective_stress: ["σ′_v [kPa]", .1f]
  normalised_count: [N_1, .1f]
  strength_ratio: [R, .3f]
  demand_ratio: [L, .3f]
  factor: [F_L, .2f]
  reduction: [D_E, .2f]
  residual_ratio: ["S_r/σ′_v", .3f]
  state: Ground
  rubble_cohesion: ["Rubble cohesion [kPa]", .1f]
  safety_factor: [F, .2f]
  shape: Slip
  slip_depth: ["Depth [m]", .1f]
  lowest: ["Lowest level [m]", .2f]
  yield_coefficient: [Yield coefficient, .3f]
  slip_level: ["Slip level [m]", .2f]
  block_level: ["Block level [m]", .2f]
  part: Part
  rule: Rule
  bearing_area: ["Area [m²]", .3f]
  plug_ratio: Plug ratio
  resistance: ["Resistance [kN]", .1f]
  waves: Waves
  median: ["Median [gal]", .0f]
  dispersion: [Standard deviation of the logarithm, .3f]
  vertical: ["Vertical load [kN]", .1f]
  horizontal: ["Horizontal load [kN]", .1f]
  vertical_reaction: ["Vertical reaction [kN]", .1f]
  load_x: ["Load along x [kN]", .1f]
  reaction_x: ["Reaction along x [kN]", .1f]
  load_y: ["Load along y [kN]", .1f]
  reaction_y: ["Reaction along y [kN]", .1f]
  error: ["Error [%]", .3f]
  input_energy: [Input, .2f]
  kinetic_energy: [Kinetic, .2f]
  damping_energy: [Damping, .2f]
  structure_energy: [Piles and deck, .2f]
  soil_energy: [Soil, .2f]
  gravity_energy: [Gravity, .2f]

source:
  ohya: "Ohya, Shiozaki, Kohama and Kawabata (2017). Proposal of Modeling of Circular Steel Tube for Seismic Performance Evaluation. Report of the Port and Airport Research Institute 56(2)."
  yamamoto: "Yamamoto, Hayashi, Tsuchida, Yamashita and Ogura (1970). Evaluation of Seismic Stability of Trestle Type Pier with Vertical Steel Piles. Report of the Port and Harbour Research Institute 9(1)."
