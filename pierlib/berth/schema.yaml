# The sheets of a pier's workbook. A pair is [English, Japanese]; the Japanese is model-written.
# Titles, labels and choices keep both languages here, because they are the file format: the reader knows a user's
# workbook by them, so a translator must not reword them. A note is a message, with its Japanese in pierlib/locale/ja.po.
# The reader, the templates and the tables in docs/pier-workbook*.md all follow this file.
# After a change, run `make messages` and then:  python -m pierlib.berth.workbook
# A key of assessment/pile_columns.py, or a column that is `like` one, has its unit and range from there.

project:
  title: [Project, 概要]
  required: yes
  note: What the calculation sheet is headed with.
  items:
    title: {label: [Title, 件名], required: yes}
    berth: {label: [Berth, 施設名]}
    author: {label: [Author, 作成者]}
    date: {label: [Date, 作成日]}
    revision: {label: [Revision, 版], note: Printed at the top of the sheet.}
    built_year:
      <<: &year {kind: year, range: [1900, 2300]}
      label: [Year built, 建設年]
      note: Gives the corrosion rate of a zone that has none.
    assessment_year:
      <<: *year
      label: [Year of the check, 照査年]
      note: "Corrosion is carried forward to this year. If empty, the year of the latest survey, and the present year is tried too."

structure:
  title: [Structure, 構造条件]
  required: yes
  note: The deck, and values for the whole pier. An item that is also a column of the pile sheet fills that column's empty cells.
  items:
    deck:
      label: [Kind of deck, 上部工の形式]
      choices:
        beams: [beams, 梁]
        listed: [listed beams, 指定した梁]
        cap: [rigid cap, 剛体, 剛な頂版]
      note: "Beams join each head to its neighbours along x and y. Listed beams are the rows of the sheet Beams, and no others. A rigid cap is a solid block, as on a dolphin. If empty, beams."
    deck_rigidity_kn_m2:
      label: [Deck rigidity, 上部工の曲げ剛性]
      unit: kN·m²
      range: [1e3, 1e11]
      note: "EI of one beam along x, across the berth. Needed unless the deck is a rigid cap."
    deck_rigidity_y_kn_m2:
      label: [Deck rigidity along the berth, 上部工の曲げ剛性（法線方向）]
      unit: kN·m²
      range: [1e3, 1e11]
      note: "EI of one beam along y. If empty, that along x, and softer and stiffer beams are tried too."
    deck_torsion_kn_m2:
      label: [Beam torsional rigidity, 梁のねじり剛性]
      unit: kN·m²
      range: [0, 1e11]
      note: "GJ of one beam. If empty, 0. But if some pile has beams in one direction only, 0.4 EI, and 0 is tried too."
    beam_hogging_kn_m: &hogging
      label: [Beam hogging strength, 梁の負曲げ耐力]
      unit: kN·m
      range: [1, 1e7]
      note: "With the top in tension, and without its sign. Where there is none, it is not checked."
    beam_sagging_kn_m: &sagging
      label: [Beam sagging strength, 梁の正曲げ耐力]
      unit: kN·m
      range: [1, 1e7]
      note: "With the bottom in tension. Where there is none, it is not checked."
    beam_shear_kn: &beam_shear
      label: [Beam shear strength, 梁のせん断耐力]
      unit: kN
      range: [1, 1e7]
      note: &no_strength "Where there is none, it is not checked."
    head_moment_kn_m: &head_moment
      label: [Head bending strength, 杭頭結合部の曲げ耐力]
      unit: kN·m
      range: [1, 1e7]
      note: "Of a pile's connection to the deck, in any direction and under its axial force. Where there is none, it is not checked."
    head_shear_kn: &head_shear
      label: [Head shear strength, 杭頭結合部のせん断耐力]
      unit: kN
      range: [1, 1e7]
      note: *no_strength
    water_level_m:
      <<: &level {unit: m, range: [-300, 300]}
      label: [Water level, 水位]
      note: "Below it, water adds to the mass of the piles and holds up a slope, so with a slope give the low water. If empty, the pile heads."
    damping_ratio:
      label: [Damping ratio, 減衰定数]
      range: [0, 0.2]
      note: "Viscous, in the first mode. If empty, 0.02."
    youngs_modulus_gpa:
      label: [Young's modulus, ヤング係数]
      unit: GPa
      range: [150, 250]
      note: "Of the steel. If empty, 200."
    pile_table:
      label: [Pile table, 杭諸元ファイル]
      note: "A CSV or xlsx file to read in place of the pile sheet, such as a table for assess_pier."
    head_level_m: &head
      <<: *level
      label: [Head level, 杭頭標高]
      also: [上部工下端標高]
      note: The underside of the deck. It must be the same for all piles.
    joint_level_m: &joint
      <<: *level
      label: [Joint level, 継手標高]
      also: [upper joint level, 上継手標高]
      note: Where the upper length ends.
    soil: &pile_soil
      label: [Soil, 土質]
      choices: &soils
        sand: [sand, 砂質土, 砂, 砂礫, 礫質土, gravel]
        clay: [clay, 粘性土, 粘土, シルト, silt]
        rubble: [rubble, 捨石, 基礎捨石]
      note: "Only for a pile with neither a boring log nor a PHRI constant: it stands in this one soil."
    toe_stiffness_kn_m: &toe
      label: [Toe spring, 杭先端ばね]
      unit: kN/m
      range: [1e3, 1e9]
      note: "Axial, without the shortening of the pile itself. If empty, the toe does not settle, and a soft one is tried too."
    bearing_kn: &bearing
      label: [Bearing resistance, 押込み抵抗力]
      also: [bearing, 支持力]
      unit: kN
      range: [10, 1e6]
      note: "Of one pile, net of its own weight. If empty, it comes from the log and the plug ratio. Without those it is not checked, which is a doubt."
    pullout_kn: &pullout
      label: [Pull-out resistance, 引抜き抵抗力]
      also: [pullout]
      unit: kN
      range: [1, 1e6]
      note: "Of one pile. If empty, it comes from the log and the plug ratio. Without those it is not checked, which is a doubt if the pile is pulled."
    plug_ratio: &plug
      label: [Plug ratio, 閉塞率]
      also: [先端閉塞率]
      range: [0, 1]
      note: "The share of the toe's whole circle that bears: 1 if it is closed. With it, the boring log gives each resistance that is empty."
    shore_distance_m:
      label: [Distance to the shore, 護岸・斜面までの距離]
      unit: m
      range: [0, 100000]
      note: "To the nearest wall, slope or edge of dredging. Under 100 m, or if empty, ground that liquefies may flow, which is a doubt."
    site_log:
      label: [Log for the ground's response, 地震応答解析に用いる柱状図]
      note: "Its motion acts on all piles. If empty, the first log, and the others are tried too."
    bedrock_velocity_m_s:
      label: [Bedrock shear velocity, 工学的基盤のせん断波速度]
      unit: m/s
      range: [150, 3000]
      note: "Under the last layer of that log. If empty, 300."

piles:
  title: [Piles, 杭諸元]
  also: [杭, 杭諸元表]
  required: yes
  note: One row for each steel pipe pile. x runs across the berth, and y along it. Levels count upward from one datum.
  columns:
    name: {label: [Pile, 杭番号]}
    x_m: {label: [x, x座標], required: yes}
    y_m:
      label: [y, y座標]
      note: "Piles with one y form a bent. Without this column, the piles are one typical bent of a longer block."
    bent:
      label: [Bent, ラーメン名]
      note: "Groups the piles for the drawings, where their y differ a little."
    diameter_mm: {label: [Diameter, 外径], required: yes, note: As built.}
    thickness_mm:
      label: [Upper wall, 上杭板厚]
      also: [upper thickness, 上杭肉厚]
      required: yes
      note: "As built. Without a joint, the wall of the whole pile."
    steel:
      label: [Steel, 材質]
      also: [upper steel, 上杭材質]
      note: "SS41, STK41, SS50, SM50A, SKK400, SKK490 or STK490, by the old or the new name. For another, give the yield stress too."
    yield_stress_mpa:
      label: [Yield stress, 降伏応力度]
      note: "If empty, the guaranteed value of the steel."
    joint_level_m: *joint
    middle_thickness_mm: {<<: &wall {like: thickness_mm}, label: [Middle wall, 中杭板厚], note: Only for a pile of three lengths.}
    middle_steel: {label: [Middle steel, 中杭材質], note: &same_steel "If empty, that of the length above."}
    middle_yield_stress_mpa: {<<: &yield {like: yield_stress_mpa}, label: [Middle yield stress, 中杭降伏応力度]}
    lower_joint_level_m: {<<: *level, label: [Lower joint level, 下継手標高], note: Where the middle length ends.}
    lower_thickness_mm: {<<: *wall, label: [Lower wall, 下杭板厚], also: [lower thickness, 下杭肉厚]}
    lower_steel: {label: [Lower steel, 下杭材質], note: *same_steel}
    lower_yield_stress_mpa: {<<: *yield, label: [Lower yield stress, 下杭降伏応力度]}
    head_level_m: *head
    seabed_level_m:
      <<: *level
      label: [Seabed level, 海底面標高]
      also: [ground level, 地盤高]
      note: "The top of the soil or rubble at this pile. If empty, from the free length, or else from the slope."
    toe_level_m: {<<: *level, label: [Toe level, 先端標高], also: [tip level, 杭先端標高], note: Give this or the embedment.}
    free_length_m: {label: [Free length, 自由長], note: "From the head to the seabed, measured vertically."}
    embedment_m: {label: [Embedment, 根入れ長], note: "From the seabed to the toe, measured vertically."}
    virtual_free_length_m:
      label: [Virtual free length, 仮想自由長]
      note: "To the virtual ground surface of a slope. The length to the fixed point and the embedment count from there, but the springs start at the seabed."
    batter_deg:
      label: [Batter, 傾斜角]
      also: [batter angle, rake]
      unit: deg
      range: [-45, 45]
      note: "From the vertical, positive with the toe toward the batter direction."
    batter_direction_deg:
      label: [Batter direction, 傾斜方向]
      unit: deg
      range: [-360, 360]
      note: "In plan, where a positive batter puts the toe: 0 is +x, and 90 is +y. If empty, 0."
    corrosion_mm: {label: [Corrosion, 腐食量], note: One loss for all zones of this pile.}
    splash_loss_mm:
      <<: &loss {like: corrosion_mm}
      label: [Splash loss, 腐食量 飛沫帯]
      also: [splash, splash zone, corrosion splash, 飛沫帯, 飛沫帯 腐食量, 腐食量 mm 飛沫帯]
      note: &own_loss This pile's measured loss. It replaces that of the corrosion sheet.
    tidal_loss_mm: {<<: *loss, label: [Tidal loss, 腐食量 干満帯], also: [tidal, tidal zone, corrosion tidal, 干満帯, 干満帯 腐食量], note: *own_loss}
    submerged_loss_mm: {<<: *loss, label: [Submerged loss, 腐食量 海中部], also: [submerged, corrosion submerged, 海中部, 海中部 腐食量], note: *own_loss}
    buried_loss_mm: {<<: *loss, label: [Buried loss, 腐食量 土中部], also: [buried, corrosion buried, 土中部, 土中部 腐食量], note: *own_loss}
    log: {label: [Log, 柱状図名], also: [boring log, boring, 柱状図], note: "If empty, the nearest boring log."}
    ks_kn_m3_5: &ks
      label: [ks, 横抵抗定数ks]
      note: &phri "A PHRI constant, of S or C ground. It gives this pile's springs, in place of the log."
    ks_gf_cm3_5: {label: [ks, 横抵抗定数ks], note: *phri}
    kc_kn_m2_5: &kc {label: [kc, 横抵抗定数kc], note: *phri}
    kc_gf_cm2_5: {label: [kc, 横抵抗定数kc], note: *phri}
    n_value: &n
      label: [N value, N値]
      also: [N, SPT N]
      note: "The SPT blow count near the seabed. It sets 1/β, and the springs too if there is no log and no PHRI constant."
    kh_kn_m3: &kh {label: [kh, 横方向地盤反力係数], note: &for_n In place of 0.15 N kgf/cm³.}
    kh_kgf_cm3: {label: [kh, 横方向地盤反力係数], note: *for_n}
    soil: *pile_soil
    axial_load_kn:
      label: [Axial load, 常時軸力]
      note: The deck's weight at this head. It acts in every combination and replaces a load of the kind "deck".
    toe_stiffness_kn_m: *toe
    bearing_kn: *bearing
    pullout_kn: *pullout
    plug_ratio: *plug
    head_moment_kn_m: *head_moment
    head_shear_kn: *head_shear
    slope_movement_cm:
      label: [Slope movement, 斜面の残留変位]
      unit: cm
      range: [0, 500]
      note: "Downhill, at this row, from another program. It holds for the waves of the highest level. Give it for all piles, and alike for those with one x."
    slip_level_m: {<<: *level, label: [Slip level, すべり下端標高], note: "Where this row's own movement falls to zero. If empty, that of the slope sheet."}
    remarks: &remarks {label: [Remarks, 備考], also: [remark, note, notes, comment, 摘要]}

beams:
  title: [Beams, 梁]
  also: [beam strengths, 梁の耐力]
  note: Strengths span by span. A row holds for every span on the line between two piles, and replaces the values of the sheet "Structure" there. With listed beams, each row is a beam, and may have no strength.
  columns:
    start: {label: [From pile, 始点の杭], also: [from], required: yes}
    end: {label: [To pile, 終点の杭], also: [to], required: yes}
    beam_hogging_kn_m: *hogging
    beam_sagging_kn_m: *sagging
    beam_shear_kn: *beam_shear
    remarks: *remarks

corrosion:
  title: [Corrosion, 腐食]
  note: One row for each zone. Steel is lost from the outer face. The submerged zone runs down to the soil, through any rubble.
  columns:
    zone:
      label: [Zone, 区分]
      required: yes
      choices:
        splash: [splash, 飛沫帯]
        tidal: [tidal, 干満帯]
        submerged: [submerged, 海中部]
        buried: [buried, 土中部, 海底土中部]
    bottom_level_m: {<<: *level, label: [Bottom level, 下端標高], note: For the splash and tidal zones only.}
    loss_mm: {<<: *loss, label: [Loss, 腐食量], note: "As measured. It may be empty if every pile has its own."}
    survey_year: {<<: *year, label: [Survey year, 調査年], also: [survey date, 調査日], note: "A year, or a date, of which the year counts."}
    rate_mm_year:
      label: [Rate, 腐食速度]
      unit: mm/year
      range: [0, 2]
      note: "After the survey. If empty, the loss over the years since it was built, or else 0."
    remarks: *remarks

boring:
  title: [Boring, 柱状図]
  also: [boring logs, logs, 土質条件]
  note: One row for each layer, from the top down, or one row that names an XML file and one for each layer to correct. A log must reach the toes. Measured values replace those estimated from N.
  columns:
    log: {label: [Log, 柱状図名], also: [boring, 孔番], note: "If empty, that of the row above."}
    x_m: {label: [x, x座標], note: &where "On a log's first row, if there are several logs."}
    y_m: {label: [y, y座標], note: *where}
    top_level_m:
      <<: *level
      label: [Top level, 上端標高]
      also: [collar level, 孔口標高]
      note: "Needed on a log's first row. For an XML file, the level of the hole's collar on this workbook's datum."
    bottom_level_m: {<<: *level, label: [Bottom level, 下端標高], note: Needed for a typed layer.}
    soil:
      label: [Soil, 土質]
      also: [soil name, 土質名, 土質区分]
      kind: soil
      choices: # Silt is read as a name here, since it may liquefy where a clay does not.
        <<: *soils
        clay: [clay, 粘性土, 粘土]
      note: "Or the name as the log prints it, in Japanese or English. Needed for a typed layer."
    n_value:
      <<: *n
      kind: count
      note: "The SPT blow count, or as printed, such as 50/10 or >50. If empty, 0. An N of 0 is a doubt unless measured values replace it: for clay, the cohesion."
    unit_weight_kn_m3: &weight {label: [Unit weight, 単位体積重量], unit: kN/m³, range: [11, 30], note: "Saturated, not submerged."}
    shear_velocity_m_s: {label: [Shear velocity, せん断波速度], also: [Vs], unit: m/s, range: [20, 3000], note: At small strain.}
    plasticity_index: {label: [Plasticity index, 塑性指数], also: [Ip], range: [0, 200]}
    cohesion_kpa: {label: [Cohesion, 粘着力], also: [c], unit: kPa, range: [0, 5000], note: "For clay, undrained. For sand and rubble it adds to the friction, and is 0 if empty."}
    friction_angle_deg: &friction {label: [Friction angle, せん断抵抗角], also: [内部摩擦角, φ], unit: deg, range: [10, 55], note: For sand and rubble only.}
    kh_kn_m3: *kh
    ks_kn_m3_5: {<<: *ks, note: &layer_phri Gives this layer PHRI springs. N is still needed.}
    kc_kn_m2_5: {<<: *kc, note: *layer_phri}
    fines_percent: {label: [Fines, 細粒分含有率], also: [Fc, fines content], unit: "%", range: [0, 100], note: "Finer than 0.075 mm, for liquefaction."}
    improved:
      label: [Improved ground, 地盤改良]
      also: [improved]
      choices:
        improved: ["yes", あり, 有, 有り, はい, 済, "true", ○, 〇]
        natural: ["no", なし, 無, 無し, いいえ, "false", ×]
      note: Whether the layer is treated so that it cannot liquefy. If empty, no.
    water_level_m: {<<: *level, label: [Water level, 地下水位], also: [水位], note: "On a log's first row, as a level. If empty, all its soil is under water, whatever an XML file says."}
    bedrock_weight_kn_m3: {<<: *weight, label: [Bedrock unit weight, 工学的基盤の単位体積重量], note: "On a log's first row. If empty, 20."}
    path: {label: [XML file, XMLファイル], also: [file, ファイル], note: "On a log's first row: a boring in the national exchange format, by its path from the workbook's folder."}
    layer: {label: [Layer, 層番号], kind: whole, range: [1, 1000], note: "The layer of the XML file that this row corrects, counted from 1 at the top. Fill in only the values to change."}
    inclination_deg: {label: [Hole inclination, 掘進角度], unit: deg, range: [0, 45], note: "From the vertical. It replaces that of the XML file."}
    remarks: *remarks

slope:
  title: [Slope, 斜面]
  also: [捨石斜面, rubble slope]
  note: The slope under the deck, its rubble, and how it moves in an earthquake. Leave it empty for a level seabed.
  items:
    toe_x_m: {like: x_m, label: [Toe x, 法尻のx座標], required: yes, note: Piles beyond the toe have no rubble and do not move with the slope.}
    toe_level_m: {<<: *level, label: [Toe level, 法尻標高], required: yes}
    crest_x_m: {like: x_m, label: [Crest x, 法肩のx座標], required: yes}
    crest_level_m: {<<: *level, label: [Crest level, 法肩標高], required: yes}
    ground_surface:
      label: [Ground surface, 計算上の地表面]
      choices:
        actual: [actual, 実斜面]
        virtual: [virtual, 仮想地表面]
      note: "With \"virtual\", static and seismic-coefficient cases and the embedment take each pile's ground midway between the slope and its toe. If empty, actual."
    rubble_bottom_level_m: {<<: *level, label: [Rubble bottom level, 捨石下端標高], note: "For a mound. Give this or the thickness, or neither for a slope of the log's own soil."}
    rubble_thickness_m: {label: [Rubble thickness, 捨石層厚], unit: m, range: [0.1, 50], note: "For a cover, measured vertically."}
    n_value: {<<: *n, label: [Rubble N value, 捨石のN値], also: [], note: An equivalent value. Give this or kh.}
    kh_kn_m3: {<<: *kh, label: [Rubble kh, 捨石の横方向地盤反力係数]}
    unit_weight_kn_m3: {<<: *weight, label: [Rubble unit weight, 捨石の単位体積重量]}
    friction_angle_deg: {<<: *friction, label: [Rubble friction angle, 捨石のせん断抵抗角], also: [], note: "If empty, 35."}
    cohesion_kpa: {label: [Rubble cohesion, 捨石の粘着力], unit: kPa, range: [0, 50], note: "If empty, 0. The slope's stability depends on it greatly, and the sheet shows how much."}
    surcharge_kpa:
      label: [Load behind the crest, 法肩背後の載荷重]
      unit: kPa
      range: [0, 1000]
      note: "With the weight of any wall and fill above the crest's level. If empty, 0, and fill up to the pile heads is tried too."
    slip_level_m: {<<: *level, label: [Slip level, すべり下端標高], note: The slope's movement falls to zero at this level.}
    block_level_m: {<<: *level, label: [Block level, 一体に動く範囲の下端標高], note: "Above it the slope moves as one. If empty, the worse of the crest and 0.1 m above the slip level."}
    yield_coefficient:
      label: [Yield coefficient, 降伏震度]
      range: [0.01, 1]
      note: "From your stability analysis. With it, a sliding block gives the movement for each wave that has none. If empty, it is found from the boring logs, with the slip surfaces."

loads:
  title: [Loads, 荷重]
  note: One row for each force. Rows with one name form one load, such as the legs or rails of one crane. Give each crane its own name.
  columns:
    name: {label: [Load, 荷重名], also: [name, 名称], required: yes}
    kind:
      label: [Kind, 種類]
      required: yes
      choices:
        deck: [deck, 自重, 上部工, 上部工自重]
        surcharge: [surcharge, 上載荷重]
        crane: [crane, クレーン, クレーン荷重, 荷役機械]
        berthing: [berthing, 接岸力]
        mooring: [mooring, 牽引力, けん引力]
        other: [other, その他]
      note: Every combination must hold the loads of the kind "deck".
    vertical_kn: {label: [Vertical force, 鉛直力], unit: kN, range: [-1e7, 1e7], note: "Downward, in total."}
    pressure_kpa: {label: [Pressure, 分布荷重], unit: kPa, range: [-500, 500], note: In place of the vertical force. It needs all four bounds.}
    horizontal_kn: {label: [Horizontal force, 水平力], unit: kN, range: [-1e6, 1e6], note: Positive toward +x.}
    horizontal_y_kn: {label: [Horizontal force along the berth, 水平力（法線方向）], unit: kN, range: [-1e6, 1e6], note: Positive toward +y.}
    x_m: {label: [x, x座標], note: "Needed for a vertical force. If empty, a horizontal one is spread across the block."}
    x_end_m: {like: x_m, label: [x end, x終点], note: Spreads the force evenly from x to here.}
    y_m: {label: [y, y座標], note: "If empty, all bents share a vertical force equally, and a horizontal one is spread along the block."}
    y_end_m: {like: x_m, label: [y end, y終点], note: Spreads the force evenly from y to here.}
    level_m: {<<: *level, label: [Level, 作用標高], note: "Of a horizontal force, or of a weight's centre of gravity. If empty, the pile heads."}
    remarks: *remarks

combinations:
  title: [Combinations, 荷重の組合せ]
  also: [組合せ, 組み合わせ]
  required: yes
  note: One row for each static or seismic-coefficient case, and one for each level of earthquake. In an earthquake the vertical loads are also the mass.
  columns:
    name: {label: [Combination, ケース名], also: [name, 名称], required: yes}
    situation:
      label: [Situation, 設計状態]
      required: yes
      choices:
        static: [static, 静的, 常時]
        seismic: [seismic coefficient, 震度法]
        level1: [level 1, レベル1, L1, "1", レベル1地震動]
        level2: [level 2, レベル2, L2, "2", レベル2地震動]
    loads: {label: [Loads, 荷重], note: "Names joined by +, each with any factor: Deck + 0.5*Surcharge."}
    stress_factor:
      label: [Stress factor, 応力度の調整係数]
      range: [1, 10]
      note: "The check is factor × stress ≤ yield stress. Needed except at level 2."
    bearing_factor:
      label: [Bearing factor, 押込みの調整係数]
      range: [1, 10]
      note: &axial "The check is factor × force ≤ resistance. If empty, 1; except at level 2, a usual factor is then tried too."
    pullout_factor: {label: [Pull-out factor, 引抜きの調整係数], range: [1, 10], note: *axial}
    deck_factor: {label: [Deck factor, 上部工の調整係数], range: [1, 10], note: "For the beams and the heads, the check is factor × force ≤ strength. If empty, 1."}
    seismic_coefficient:
      label: [Seismic coefficient, 設計震度]
      range: [0.01, 2]
      note: "For the situation \"seismic coefficient\". Give this or the spectrum's damping."
    spectrum_damping_ratio:
      label: [Spectrum damping, スペクトルの減衰定数]
      range: [0, 0.3]
      note: "The coefficient is then the largest of the level-1 waves' acceleration spectra at the pier's period in each direction, over g."
    remarks: *remarks

earthquakes:
  title: [Earthquakes, 地震動]
  also: [waves, 地震波]
  note: One row for each wave. It acts across the berth and along it in turn, with both signs. Give the unit, step and layout only where the file does not state them.
  columns:
    name: {label: [Wave, 地震波名], also: [name, 名称]}
    level:
      label: [Level, レベル]
      required: yes
      choices:
        level1: [level 1, レベル1, L1, "1", レベル1地震動]
        level2: [level 2, レベル2, L2, "2", レベル2地震動]
    path: {label: [File, ファイル], required: yes, note: "A path from the workbook's folder, or the name of a bundled record."}
    at:
      label: [Given at, 入力位置]
      required: yes
      choices:
        bedrock: [bedrock, 工学的基盤, 基盤]
        seabed: [seabed, 海底面, surface, 地表面]
        borehole: [in a borehole, 地中, 地中観測]
      note: "At the bedrock it is an outcrop motion (2E). In a borehole it is the motion at the bottom of the log (E + F). Both need a boring log."
    motion_type:
      label: [Type of earthquake, 地震動のタイプ]
      choices:
        plate: [plate boundary, プレート境界型, 海溝型, type I, タイプI]
        inland: [inland, 内陸直下型, type II, タイプII]
      note: "For liquefaction at level 2. Soil resists the few cycles of an inland earthquake better. If empty, plate boundary."
    component: {label: [Component, 成分]}
    unit: {label: [Unit, 単位], note: "gal, cm/s2, m/s2, mm/s2 or g."}
    dt: {label: [Time step, 時間刻み], also: [dt], unit: s, range: [1e-5, 0.5]}
    layout: {label: [Layout, 並び], choices: {series: [series, 連続], columns: [columns, 列]}, note: Whether several numbers on a line are one series or separate columns.}
    skip_lines: {label: [Lines to skip, 読み飛ばす行数], kind: whole, range: [0, 10000]}
    last_line: {label: [Last line, 最終行], kind: whole, range: [1, 1e8]}
    scale: {label: [Scale, 倍率], range: [-1e9, 1e9], note: "Multiplies the file's numbers, and may be negative. A file that states its own scale takes only −1; give it a peak instead."}
    peak_gal: {label: [Peak, 最大加速度], unit: gal, range: [1, 5000], note: Scales the wave to this peak.}
    slope_movement_cm: {label: [Slope movement, 斜面の残留変位], unit: cm, range: [0, 500], note: Downhill. It replaces the sliding block for this wave.}
    remarks: *remarks

criteria:
  title: [Criteria, 照査基準]
  also: [性能規定]
  note: The limits for level 2.
  items:
    criterion:
      label: [Limit curvature may be reached, 限界曲率の判定方法]
      also: [criterion]
      required: yes
      choices:
        nowhere: [nowhere, 全ての箇所で達しない]
        not_in_ground: [not in the ground, 土中部で達しない]
        not_twice: [at no two places in one pile, 1本の杭の2箇所以上で達しない]
    length:
      label: [Length l in the limit curvature, 限界曲率の式の長さ]
      choices:
        own: [each pile's own, 各杭の値, own]
        longest: [the longest for all, 最長の値を全杭に適用, seaward]
      note: "Ohya et al. (2017) give every pile the l of the most seaward one. If empty, each pile's own, and the longest is tried too."
    peak_sway_cm: {label: [Peak sway limit, 最大変位の限界値], unit: cm, range: [0.5, 1000], note: &sway "Of the deck over any pile, in any direction. It is relative to the level seabed, so it includes the slope's movement. If empty, it is not checked."}
    residual_sway_cm: {label: [Residual sway limit, 残留変位の限界値], unit: cm, range: [0.5, 1000], note: *sway}
    slip_cm: {label: [Pile slip limit, 杭の軸方向すべり量の限界値], unit: cm, range: [0.1, 100], note: "How far a pile may pull out or sink once it reaches its resistance. If empty, a pile that passes its resistance is NG."}

accepted:
  title: [Accepted doubts, 承認した要検討事項]
  also: [accepted, 承認]
  note: One row for each doubt that you have settled by other means. It no longer withholds the OK, and the sheet prints it with your reason beside the verdict.
  columns:
    doubt:
      label: [Doubt, 要検討事項]
      also: [name, 名称]
      required: yes
      choices:
        liquefaction: [liquefaction, 液状化]
        ground_strain: [ground strain, 地盤のひずみ]
        ground_motion: [ground motion, 地盤の動き]
        slope: [slope, 斜面, slope movement, 斜面の変位]
        soil_bounds: [soil bounds, 地盤ばねの幅]
        embedment: [embedment, 根入れ長]
        close_piles: [close piles, 杭の間隔]
        bearing: [bearing, 押込み抵抗力]
        pullout: [pull-out, 引抜き抵抗力]
        factors: [factors, 調整係数]
        toe_spring: [toe spring, 杭先端ばね]
        slip: [pile slip, 杭のすべり]
        one_bent: [one bent, 単一ラーメン]
        direction: [direction, 地震動の向き]
        beam_layout: [beam layout, 梁の配置]
        beam_torsion: [beam torsion, 梁のねじり]
        load_position: [load position, 荷重の位置]
        damping: [damping, 減衰定数]
        vertical_inertia: [vertical inertia, 鉛直慣性]
        buckling_length: [buckling length, 座屈長]
        past_buckling: [past buckling, 座屈後の挙動]
        thin_wall: [thin wall, 薄肉の断面]
        formula_range: [formula range, 式の適用範囲]
        length: [length l, 部材長]
        corrosion: [corrosion, 腐食]
        record: [record, 地震波]
        input: [input, 入力値]
        analysis: [analysis, 解析の精度]
    reason: {label: [Reason, 理由], required: yes, note: The study or judgement that settles it.}
    combination: {label: [Combination, ケース名], note: "If empty, every combination."}
