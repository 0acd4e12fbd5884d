# Every sentence of the pier check. The headings and notes of the workbook are in schema.yaml.
# The Japanese is in pierlib/locale/ja.po: after a change, run `make messages`.

word:
  at: "{place}: {cause}"
  cell: "{place}, {column}"
  line: "{place}, line {line}"
  entry: "{place}, entry {number}"
  key: "{place}, {key}"
  hint: " Did you mean \"{name}\"?"
  for_piles: "{text} ({piles})"
  all_piles: all piles
  all_beams: all beams
  item: Item
  value: Value
  sheet: Sheet
  note: Note
  notes: Notes
  required: Required.
  choices: "One of: {choices}."
  guide: Fill in the sheets that apply, and leave the others empty. Headings may be English or Japanese. A sheet, column or item whose name begins with "#" is not read.
  likewise: "{text} Likewise: {places}."
  more: "{count} more"
  log: "{place}, log \"{name}\""
  collar: "The file says {level:g} m, on a datum that it does not name."
  no_collar: The file gives none.

limit:
  stress: Stress
  bearing: Bearing
  pullout: Pull-out
  curvature: Limit curvature
  buckling: Column buckling
  embedment: Embedment
  flow: Flow slide
  peak_sway: Peak sway
  residual_sway: Residual sway
  slip: Pile slip
  beam_hogging: Beam hogging
  beam_sagging: Beam sagging
  beam_shear: Beam shear
  head_moment: Head bending
  head_shear: Head shear

place:
  head: Head
  above_ground: Above the ground
  ground: In the ground
  toe: Toe
  deck: Deck
  beam: Beam
  slope: Slope

zone:
  splash: splash zone
  tidal: tidal zone
  submerged: submerged zone
  buried: buried zone

source:
  given: Given
  assumed: Assumed
  kh_from_n: "k_h = 0.15 N kgf/cm³: Yamamoto et al. (1970), eq. 2.2"
  vs_sand: "V_s = 80 N^(1/3) m/s, N from 1 to 50: Japan Road Association (2002), second-hand"
  vs_clay: "V_s = 100 N^(1/3) m/s, N from 1 to 25: Japan Road Association (2002), second-hand"
  vs_rubble: "G = 180 MPa × √(σ'm / 98 kPa): the rubble of Ohya et al. (2017), table 6.1"
  c_from_n: "c = 6.25 N kPa: Japanese Geotechnical Society, second-hand; poor for soft clay"
  n_from_c: "N = c / 6.25 kPa: Japanese Geotechnical Society, second-hand; poor for soft clay"
  phi_from_n: "φ = 15° + √(20 N), at most 45°: Ohsaki (1959), second-hand"
  phi_rubble: "φ = 35°: the rubble of Ohya et al. (2017), table 6.1"
  n_zero: "N = 0 is taken as 0.5 for the springs and the strength: assumed"
  vs_zero: "V_s = 50 m/s where N = 0: Japan Road Association (2002), second-hand"

warning:
  fell: "{name}: the pier falls over, or the axial force alone yields a pile. Its ratios are those reached by then, and at least 1."
  strained_margin: "{name}: the margins from {scale:.2f} times upward are rough, because the ground's shear strain passes the range of its analysis there."
  flows: "{name}: the slope cannot stand even without shaking. That is a flow slide: it has no distance, and the piles' ratios leave it out. Check the soil's strength and the rubble's cohesion. If liquefaction causes it, an effective-stress analysis or ground improvement is needed."
  unplaced: "{name}: do not read the ratio {own:.2f} as a margin. Where the loads whose place is not given stand worst, it is {ratio:.2f}."
  shielded: "{name}: do not read the ratio {own:.2f} as a margin, because it hangs on how loose the soil is. A trial gives {ratio:.2f}: {change}."
  fails_liquefied: "{name}: the check that governs fails once the ground has liquefied. Accepting the doubt does not change that. Give the measured fines and plasticity index, and mark any improved layer on the boring sheet."
  plug_without_log: "The plug ratio is not used for a pile without a boring log, or with its own PHRI constant."
  buckled: "{name}: pile {pile} reaches {share:.2f} times its limit curvature at a place that the criterion allows. It buckles there, and will need repair."
  no_pushover: "A pushover found no solution and is not shown: {cause}"
  idle_acceptance: "The doubt \"{name}\" is accepted in the input, but did not arise."
  would_slip: "{name}: a pile passes its resistance. If the piles may slip, pile {pile} slips by {slip:.1f} cm in that run. To judge the pier by its slip, give a limit on the criteria sheet."
  falls_by_slip: "{name}: a pile passes its resistance. If the piles may slip, the pier falls over."
  unused: "\"{item}\" is given, but nothing in this pier uses it."
  unused_load: "The load \"{name}\" is in no combination."
  off_slope: "Pile {pile}: its seabed at {seabed:g} m is used, but the slope is at {slope:.2f} m there."
  high_log: "The log \"{name}\" starts at {top:g} m, above the highest seabed at {level:g} m. Check that it gives levels, from the datum of the piles."
  alike: "\"{name}\" and \"{other}\" differ only in case, width or spaces, but are two rows and count as two."

unchecked:
  static: Static loads
  level1: Level-1 earthquake
  level2: Level-2 earthquake
  load: "The load “{name}”"
  deck: "Deck, head connections and joints"
  cap: The cap and the joints
  slab: "Slab, overhangs, beam torsion and joints"
  along: Ship forces along the berth
  slope: Stability of the slope
  wall: "Any retaining wall, and the slope against a required factor of safety"

# Why a doubt arose.
cause:
  in_trial: "{change}: {cause}"
  trial_fails: "{change}: the ratio becomes {ratio:.2f} ({check})."
  trial_falls: "{change}: the pier falls over."
  trial_failed: "{change}: the analysis gave no result."
  no_solution: "{name}: one of its runs did not converge: {cause}"
  balance: "The balance of forces or energy is out by {percent:.1f} %."
  torn: "The pull alone yields the steel, which the model does not follow ({piles})."
  embedment: "The embedment is under 3/β, down to {least:.2f}/β ({piles})."
  close: "In the ground, piles come within {least:.1f} diameters of each other. Under {limit:g} they share their soil, which the springs leave out ({piles})."
  no_bearing: "Bearing is not checked, because no resistance is given ({piles})."
  short_log: "The log ends less than 2 diameters under the toes, so weaker soil may lie there. Give the soil below it ({piles})."
  pulled: "A pull of up to {force:.0f} kN is not checked, because no pull-out resistance is given ({piles})."
  factor: "No factor is given ({check}). With the usual {factor:g}, the ratio is {ratio:.2f}."
  thin_stress: "D/t reaches {ratio:.0f}, and such a wall may buckle under the stress found ({piles})."
  thin_hinge: "A wall with D/t = {value:.0f} is too thin for the formula, and may buckle under the stress found. The model lets it keep its strength ({piles})."
  past_buckling: "A hinge reaches {value:.2f} times its limit curvature. The model keeps its strength, which a real pile loses past about 2 ({piles})."
  wide: "A wall with D/t = {value:.0f} yields or nearly does. Ohya et al. (2017) studied D/t up to 100 ({piles})."
  slender: "A pile with l/r = {value:.1f} yields. Ohya et al. (2017) studied l/r up to 64.1 ({piles})."
  heavy: "A pile yields under N/Ny = {value:.2f}. Past 0.45, our shell analyses fall well short of the formula's strength ({piles})."
  strong: "Steel of {value:.0f} MPa comes near its limit. The formula was fitted to 235 MPa, and stronger steel buckles at a lower ductility ({piles})."
  once_liquefied: "Once the ground has liquefied: {cause}"
  flow_under: "Soil between the levels {top:.1f} and {bottom:.1f} m liquefies, and the seabed slopes. It may flow against the piles, by more than a sliding block shows."
  flow_behind: "Soil between the levels {top:.1f} and {bottom:.1f} m liquefies, and the pier is not stated to be {reach:g} m or more from the shore. The ground behind it may flow against the piles."
  crust: "Soil between the levels {top:.1f} and {bottom:.1f} m liquefies under other soil. That cover may swing or drift on it and drag the piles."
  liquefied_toe: "Soil liquefies at or under the toes, so the piles may settle ({piles})."
  no_count: "The soil between the levels {top:.1f} and {bottom:.1f} m has no N value, so it cannot be shown not to liquefy."
  strain_equivalent_linear: "{name}: the ground's shear strain reaches {percent:.2g} % near {level:.1f} m. The equivalent-linear method holds to about 1 %, and the nonlinear one takes no wave at the seabed."
  strain_nonlinear: "{name}: the ground's shear strain reaches {percent:.2g} % near {level:.1f} m. The nonlinear method holds to about 5 %, past which the soil fails."
  still_slope: "The slope is taken not to move ({names}). It has neither a movement nor a yield coefficient, and its stability cannot be found: {cause}"
  slope_without_log: there is no boring log.
  under_toes: "The slide passes under the toes, so the piles ride on it and may settle ({piles})."
  own_flow: "Your own values describe the slope, but by the logs it cannot stand even without shaking: F = {factor:.2f}. Check the soil's strength and the rubble's cohesion."
  many_places: "The loads that have no x, y or level could stand in too many ways to try them all."
  diagonal: "Beams run at about 45°, so it is not clear whether the rigidity across or along the berth is theirs ({spans})."
  toppling: "Weights stand high above a deck that tilts easily. They move sideways with it, which the analysis leaves out, and that could turn a check."
  seepage: "The water in the log \"{name}\" stands {head:.1f} m above the sea. The slope's stability leaves out that pressure, which can lower it greatly."
  no_groundwater: "The slope's soil rises above the sea, and no log gives the level of the water in it."
  unanalysed: "The slope's stability cannot be found from the logs: {cause}"
  steeper_seabed: "Between two piles the seabed falls {fall:.1f} m more than the slope that is described. Check both."
  seabed_flow: "No slope is described, but by the logs the seabed between the piles cannot stand even without shaking: F = {factor:.2f}."
  offset: "{name}: the seabed's motion swings about {offset:.3g} gal, not about zero, which changes the slide. The longer slide is taken."
  static_slope: "The slope is not shown to stay still, and a seismic coefficient cannot follow its movement. That needs a level-1 combination, or a yield coefficient that the shaking does not reach."
  beam_layout: "The heads stand in no rows along x and y, so these beams are a guess: {spans}."
  past_beams: "The piles' axial loads bypass the beams, so the beams are checked without that weight. Give it as a load of the kind \"deck\"."
  on_bents: "These loads have no y, so they stand on the bents, and the beams along the berth are checked without them: {names}."
  twisted: "The deck's turning twists the piles enough to turn their check, which counts no torque ({piles})."
  off_plane: "The loads act off the plane of the only bent. Their moment of {moment:.0f} kN·m is left out."
  no_slope: "The seabed slopes, but no slope is described, so it is taken not to move ({names})."
  # The causes of the doubts that the input alone raises.
  zone_above: "These zones lie above the pile heads, so their loss is not used, although it is greater than that below: {zones}."
  no_rate: "The check is for {year}, but these zones have no corrosion rate or survey year, so their loss does not grow: {zones}."
  no_corrosion: "The pier is from {built}, but some piles have no corrosion, so their walls are as built."
  idle_year: "The year of the check, {year}, has no effect, because nothing says when a loss was measured or how fast it grows."

# What a trial changes.
change:
  springs: "Soil springs × {factor:g}"
  soft_toe: Toe springs as soft as the pile itself
  buried_loss: The buried zone corroded like the one above it
  logged_modulus: "1/β from the boring log, in place of the pile's own N or kh"
  weak_above_log: The soil above the top of the log taken as N = 3
  sunk: "Springs of N = 0.5 in the clay where the sampler sank, since it has no kh"
  capped: "Every N over 50 taken as 50"
  rival_log: "The log {name} at the piles that are about as near to it, since they name no log"
  higher_slide: "The slope sliding under a motion {value:g} times as strong, since computed peaks run low"
  endless: "The slips that reach the end of the searched ground taken as endless"
  deeper: "The log's last layer, which is soft, going on for {depth:g} m down to the bedrock"
  today: "Corrosion carried on to this year, {year}"
  whole_deck: The deck's whole weight in place of a share of it
  deep_slip: "The slide reaching {reach:.1f} m beyond the toe, since it passes below it"
  fill: "A load of {load:.0f} kPa behind the crest, as of fill up to the pile heads"
  higher_peak: "F_L for a surface peak {value:g} times as high"
  partly: "The ground only partly liquefied, with D_E of 1/3 or more"
  dense: "The soil that liquefies taken as denser, with N = {value:g}, since loose soil can shield a pier"
  stronger: "The soil {value:g} times as strong in the nonlinear site response"
  linear: "The equivalent-linear site response, although it is past its range"
  no_beam: "No beam along the berth, so a buckling length of 2 l"
  virtual: The slope's virtual ground surface
  placed: "The loads whose place is not given: {places}"
  raised: those with no level raised above the heads
  spread: weights with no y spread evenly between the end bents
  surface: "The ground shaken with its surface at {level:g} m"
  soft_below: "The soft clay in which a log ends going on for {depth:g} m under the slope"
  low_water: "The water at {level:.1f} m, since no water level is given"
  near_border: "The bearing of a toe 0.5 m higher or lower, or of weaker soil under the piles"
  soft_beams: "Beams along the berth a tenth as stiff as those across it, and a buckling length of 2 l"
  stiff_beams: "Beams along the berth ten times as stiff as those across it"
  no_torsion: Beams that do not resist twisting
  cap: "The deck as a rigid cap, since its slab may hold the heads better than these beams"
  oblique: "The earthquake turned by {angle:g}° from the axes"
  bouncing: "The deck's masses with vertical inertia too, so that the deck can bounce and rock on its piles"
  one_bent: "The earthquake along the berth, on this bent alone and with no beam in that direction"
  grip: "Piles that slip only at {factor:g} times their resistance, since slipping shields the steel and the deck"
  own_ground: "The ground deforming like that of pile {name}, since there is no log"
  other_log: "The ground moving as at the log {name}"
  bedrock: "Bedrock of {velocity:g} m/s"
  damping: "Damping of {ratio:g}, since yielding already spends energy"
  longest: "The longest l, {length:.1f} m, for all piles"
  leaning: "The P-Δ effect added, since l/r is past the range of the formula"

# What would settle each doubt. The engineer may also accept it, with a reason.
remedy:
  liquefaction: "Give each layer's N, fines and plasticity index, any improved ground, and the distance to the shore. If the doubt remains, an effective-stress analysis or ground improvement is needed."
  ground_strain: "Measure the shear velocity and the strength, and give the wave at the bedrock. If the doubt remains, an effective-stress analysis of the ground and the piles is needed."
  ground_motion: "Give a boring log that reaches the bedrock, the log for the ground's response, and the bedrock's shear velocity."
  slope: "Give a boring log and the water level, and on the slope sheet the ground surface and the load behind the crest. Or give your own slip level with a yield coefficient or a movement, which may be 0. For a slip below the toe, show where it comes out."
  soil_bounds: "Narrow the springs' range with a load test or a test in the borehole."
  embedment: "Confirm the toe levels and the subgrade modulus, and show by a study of short piles that the toes hold."
  close_piles: "Check the positions, and study these piles as a group."
  bearing: "Give the bearing resistance, or a boring log and the plug ratio. If the toe is near weaker soil, confirm its bearing by the driving record or a load test."
  pullout: "Give the pull-out resistance, or a boring log and the plug ratio."
  factors: Give the bearing and pull-out factors of your standard.
  toe_spring: Give the toe spring.
  slip: "Find the piles' real resistance by a load test, or show that the pier stands if they do not slip."
  one_bent: "Give every pile of the block, with its y."
  direction: "Strengthen the structure, or show that your standard asks only for the directions x and y."
  beam_layout: "Choose the deck \"listed beams\" and list them on the sheet Beams, or choose a rigid cap. For beams near 45°, turn the axes onto them."
  beam_torsion: "Give the beams' torsional rigidity, or choose a rigid cap if the deck is one."
  load_position: "Give each load its x, its y and its level, and give every bent."
  vertical_inertia: "Strengthen the structure, or show by an analysis with the ground's damping that the deck's vertical vibration is smaller."
  damping: "Use a damping ratio of 0.05 or less, or justify yours."
  buckling_length: "Give every bent, and the deck's rigidity along the berth."
  past_buckling: "Strengthen the pile there, or use an analysis that follows the loss of strength."
  thin_wall: "Measure the wall again, and repair it or check it by a shell analysis."
  formula_range: "Check the strength and limit curvature of that section by a shell analysis, such as shell_capacity."
  length: "Choose the length l on the criteria sheet."
  corrosion: "On the corrosion sheet, give each zone its loss, survey year and rate, and check its levels. A loss or rate may be 0. Give the year of the check too."
  record: "Check the record's file, unit, step and component."
  input: "Check that input against the drawings and the soil report, and complete it."
  analysis: Repeat this case in another program.

method:
  frame: The block is one frame in three dimensions. Its piles bend about both axes, and are fixed in elastic beams that join each head to its neighbours. The deck is rigid in plan, and free to slide and turn. A pile has no weight, its axial force is the same from head to toe, and its toe turns freely.
  cap: The block is one frame in three dimensions. Its piles bend about both axes, and are fixed in a rigid cap that is free to move and turn. A pile has no weight, its axial force is the same from head to toe, and its toe turns freely.
  springs: Soil springs are linear up to a limit pressure (Broms; near the surface of clay, Matlock), or follow the PHRI method where its constant is given. Soil counts as submerged unless its log has a water level, and there is no group effect.
  loads: Each load acts at its own place and level. Between beams it is shared by two crossing strips of slab, and beyond them it acts on the nearest beam through a rigid arm.
  crane: A crane is one rigid body, whose overturning in an earthquake goes to all its rails. If they stand in one line, its overturning about that line bends or twists the beams there.
  deck_forces: The forces in the beams and the heads are those at the level of the heads, and at the centre of each joint. The beams stay elastic at every level of earthquake.
  buckling: The stress check lowers compression for slenderness by table 2.3 of Yamamoto et al. (1970), with a deck that is free to sway both ways. It lowers the yield stress of a thin wall by eq. 10 of Ohya et al. (2017).
  seismic: With a seismic coefficient, each weight of the combination pushes the deck at its own place and level, each way across the berth and each way along it. The piles' own inertia is left out, as in Yamamoto et al. (1970).
  virtual: Static and seismic-coefficient cases, and the embedment, take each pile's ground at the virtual surface, midway between the slope and its toe.
  liquefaction: F_L, P_L and D_E follow the road-bridge method (Japan Road Association 2017, D_E from 2012; both second-hand), not that of the port standard. Fines that are not given are 0 % in sand and 50 % in clay. Clay counts as a silt that can liquefy unless its plasticity index is over 15, or it has a cohesion and is not named as silt.
  liquefied: Where soil liquefies, each case is run before and after, and the worse governs. D_E multiplies the springs and the skin friction, and the buckling length and the embedment follow. The ground's motion stays that of the intact soil. A given resistance keeps the mean D_E of the shaft, by length or by friction, whichever is less; only a plug ratio sets a part of it aside for the toe.
  stability: The slope's stability is found for each boring log, by circles (Bishop 1955) and wedges (Spencer 1967), and the worst is taken. Liquefied soil has the lower residual strength of Olson and Stark (2002) and Idriss and Boulanger (2008). All are second-hand. The piles' support is left out. A slope with a factor of safety of 1 or less is a flow slide, and NG.
  resistance: A resistance that is not given comes from the log, by Japanese port practice as it is commonly quoted (second-hand and unconfirmed). It is ultimate, so the factors of the combinations must supply all safety.
  own_length: The limit curvature uses each pile's own length l to its fixed point.
  longest: The limit curvature uses the longest l for all piles, as in section 6.2 of Ohya et al. (2017).
  static: In a static case the steel is elastic, with the P-Δ effect, and all loads rise together.
  shaking: Each wave acts across the berth and along it in turn, with both signs. Each weight has its own mass at its own level, and the piles and the water have theirs. A wave along the berth takes the slide that bent the piles most across it. Sway is the greatest movement of the deck over any pile.
  ground: The springs' far ends follow the response of one boring log, as level ground. A log that starts above or below all of today's ground is cut or continued to it. The response is equivalent-linear, or nonlinear where that passes a strain of 1 % or does not settle. Sway is relative to the top of that ground, so it includes any movement of the slope.
  level1: Level 1 is a time history with elastic steel and the P-Δ effect.
  level2: Level 2 is a time history with the M-φ law of Ohya et al. (2017), whose strength already allows for P-Δ. A hinge is l/20 long, and at most 1 m. Curvature is a mean over that length, and only the hinge at the head stays circular.
  slip: At level 2 a pile slips along its axis at its resistance over the factor, and its load passes to the others. The check of its slip replaces those of bearing and pull-out.
  slope: On the slope, springs start at each pile's own seabed and are as strong downhill as uphill.
  sliding: A slope movement that is not given comes from Newmark's sliding block, for each sign of the seabed's motion.
  margins: A margin is where a check fails; a doubt can arise sooner. It is sought on the wave, direction and sign that govern, and the others are tried where the first limit is reached. The wave is scaled from 0.05 to 4 times and the ground is analysed again; a given slope movement stays as it is. A flow slide, or too short an embedment in liquefied ground, counts as a failure of every check. The search stops once the ground's strain passes the range of its analysis, or a check has failed in nonlinear ground. Corrosion is followed for up to 100 years. A failure between two trials that pass can be missed.
  no_fragility: "A fragility curve needs {least} or more waves of one level, given at one place, of which 3 or more reach a limit at different peaks."
  no_years: No zone has a corrosion rate, so no year of failure is sought.

left_out:
  standard: This does not check compliance with a design standard. The factors and limits are the user's.
  liquefaction: "This is not an effective-stress analysis. Pore pressure over time, lateral flow and settlement are left out; where they may matter, that is a doubt."
  along: "Vertical shaking, shaking in both directions at once, oblique shaking of a pier in rows, and contact with the next block are left out."
  deck: "The beams and the head connections are checked only against the strengths that are given. The slab, its overhangs, the beams' torsion, the axial force on a head connection, and the joints in the piles are not checked."
  buckling: The loss of strength after local buckling is left out. A hinge past twice its limit curvature is a doubt.
  stress: "Shear stress, the piles' torque unless it could turn a check, and waves, currents and earth pressure on the piles, are left out."
  slope: No retaining wall is checked, and the slope is not checked against a required factor of safety.

# What the reader of a pier says.
error:
  heading: "The pier cannot be checked. Faults in its input: {count}"
  other: "{cause}"
  empty: is empty.
  number: "\"{text}\" is not a number. Convert it to the unit of its heading, and write the number alone, with no thousands separator."
  year: "\"{text}\" is not a year. Write it as 2020, 2020-04-01 or R2."
  level: "\"{text}\" is not a level. Write one number, such as -10.0, from the datum of all the other levels."
  batter: "\"{text}\" is not a batter. Write degrees from the vertical, such as 15 or -15, or a ratio such as 1:4 or -1:4. Write 0 for a vertical pile."
  blow_count: "\"{text}\" is not one number. Write the blows for 30 cm: for 50/20, write 50, or the converted 75."
  percent: "the cell shows {text} %, but this is no percentage. Type the value in the heading's unit, and set the format to General."
  two_marks: "\"{text}\" may be a decimal or have a thousands separator, because {other} has \"{comma}\". Use one decimal mark throughout, and no separator."
  ditto: "{text} repeats a cell only in a table. Type the value."
  stray: "the row holds only \"{text}\". Complete it, or begin it with # if it is a note."
  above_headings: "this row looks like data, but stands above the headings. Move it below them, or begin it with # if it is a note."
  value_elsewhere: is empty but another cell of the row holds a number. Move the number here.
  many_piles: "there are {count} piles, and the limit is {most}. Check one block of the deck at a time."
  unit_beside: "has the unit \"{unit}\" beside it, which is not that of its item. Convert the value, and delete that unit."
  struck_log: "is empty, and the name above it is struck through. Type the name of the log."
  whole: "{text} is not a whole number."
  range: "{text} must be from {low:g} to {high:g}. Check its unit."
  choice: "\"{text}\" must be one of: {choices}."
  both: "cannot be given together with {other}."
  either: "give this or {other}."
  needed_by: "is empty, but {other} needs it."
  others_have: "is empty, though other piles have it."
  repeated: "\"{name}\" is given twice."
  same_as: "must differ from {other}."
  not_below: "must be below {level:g} m. Levels count upward."
  before: "must not be before {year}."
  disagrees: "disagrees with {other}, which gives {value:g}."
  no_sheet: "\"{sheet}\" is missing or empty (in YAML: {name})."
  unknown_sheet: "the sheet \"{name}\" is not recognised.{hint} To keep it unread, begin its name with #."
  unknown_section: "the section \"{name}\" is not recognised.{hint}"
  unknown_column: "the column \"{name}\" is not recognised.{hint} A heading needs its unit, and the values must be in that unit. To keep a column unread, begin its heading with #."
  unknown_item: "the item \"{name}\" is not recognised.{hint}"
  second_sheet: "this is a second \"{sheet}\". Keep one."
  hidden_sheet: "the sheet is hidden. Show it, or delete it."
  no_column: "there is no column \"{column}\"."
  not_a_mapping: "must hold lines of `name: value`."
  not_a_list: "must be a list, with a `-` before each entry."
  not_one_value: must be one value.
  no_head: "is empty, here and on the pile sheet. The other levels need it."
  other_head: "differs from {level:g} m. The model has one level for all pile heads."
  same_place: "pile {name} has the same position and batter."
  overlap: "the pile overlaps pile {name}: their centres are {distance:.3g} m apart."
  no_beams: "must be empty, because a rigid cap has no beams."
  no_such_pile: "there is no pile \"{name}\"."
  no_span: "no beam runs from pile {start} to pile {end}. Beams join each head to its neighbours along x and y."
  bare_piles: "no row of the sheet Beams passes over these piles: {piles}."
  crossing: "two listed beams cross at x = {x:.2f} m, y = {y:.2f} m, where there is no pile. Leave one out."
  no_strength: "the row has no strength."
  wide_bent: "the piles of the bent \"{name}\" stand from y = {low:g} to {high:g} m. A bent is one row of piles along x. Give each row its own name, or delete this column."
  shallow: "the toe must be {least:g} m or more below the seabed at {level:g} m."
  virtual_ground: "must lie between the free length, {low:g} m, and the pile's length, {high:g} m."
  no_joint: "is needed, because the pile has a lower length. Give it on the pile sheet, or for all piles on the sheet \"Structure\"."
  no_wall: "is empty, but the pile has this length or its joint."
  joint_outside: "{level:g} m must lie between {top:g} m and the toe at {toe:g} m."
  thick_wall: must not exceed a quarter of the diameter.
  steel: "must be one of {grades}. For another steel, give {other}."
  corroded_through: "corrosion leaves a wall of {wall:.3g} mm; at least {least:g} mm is needed."
  no_zone: "there is no row for the zone \"{zone}\". Corrosion by zone needs the splash and tidal zones with their bottom levels, and a loss for the submerged zone."
  no_loss: "is empty, and some piles have no loss of their own. Write 0 for none."
  zone_bottom: "must be empty. This zone ends at each pile's soil or toe."
  layer_gap: "must equal the bottom of the layer above, {level:g} m."
  log_position: must be the same as on this log's first row.
  second_file: "a log has one file, on its first row. Give this row a log name of its own."
  needs_file: "is for a log from an XML file. Name the file on the log's first row, or leave this empty."
  no_collar: "is empty. Give the level of the hole's collar on the datum of this workbook. {stated}"
  collar_only: "must be empty below the row of an XML file. To move a boundary, correct the bottom level of the layer above it."
  which_layer: "is empty. Give the number of the file's layer that this row corrects."
  no_such_layer: "there is no such layer: the file has {count}."
  soil_name: "\"{text}\" is not a known soil name. Class it as one of: {choices}."
  log_needs_position: "is empty. With several logs, give each its position, or name each pile's log."
  wrong_soil: "is not used for {soil}. Leave it empty."
  no_count: "must be above 0, or else give {others}."
  no_such_log: "there is no boring log \"{name}\"."
  short_log: "the log \"{name}\" ends at {level:g} m, above the toe."
  log_unused: "would not be used, because this pile has its own PHRI constant."
  soil_unused: "would not be used, because a boring log or a PHRI constant gives the springs."
  no_beta: is needed for the virtual fixed point. kh serves too.
  no_ground: "the pile has no ground. Give a boring log, or an N value and a soil, or a PHRI constant and an N value."
  two_kinds: "the rows of the load \"{name}\" must have one kind."
  plus_in_name: "must not contain +, which joins loads in a combination."
  deck_twice: the piles' axial loads already give the deck's weight. Keep one of the two.
  no_force: "the row has no force. Give a vertical force, a pressure or a horizontal force."
  upward_deck: "must be positive, since forces count downward."
  no_deck: "the deck has no weight. Give a load of the kind \"deck\", or an axial load for each pile."
  off_deck: "lies more than {most:g} m outside the piles, which stand from {low:g} to {high:g} m."
  no_such_load: "there is no load \"{name}\".{hint} Write terms such as Deck + 0.5*Surcharge."
  deck_left_out: "must include \"{name}\", the deck's own weight. If that load no longer acts, delete its row or strike it through."
  not_a_weight: "\"{name}\" has a horizontal or upward force. An earthquake is combined with weights only."
  not_at_level2: is not used at level 2. Leave it empty.
  only_seismic: is used only by the situation "seismic coefficient". Leave it empty.
  no_coefficient: "give this, or else a level-1 wave and {other}."
  no_such_combination: "there is no combination \"{name}\"."
  no_combination: "there is no combination for {level}, so its mass is unknown."
  no_wave: "there is no wave for {level}."
  no_criteria: "is missing or empty, but level 2 needs a criterion."
  bedrock_without_log: a wave at the bedrock needs a boring log.
  borehole_without_log: a wave in a borehole needs a boring log.
  only_level2: "\"inland\" is only for a level-2 wave."
  moves_by_row: "cannot be given, because the pile sheet gives the movement for this level."
  row_differs: "must be the same for all piles with this x."
  tiny: "must be 0, or {least:g} or more."
  dry_slip: "the slip level must be below the pile's seabed at {level:g} m, or the ground at the pile cannot move. Give a level, not a depth."
  no_slip_level: needs a slope with a slip level.
  records_need_a_row: "these replace the level-2 waves, so the pier must have some, all given at one place (bedrock or seabed)."
  long_step: "the time step is {step:g} s, and the limit is {most:g} s."
  odd_peak: "the wave peaks at {peak:.4g} gal. Check its unit and scale."

default:
  value: "{item} is taken as {value:g}."
  factor: "{name}: {item} is taken as 1."
  yield_stress: "{steel} yields at its guaranteed {stress:.1f} MPa."
  same_steel: A lower length with no steel of its own has that of the length above.
  vertical: A pile with no batter is vertical.
  batter_across: "A batter with no direction leans along x, across the berth."
  typical_bent: "The piles have no y, so they are one typical bent, with its loads in its plane. Along the berth it is tried standing alone, with no beam."
  one_row: "The piles stand in one row, so the deck does not hold their heads upright across it. If they are part of a longer block, give all its piles."
  rigidity_y: "The beams along the berth are as stiff as those across it. Beams a tenth as stiff are tried too, and stiffer ones where that could matter."
  no_torsion: The beams do not resist twisting.
  solid_torsion: "Some piles have beams in one direction only, so all beams resist twisting with GJ = {share:g} EI. No resistance and a rigid cap are tried too."
  batter_ratio: "A batter that is given as a ratio is taken as {angle:+.2f}° from the vertical. For the opposite direction, change the ratio's sign."
  rigid_toe: The toe does not settle.
  seabed_from_slope: The seabed level is taken from the slope.
  no_corrosion: "No corrosion is given, so the walls are as built."
  no_buried_loss: No steel is lost in the buried zone.
  no_rate: "The zone \"{zone}\" has no rate, so it corrodes no further."
  rate_from_age: "The zone \"{zone}\" corrodes at its mean rate over the {years} years before the survey."
  nearest_log: "The nearest boring log, {name}, gives the springs."
  log_continued: "The soil starts above the top of the log, so the log's first layer is continued upward."
  log_cut: "The log starts above the seabed, so its part above the seabed is left out."
  collar: "The log \"{name}\" has its collar at {level:g} m, as given. {stated}"
  file_water: "All soil of the log \"{name}\" counts as under water, although its file has water at a depth of {depth:g} m."
  inclined: "The hole of the log \"{name}\" is {angle:g}° from the vertical, as its file says, and its layers are taken as level."
  site_log: "The first boring log, {name}, gives the ground's motion."
  count_for_beta: "The pile's own N value or kh sets 1/β only. The boring log gives the springs."
  phri_ground: "The pile's PHRI constant gives its springs over the whole depth, and its N value or kh sets 1/β."
  phri_over_rubble: The pile's PHRI constant holds in the rubble too.
  uniform_ground: "The pile's N value holds over the whole depth, with the soil's weight and strength estimated as for a boring log."
  own_length: The limit curvature uses each pile's own length l.
  thin_shear_zone: "The slope has no block level, so a slide is tried both spread up to the crest and in a thin shear zone."
  load_centred: "The load \"{name}\" has no y, so the bents share its vertical force equally, and its horizontal force is centred on the block."
  load_midway: "The load \"{name}\" has no x, so its force along the berth is centred on the block."
  load_across: "The load \"{name}\" has no force along the berth."
  load_at_heads: "The load \"{name}\" has no level, so it acts at the pile heads."
  records: "The level-2 waves are replaced by {count} from `records`, unscaled, given at the {at}."
  records_movement: "They take the largest slope movement of the waves that they replace, {movement:g} cm."

# What is allowed, but no pier has. Each is said at a cell, and becomes a doubt.
question:
  set_apart: "this row and those below it are counted, although a note sets them apart. Delete them, or close the gap."
  unusual: "{value:g} is outside the usual {low:g} to {high:g}. Check its unit."
  tangent: "{value:g}° is almost vertical. If it is a slope, write it as a ratio such as 1:4."
  tensile: "this is far above the {stress:.0f} MPa of {steel}. Check that it is not the tensile strength."
  long_span: "this is {span:g} m from the piles before it. Check its unit."
  light_deck: "the deck weighs only {force:.3g} kN a pile. Check its unit: 1 tf is 9.81 kN."
  light_load: "this load is only {force:.3g} kN in all. Check its unit."
  dry: "this is below the lowest seabed at {level:g} m, so no water adds to the mass."
  dry_seabed: "this leaves the seabed at {level:g} m dry, which makes it stronger. Give a level, not a depth, or leave it empty for soil under the sea."
  dry_slip: "this is above the seabed of every pile, at {level:g} m or lower, so no slide on it loads a pile. Give a level, not a depth."
  empty_tests: "the file has tests without a result, which may be where the sampler sank. Give the N of their layers. Their depths in m: {depths}."
  cemented: "sand or rubble with a cohesion over {most:g} kPa is cemented. Check the soil and the unit, or mark the layer as improved."
  depths: "the log starts at 0, but the seabed is as low as {level:g} m, so the top of the log is cut off. If these are depths, write them as levels."
