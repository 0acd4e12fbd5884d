# Every sentence of the pier check, as [English, Japanese]. The Japanese is model-written.
# The headings and notes of the workbook are in schema.yaml, and what its reader says is in reading.yaml.

word:
  at: ["{place}: {cause}", "{place}：{cause}"]
  cell: ["{place}, {column}", "{place} {column}"]
  line: ["{place}, line {line}", "{place} {line}行目"]
  entry: ["{place}, entry {number}", "{place} {number}件目"]
  key: ["{place}, {key}", "{place} {key}"]
  hint: [" Did you mean \"{name}\"?", "「{name}」の誤りではありませんか。"]
  for_piles: ["{text} ({piles})", "{text}（{piles}）"]
  all_piles: [all piles, 全ての杭]
  untranslated: ["{message}", "（英語の原文）{message}"]
  item: [Item, 項目]
  value: [Value, 値]
  sheet: [Sheet, シート]
  note: [Note, 説明]
  notes: [Notes, 記入要領]
  required: [Required., 必須。]
  choices: ["One of: {choices}.", "選択肢：{choices}。"]
  guide:
    - Fill in the sheets that apply, and leave the others empty. Headings may be English or Japanese. A sheet, column or item whose name begins with "#" is not read.
    - 該当するシートに記入し、他は空欄のままにします。見出しは日本語でも英語でも構いません。名前が「#」で始まるシート、列、項目は読み込みません。日本語は AI モデルが作成したものです。

limit:
  stress: [Stress, 応力度]
  bearing: [Bearing, 押込み]
  pullout: [Pull-out, 引抜き]
  curvature: [Limit curvature, 限界曲率]
  buckling: [Column buckling, 軸方向圧縮（全体座屈）]
  embedment: [Embedment, 根入れ長]
  peak_sway: [Peak sway, 最大変位]
  residual_sway: [Residual sway, 残留変位]

place:
  head: [Head, 杭頭]
  above_ground: [Above the ground, 突出部]
  ground: [In the ground, 土中部]
  toe: [Toe, 杭先端]
  deck: [Deck, 上部工]

zone:
  splash: [splash zone, 飛沫帯]
  tidal: [tidal zone, 干満帯]
  submerged: [submerged zone, 海中部]
  buried: [buried zone, 土中部]

source:
  given: [Given, 入力値]
  assumed: [Assumed, 仮定値]
  kh_from_n: ["k_h = 0.15 N kgf/cm³: Yamamoto et al. (1970), eq. 2.2", "k_h = 0.15N kgf/cm³：山本ら（1970）式 (2.2)"]
  vs_sand: ["V_s = 80 N^(1/3) m/s, N from 1 to 50: Japan Road Association (2002), second-hand", "V_s = 80N^(1/3) m/s（N = 1～50）：日本道路協会（2002）、原典未確認"]
  vs_clay: ["V_s = 100 N^(1/3) m/s, N from 1 to 25: Japan Road Association (2002), second-hand", "V_s = 100N^(1/3) m/s（N = 1～25）：日本道路協会（2002）、原典未確認"]
  vs_rubble: ["G = 180 MPa × √(σ'm / 98 kPa): the rubble of Ohya et al. (2017), table 6.1", "G = 180 MPa × √(σ'm / 98 kPa)：大矢ら（2017）表-6.1 の捨石"]
  c_from_n: ["c = 6.25 N kPa: Japanese Geotechnical Society, second-hand; poor for soft clay", "c = 6.25N kPa：地盤工学会、原典未確認。軟弱粘土では精度が低い"]
  n_from_c: ["N = c / 6.25 kPa: Japanese Geotechnical Society, second-hand; poor for soft clay", "N = c / 6.25 kPa：地盤工学会、原典未確認。軟弱粘土では精度が低い"]
  phi_from_n: ["φ = 15° + √(20 N), at most 45°: Ohsaki (1959), second-hand", "φ = 15° + √(20N) ≦ 45°：大崎（1959）、原典未確認"]
  phi_rubble: ["φ = 35°: the rubble of Ohya et al. (2017), table 6.1", "φ = 35°：大矢ら（2017）表-6.1 の捨石"]

warning:
  fell: ["{name}: the pier falls over, or the axial force alone yields a pile. Its ratios are those reached by then, and at least 1.", "{name}：桟橋が倒壊するか、軸力のみで杭が降伏します。照査比はその時点までの値（1 以上）です。"]
  strained_margin: ["{name}: the margins from {scale:.2f} times upward are rough, because the ground's shear strain passes 1 % there.", "{name}：{scale:.2f} 倍以上の余裕度は、地盤のせん断ひずみが 1 % を超えるため参考値です。"]
  buckled: ["{name}: pile {pile} reaches {share:.2f} times its limit curvature at a place that the criterion allows. It buckles there, and will need repair.", "{name}：杭 {pile} は、判定方法が許容する箇所で限界曲率の {share:.2f} 倍に達します。局部座屈が生じるため、補修が必要になります。"]
  no_pushover: ["A pushover found no solution and is not shown: {cause}", "プッシュオーバー解析の解が得られなかったため表示しません：{cause}"]
  idle_acceptance: ["The doubt \"{name}\" is accepted in the input, but did not arise.", "要検討事項「{name}」の承認が入力されていますが、この事項は生じていません。"]

unchecked:
  static: [Static loads, 常時]
  level1: [Level-1 earthquake, レベル1地震動]
  level2: [Level-2 earthquake, レベル2地震動]
  load: ["The load “{name}”", "荷重「{name}」"]
  deck: ["Deck, head connections and joints", 上部工・杭頭結合部・継手]
  along: [Ship forces along the berth, 法線方向の接岸力・牽引力]
  slope: [Stability of the slope, 斜面の安定]

# Why a doubt arose.
cause:
  in_trial: ["{change}: {cause}", "{change}：{cause}"]
  trial_fails: ["{change}: the ratio becomes {ratio:.2f} ({check}).", "{change}：照査比が {ratio:.2f}（{check}）になります。"]
  trial_falls: ["{change}: the pier falls over.", "{change}：桟橋が倒壊します。"]
  trial_failed: ["{change}: the analysis gave no result.", "{change}：解析結果が得られませんでした。"]
  no_solution: ["{name}: one of its runs did not converge: {cause}", "{name}：収束しなかった解析があります：{cause}"]
  balance: ["The balance of forces or energy is out by {percent:.1f} %.", "力またはエネルギーの釣合いに {percent:.1f} % の誤差があります。"]
  torn: ["The pull alone yields the steel, which the model does not follow ({piles}).", "引抜き力のみで鋼材が降伏しますが、モデルはこれを追跡しません（{piles}）。"]
  embedment: ["The embedment is under 3/β, down to {least:.2f}/β ({piles}).", "根入れ長が 3/β に満たず、最小で {least:.2f}/β です（{piles}）。"]
  close: ["In the ground, piles come within {least:.1f} diameters of each other. Under {limit:g} they share their soil, which the springs leave out ({piles}).", "土中部で杭の中心間隔が杭径の {least:.1f} 倍まで近づきます。{limit:g} 倍未満で生じる群杭効果は考慮していません（{piles}）。"]
  no_bearing: ["Bearing is not checked, because no resistance is given ({piles}).", "押込み抵抗力の入力がないため、押込みは照査していません（{piles}）。"]
  pulled: ["A pull of up to {force:.0f} kN is not checked, because no pull-out resistance is given ({piles}).", "最大 {force:.0f} kN の引抜き力が生じますが、引抜き抵抗力の入力がないため照査していません（{piles}）。"]
  factor: ["No factor is given ({check}). With the usual {factor:g}, the ratio is {ratio:.2f}.", "{check}の調整係数の入力がありません。慣用の {factor:g} とすると照査比は {ratio:.2f} です。"]
  high_mass: ["A weight acts {height:.1f} m above the heads, and the model spreads its overturning over all of them. Allowing 15 % for that, the ratio is {ratio:.2f}.", "杭頭から {height:.1f} m の高さに重量があり、モデルはその転倒モーメントを全ての杭頭に分散させています。誤差 15 % を見込むと照査比は {ratio:.2f} です。"]
  thin_stress: ["D/t reaches {ratio:.0f}, and such a wall may buckle under the stress found ({piles}).", "D/t が {ratio:.0f} に達し、算定された応力度で局部座屈するおそれがあります（{piles}）。"]
  thin_hinge: ["A wall with D/t = {value:.0f} is too thin for the formula, and may buckle under the stress found. The model lets it keep its strength ({piles}).", "D/t = {value:.0f} の断面は式の適用外で、算定された応力度で局部座屈するおそれがあります。モデルはその後も耐力を保つものとしています（{piles}）。"]
  past_buckling: ["A hinge reaches {value:.2f} times its limit curvature. The model keeps its strength, which a real pile loses past about 2 ({piles}).", "限界曲率の {value:.2f} 倍に達する箇所があります。モデルは耐力を保ちますが、実際の杭は約 2 倍を超えると耐力が低下します（{piles}）。"]
  wide: ["A wall with D/t = {value:.0f} yields or nearly does. Ohya et al. (2017) studied D/t up to 100 ({piles}).", "D/t = {value:.0f} の断面が降伏するか、その直前に達します。大矢ら（2017）の検討範囲は D/t = 100 までです（{piles}）。"]
  slender: ["A pile with l/r = {value:.1f} yields. Ohya et al. (2017) studied l/r up to 64.1 ({piles}).", "l/r = {value:.1f} の杭が降伏します。大矢ら（2017）の検討範囲は l/r = 64.1 までです（{piles}）。"]
  heavy: ["A pile yields under N/Ny = {value:.2f}. Past 0.45, our shell analyses fall well short of the formula's strength ({piles}).", "N/Ny = {value:.2f} で杭が降伏します。0.45 を超えると、シェル解析の耐力は式の値を大きく下回ります（{piles}）。"]
  strong: ["Steel of {value:.0f} MPa comes near its limit. The formula was fitted to 235 MPa, and stronger steel buckles at a lower ductility ({piles}).", "降伏応力度 {value:.0f} MPa の鋼材が限界に近づきます。式は 235 MPa の鋼材に基づいており、高強度の鋼材はより小さい塑性率で座屈します（{piles}）。"]
  liquefies: ["Soil between the levels {top:.1f} and {bottom:.1f} m may liquefy: its factor of safety falls to {factor:.2f} by the road-bridge method, for a surface coefficient of {k:.2f}.", "標高 {top:.1f}～{bottom:.1f} m の土層が液状化するおそれがあります。道路橋示方書の方法で、地表面の震度 {k:.2f} に対し液状化抵抗率は最小 {factor:.2f} です。"]
  no_count: ["The soil between the levels {top:.1f} and {bottom:.1f} m has no N value, so it cannot be shown not to liquefy.", "標高 {top:.1f}～{bottom:.1f} m の土層は N値がないため、液状化しないことを確認できません。"]
  strain: ["{name}: the ground's shear strain reaches {percent:.2g} % near {level:.1f} m. The equivalent-linear method holds to about 1 %.", "{name}：地盤のせん断ひずみが標高 {level:.1f} m 付近で {percent:.2g} % に達します。等価線形解析の適用範囲は 1 % 程度までです。"]
  still_slope: ["The slope is taken not to move, because it has neither a movement nor a yield coefficient ({names}).", "残留変位も降伏震度も入力がないため、斜面は動かないものとしています（{names}）。"]
  static_slope: ["The slope is not shown to stay still, and a seismic coefficient cannot follow its movement. That needs a level-1 combination, or a yield coefficient that the shaking does not reach.", 斜面が動かないことを確認できず、震度法では斜面の変位を考慮できません。レベル1のケースか、地震動を上回る降伏震度が必要です。]
  off_plane: ["The loads act off the plane of the only bent. Their moment of {moment:.0f} kN·m is left out.", "荷重が唯一のラーメンの面から外れており、そのモーメント {moment:.0f} kN·m を考慮していません。"]
  no_slope: ["The seabed slopes, but no slope is described, so it is taken not to move ({names}).", "海底面が傾斜していますが、斜面の入力がないため動かないものとしています（{names}）。"]

# What a trial changes.
change:
  springs: ["Soil springs × {factor:g}", "地盤ばねを {factor:g} 倍にした場合"]
  soft_toe: [Toe springs as soft as the pile itself, 杭先端ばねを杭体の軸剛性と同じにした場合]
  buried_loss: [The buried zone corroded like the one above it, 土中部の腐食量を直上の区分と同じにした場合]
  logged_modulus: ["1/β from the boring log, in place of the pile's own N or kh", 1/β を杭諸元の値ではなく柱状図から求めた場合]
  weak_above_log: [The soil above the top of the log taken as N = 3, 柱状図の上端より上の地盤を N = 3 とした場合]
  today: ["Corrosion carried on to this year, {year}", "腐食を現在（{year} 年）まで進めた場合"]
  whole_deck: [The deck's whole weight in place of a share of it, 自重の係数を 1 とした場合]
  deep_slip: ["The slide reaching {reach:.1f} m beyond the toe, since it passes below it", "法尻より深いすべりが法尻の {reach:.1f} m 海側まで及ぶ場合"]
  no_beam: ["No beam along the berth, so a buckling length of 2 l", 法線方向の梁がなく座屈長を 2l とした場合]
  virtual: [The slope's virtual ground surface, 斜面を仮想地表面とした場合]
  raised: [Loads without a level acting above the heads, 作用標高のない荷重を杭頭より上に作用させた場合]
  at_end: ["Loads without a y at the end bent, y = {y:g} m, and any without a level above the heads", "y座標のない荷重を端部のラーメン（y = {y:g} m）に、作用標高のない荷重を杭頭より上に作用させた場合"]
  turning: ["Shaking × {gain:.2f}, for the deck's turning in plan", "上部工の平面的な回転を見込んで地震動を {gain:.2f} 倍にした場合"]
  along: ["Shaking along the berth, × {gain:.2f} for the deck's turning", "法線方向の地震動（上部工の回転を見込んで {gain:.2f} 倍）の場合"]
  along_alone: ["Shaking along the berth, where one bent alone has no beam (× {gain:.2f})", "法線方向の地震動（1ラーメンのみのため梁なし、{gain:.2f} 倍）の場合"]
  own_ground: ["The ground deforming like that of pile {name}, since there is no log", "柱状図がないため、杭 {name} の地盤で地震応答解析を行った場合"]
  other_log: ["The ground moving as at the log {name}", "柱状図 {name} で地震応答解析を行った場合"]
  bedrock: ["Bedrock of {velocity:g} m/s", "工学的基盤のせん断波速度を {velocity:g} m/s とした場合"]
  damping: ["Damping of {ratio:g}, since yielding already spends energy", "履歴減衰との重複を避けて減衰定数を {ratio:g} とした場合"]
  longest: ["The longest l, {length:.1f} m, for all piles", "全ての杭に最長の l（{length:.1f} m）を用いた場合"]
  leaning: ["The P-Δ effect added, since l/r is past the range of the formula", l/r が式の範囲を超えるため P-Δ 効果を加えた場合]

# What would settle each doubt. The engineer may also accept it, with a reason.
remedy:
  liquefaction: ["For clay, give its plasticity index. Otherwise assess liquefaction with the grain sizes and the standard's own method. If it occurs, an effective-stress analysis or ground improvement is needed.", 粘性土では塑性指数を入力してください。その他は粒度を用いて技術基準の方法で液状化を判定してください。液状化する場合は、有効応力解析または地盤改良が必要です。]
  ground_strain: ["Measure the shear velocity, or analyse the ground and the piles with a nonlinear site response.", せん断波速度を実測するか、非線形の地震応答解析で地盤と杭を検討してください。]
  ground_motion: ["Give a boring log, the log for the ground's response, and the bedrock's shear velocity.", 柱状図、地震応答解析に用いる柱状図、工学的基盤のせん断波速度を入力してください。]
  slope: ["On the slope sheet, choose the ground surface, and give the slip level with a yield coefficient or with each wave's movement, which may be 0. For a slip below the toe, show where it comes out.", 斜面シートで計算上の地表面を選び、すべり下端標高と、降伏震度または地震波ごとの残留変位（0 も可）を入力してください。法尻より深いすべりでは、その範囲を確認してください。]
  soil_bounds: ["Narrow the springs' range with a load test or a test in the borehole.", 杭の水平載荷試験や孔内載荷試験で、地盤ばねの幅を絞り込んでください。]
  embedment: ["Confirm the toe levels and the subgrade modulus, and show by a study of short piles that the toes hold.", 杭先端標高と地盤反力係数を確認し、有限長の杭として先端の安定を検討してください。]
  close_piles: ["Check the positions, and study these piles as a group.", 杭の位置を確認し、群杭として検討してください。]
  bearing: [Give the bearing resistance., 押込み抵抗力を入力してください。]
  pullout: [Give the pull-out resistance., 引抜き抵抗力を入力してください。]
  factors: [Give the bearing and pull-out factors of your standard., 適用する基準の押込み・引抜きの調整係数を入力してください。]
  toe_spring: [Give the toe spring., 杭先端ばねを入力してください。]
  turning: ["Analyse the block in three dimensions, with the deck free to turn.", 上部工の回転を考慮した3次元解析で検討してください。]
  along: ["Analyse the block in three dimensions, or strengthen it. If only one bent is given, first give them all.", 3次元解析で検討するか、補強してください。1ラーメンのみの入力であれば、まず全てのラーメンを入力してください。]
  load_position: ["Give each load its y and its level, and give every bent.", 各荷重の y座標と作用標高、および全てのラーメンを入力してください。]
  high_mass: ["Analyse the pier together with the crane, on its own rails.", クレーンをレール位置で支持し、桟橋と連成させた解析で検討してください。]
  damping: ["Use a damping ratio of 0.05 or less, or justify yours.", 減衰定数を 0.05 以下とするか、採用値の根拠を示してください。]
  buckling_length: ["Give every bent, and the deck's rigidity along the berth.", 全てのラーメンと、法線方向の上部工の曲げ剛性を入力してください。]
  past_buckling: ["Strengthen the pile there, or use an analysis that follows the loss of strength.", その箇所を補強するか、座屈後の耐力低下を追跡できる解析で検討してください。]
  thin_wall: ["Measure the wall again, and repair it or check it by a shell analysis.", 板厚を再測定し、補修するか、シェル解析で検討してください。]
  formula_range: ["Check the strength and limit curvature of that section by a shell analysis, such as shell_capacity.", その断面の耐力と限界曲率を、シェル解析（shell_capacity など）で確認してください。]
  length: ["Choose the length l on the criteria sheet.", 照査基準シートで、限界曲率の式の長さを選んでください。]
  corrosion: ["On the corrosion sheet, give each zone its loss, survey year and rate, and check its levels. A loss or rate may be 0. Give the year of the check too.", 腐食シートに区分ごとの腐食量、調査年、腐食速度（0 も可）を入力し、標高を確認してください。照査年も入力してください。]
  record: ["Check the record's file, unit, step and component.", 地震波のファイル、単位、時間刻み、成分を確認してください。]
  input: ["Check that input against the drawings and the soil report, and complete it.", その入力を図面や土質調査報告書と照合し、不足を補ってください。]
  analysis: [Repeat this case in another program., このケースを別のプログラムで再計算してください。]

method:
  frame:
    - Each bent is a plane frame of piles fixed in an elastic deck beam. A pile has no weight and no skin friction, and its toe turns freely.
    - 各ラーメンは、弾性の梁に杭頭を剛結した平面骨組とします。杭の自重と周面摩擦は考慮せず、杭先端の回転は自由とします。
  springs:
    - Soil springs are linear up to a limit pressure (Broms; near the surface of clay, Matlock), or follow the PHRI method where its constant is given. All soil counts as submerged, and there is no group effect.
    - 地盤ばねは上限値（Broms、粘性土の表層は Matlock）をもつ線形ばねとし、定数が入力された場合は港研方式によります。地盤は全て水中にあるものとし、群杭効果は考慮しません。
  loads:
    - Vertical loads reach the bents as over simple spans, and act on their beams.
    - 鉛直荷重は単純梁として各ラーメンに配分し、梁に載荷します。
  buckling:
    - The stress check lowers compression for slenderness by table 2.3 of Yamamoto et al. (1970), with a deck that is free to sway both ways. It lowers the yield stress of a thin wall by eq. 10 of Ohya et al. (2017).
    - 応力度の照査では、上部工が両方向に水平移動できるものとして、山本ら（1970）表-2.3 により軸方向圧縮を細長比で低減します。薄肉断面の降伏応力度は大矢ら（2017）式 (10) により低減します。
  seismic:
    - With a seismic coefficient, each weight of the combination pushes the deck at its own place and level, first one way and then the other. The piles' own inertia is left out, as in Yamamoto et al. (1970).
    - 震度法では、組合せに含まれる各重量の慣性力を、その位置と高さに正負の両方向で作用させます。山本ら（1970）と同様に、杭自身の慣性力は考慮しません。
  virtual:
    - Static and seismic-coefficient cases, and the embedment, take each pile's ground at the virtual surface, midway between the slope and its toe.
    - 静的・震度法のケースと根入れ長では、各杭の地表面を、実斜面と法尻の中間の高さの仮想地表面とします。
  liquefaction:
    - Sand, and clay that may be a silt (a plasticity index up to 15, or neither that nor a cohesion given), is screened for liquefaction by the road-bridge method (Japan Road Association 2017, second-hand), not by that of the port standard. Sand is taken as clean, the surface peak is raised by half, and N₁ of 25 or more counts as too dense.
    - 砂質土と、シルトの可能性がある粘性土（塑性指数が 15 以下、または塑性指数も粘着力も未入力）は、道路橋示方書（2017、原典未確認）の方法で液状化の可能性を調べます。港湾の基準の方法ではありません。砂は細粒分なし、地表面の最大加速度は 1.5 倍とし、N₁ が 25 以上は液状化しないものとします。
  own_length:
    - The limit curvature uses each pile's own length l to its fixed point.
    - 限界曲率の式には、各杭の仮想固定点までの長さ l を用います。
  longest:
    - The limit curvature uses the longest l for all piles, as in section 6.2 of Ohya et al. (2017).
    - 限界曲率の式には、大矢ら（2017）6.2 と同様に、最長の l を全ての杭に用います。
  static:
    - In a static case the steel is elastic, with the P-Δ effect. The deck slides and turns in plan as a rigid body, and the bents resist only along x.
    - 静的な照査では鋼材を弾性とし、P-Δ 効果を考慮します。上部工は平面内で剛体として並進・回転し、各ラーメンは x 方向にのみ抵抗するものとします。
  shaking:
    - In an earthquake all bents sway together. The mass is that of the vertical loads, the piles and the water, and a crane is rigid. Each wave acts with both signs.
    - 地震時は全ラーメンが一体で変位するものとします。質量は鉛直荷重、杭、水によるもので、クレーンは剛体とします。地震波は正負の両方の向きで入力します。
  ground:
    - The springs' far ends follow the equivalent-linear response of one boring log, as level ground. Sway is relative to the top of that log, so it includes any movement of the slope.
    - 1本の柱状図を水平成層地盤として等価線形解析を行い、各深度の変位を地盤ばねの端部に与えます。変位はその柱状図の上端に対する相対値で、斜面の変位を含みます。
  level1:
    - Level 1 is a time history with elastic steel and the P-Δ effect.
    - レベル1地震動は、鋼材を弾性とし P-Δ 効果を考慮した時刻歴応答解析で照査します。
  level2:
    - Level 2 is a time history with the M-φ law of Ohya et al. (2017), whose strength already allows for P-Δ. A hinge is l/20 long, and at most 1 m. Curvature is a mean over that length, and only the hinge at the head stays circular.
    - レベル2地震動は、大矢ら（2017）の M-φ 関係（P-Δ 効果は耐力に含まれます）による時刻歴応答解析で照査します。塑性ヒンジの長さは l/20（1 m 以下）とし、曲率はその区間の平均です。杭頭のヒンジのみ円形保持とします。
  slope:
    - On the slope, springs start at each pile's own seabed and are as strong downhill as uphill.
    - 斜面上の杭の地盤ばねは各杭の海底面から設け、斜面による海側の抵抗の低下は考慮しません。
  sliding:
    - A slope movement that is not given comes from Newmark's sliding block, for each sign of the seabed's motion.
    - 入力のない斜面の残留変位は、海底面の加速度の正負それぞれについてニューマーク法で求めます。
  margins:
    - A margin is where a check fails; a doubt can arise sooner. It is sought on the wave and sign that govern, and the others are tried where the first limit is reached. The wave is scaled from 0.05 to 4 times and the ground is analysed again; a given slope movement stays as it is. The search stops once the ground's strain passes 1 %. Corrosion is followed for up to 100 years. A failure between two trials that pass can be missed.
    - 余裕度は照査が NG となる点で、要検討事項はそれより早く生じることがあります。最も厳しい地震波と向きで探索し、他の地震波は最初に限界に達する点で確認します。地震波を 0.05～4 倍して地盤応答から再計算して求めます（入力された斜面の残留変位は一定）。地盤のひずみが 1 % を超えた時点で探索を打ち切ります。腐食は最長 100 年先まで調べます。OK となった2つの試行の間にある NG は見落とすことがあります。
  no_fragility:
    - "A fragility curve needs {least} or more waves of one level, given at one place, of which 3 or more reach a limit at different peaks."
    - "フラジリティ曲線には、レベルと入力位置が同じ地震波が {least} 波以上あり、うち 3 波以上が異なる最大加速度で限界に達することが必要です。"
  no_years:
    - No zone has a corrosion rate, so no year of failure is sought.
    - 腐食速度がないため、NG となる年は求めていません。

left_out:
  standard: [This does not check compliance with a design standard. The factors and limits are the user's., 技術基準への適合を確認するものではありません。係数と限界値は利用者の入力によります。]
  liquefaction: ["The effects of liquefaction are not analysed. Ground that may liquefy is a doubt.", 液状化の影響は解析していません。液状化のおそれがある地盤は要検討とします。]
  along: ["Shaking along the berth, and the deck's turning in an earthquake, are only estimated, by trials on the plane frames. Vertical shaking, and both directions at once, are left out.", 法線方向の地震動と地震時の上部工の回転は、平面骨組による概算のみです。上下動と2方向の同時入力は考慮していません。]
  deck: ["The strength of the deck, of the pile heads' connections and of the joints is not checked.", 上部工、杭頭結合部、継手の耐力は照査していません。]
  buckling: [The loss of strength after local buckling is left out. A hinge past twice its limit curvature is a doubt., 局部座屈後の耐力低下は考慮していません。限界曲率の 2 倍を超える場合は要検討とします。]
  stress: ["Shear stress, and waves, currents and earth pressure on the piles, are left out.", せん断応力と、杭に作用する波力・流れの力・土圧は考慮していません。]
  slope: [The stability of the slope and of any retaining wall is not checked., 斜面と土留めの安定は照査していません。]
