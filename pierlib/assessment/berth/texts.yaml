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
  fell: ["{name}: the pier falls over. Its ratios are those reached by then, and at least 1.", "{name}：桟橋が倒壊します。照査比は倒壊時点までの値（1 以上）です。"]
  balance: ["{name}: the balance of forces or energy is out by {percent:.1f} %.", "{name}：力またはエネルギーの釣合いに {percent:.1f} % の誤差があります。"]
  strain: ["{name}: the ground's shear strain reaches {percent:.2g} % near {level:.1f} m. The equivalent-linear method holds to about 1 %.", "{name}：地盤のせん断ひずみが標高 {level:.1f} m 付近で {percent:.2g} % に達します。等価線形解析の適用範囲は 1 % 程度までです。"]
  strained_margin: ["{name}: the margins from {scale:.2f} times upward are rough, because the ground's shear strain passes 1 % there.", "{name}：{scale:.2f} 倍以上の余裕度は、地盤のせん断ひずみが 1 % を超えるため参考値です。"]
  squashed: ["{name}: the axial force alone yields the steel, which the model does not follow ({piles}).", "{name}：軸力のみで鋼材が降伏しますが、モデルはこれを追跡しません（{piles}）。"]
  twist: ["{name}: the mass is off the centre of stiffness. The deck's turning in plan, which is left out, would add about {percent:.0f} % to an end bent, or more.", "{name}：重心と剛心がずれています。計算に含めていない上部工の平面的な回転により、端部のラーメンの負担は約 {percent:.0f} % 以上増えます。"]
  uniform_motion: ["There is no boring log, so the ground moves as one at every depth and does not bend the piles.", 柱状図がないため地盤は全深度で一体に動くものとし、地盤変位による杭の曲げを考慮していません。]
  pulled: ["{name}: a pull of up to {force:.0f} kN is not checked, because no pull-out resistance is given ({piles}).", "{name}：最大 {force:.0f} kN の引抜き力が生じますが、引抜き抵抗力の入力がないため照査していません（{piles}）。"]
  no_bearing: ["Bearing is not checked, because no resistance is given ({piles}).", "押込み抵抗力の入力がないため、押込みは照査していません（{piles}）。"]
  axial_level2: ["{name}: the axial force passes the given resistance ({limit}: {piles}). The model's toes do not slip, so the real pier may sway more.", "{name}：軸力が入力された{limit}抵抗力を超えます（{piles}）。モデルの杭先端は降伏しないため、実際の変位はより大きくなる可能性があります。"]
  bound_turns: ["{name}: the verdict turns to {verdict} with soil springs of {factor:g} times the estimate.", "{name}：地盤ばねを {factor:g} 倍にすると判定が {verdict} に変わります。"]
  bound_failed: ["{name}: the analysis with soil springs of {factor:g} times the estimate did not converge.", "{name}：地盤ばねを {factor:g} 倍にした解析は収束しませんでした。"]
  too_thin: ["These piles are too thin or slender for the formula of Ohya et al. (2017), and are judged there by first yield: {piles} ({zones}).", "次の杭は薄肉または細長く、大矢ら（2017）の式を適用できないため、その部分は初期降伏で判定しました：{piles}（{zones}）。"]
  short: ["Some piles are short, down to l = {length:.1f} m ({piles}). Curvature is a mean over 1 m, which suits l near 20 m. For l from 13 to 8 m, the limit came at 1.01 to 1.35 times the sway at which a shell analysis buckles, which is on the unsafe side.", "仮想固定点までの長さが短い杭があります（最小 l = {length:.1f} m：{piles}）。曲率は 1 m 区間の平均で、l = 20 m 程度に適した方法です。l = 13～8 m では、限界曲率に達する変位がシェル解析の座屈時の 1.01～1.35 倍となり、危険側です。"]
  unstudied: ["{symbol} reaches {value:.3g}, outside the range {low:.3g} to {high:.3g} that Ohya et al. (2017) studied ({piles}).", "{symbol} が {value:.3g} となり、大矢ら（2017）の検討範囲 {low:.3g}～{high:.3g} の外です（{piles}）。"]
  buckled: ["{name}: pile {pile} reaches {share:.2f} times its limit curvature at a place that the criterion allows. The model keeps its strength there, which a real pile would lose.", "{name}：杭 {pile} は、判定方法が許容する箇所で限界曲率の {share:.2f} 倍に達します。モデルは耐力を保ちますが、実際の杭では耐力が低下します。"]
  no_pushover: ["A pushover did not converge and is not shown: {cause}", "プッシュオーバー解析が収束しなかったため表示しません：{cause}"]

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
  static:
    - In a static case the steel is elastic, with the P-Δ effect. The deck slides and turns in plan as a rigid body, and the bents resist only along x.
    - 静的な照査では鋼材を弾性とし、P-Δ 効果を考慮します。上部工は平面内で剛体として並進・回転し、各ラーメンは x 方向にのみ抵抗するものとします。
  shaking:
    - In an earthquake all bents sway together. The mass is that of the vertical loads, the piles and the water, and a crane is rigid. Each wave acts with the sign that it is given.
    - 地震時は全ラーメンが一体で変位するものとします。質量は鉛直荷重、杭、水によるもので、クレーンは剛体とします。地震波は入力された向きのみとします。
  ground:
    - The springs' far ends follow the equivalent-linear response of one boring log, as level ground. Sway is relative to the top of that log.
    - 1本の柱状図を水平成層地盤として等価線形解析を行い、各深度の変位を地盤ばねの端部に与えます。変位はその柱状図の上端に対する相対値です。
  level1:
    - Level 1 is a time history with elastic steel and the P-Δ effect.
    - レベル1地震動は、鋼材を弾性とし P-Δ 効果を考慮した時刻歴応答解析で照査します。
  level2:
    - Level 2 is a time history with the M-φ law of Ohya et al. (2017), whose strength already allows for P-Δ. The section stays circular in the top metre only.
    - レベル2地震動は、大矢ら（2017）の M-φ 関係（P-Δ 効果は耐力に含まれます）による時刻歴応答解析で照査します。杭頭から 1 m のみ円形保持とします。
  slope:
    - On the slope, springs start at each pile's own seabed and are as strong downhill as uphill.
    - 斜面上の杭の地盤ばねは各杭の海底面から設け、斜面による海側の抵抗の低下は考慮しません。
  sliding:
    - A slope movement that is not given comes from Newmark's sliding block, under the seabed's motion in its worse direction.
    - 入力のない斜面の残留変位は、海底面の加速度を不利な向きに与えたニューマーク法で求めます。
  margins:
    - For a margin, the wave is scaled from 0.05 to 4 times and the ground is analysed again; a given slope movement stays as it is. The search stops once the ground's strain passes 1 %. Corrosion is followed for up to 100 years. A failure between two trials that pass can be missed.
    - 余裕度は、地震波を 0.05～4 倍して地盤応答から再計算して求めます（入力された斜面の残留変位は一定）。地盤のひずみが 1 % を超えた時点で探索を打ち切ります。腐食は最長 100 年先まで調べます。OK となった2つの試行の間にある NG は見落とすことがあります。
  no_fragility:
    - "A fragility curve needs {least} or more waves of one level, given at one place, of which 3 or more reach a limit at different peaks."
    - "フラジリティ曲線には、レベルと入力位置が同じ地震波が {least} 波以上あり、うち 3 波以上が異なる最大加速度で限界に達することが必要です。"
  no_years:
    - No zone has a corrosion rate, so no year of failure is sought.
    - 腐食速度がないため、NG となる年は求めていません。

left_out:
  standard: [This does not check compliance with a design standard. The factors and limits are the user's., 技術基準への適合を確認するものではありません。係数と限界値は利用者の入力によります。]
  liquefaction: [Liquefaction is left out., 液状化は考慮していません。]
  along: ["Shaking and forces along the berth, vertical shaking, and the deck's turning in an earthquake are left out.", 法線方向の地震動と外力、上下動、地震時の上部工の平面的な回転は考慮していません。]
  deck: ["The strength of the deck, of the pile heads' connections and of the joints is not checked.", 上部工、杭頭結合部、継手の耐力は照査していません。]
  buckling: [The loss of strength after local buckling is left out., 局部座屈後の耐力低下は考慮していません。]
  stress: [The stress check makes no reduction for a slender pile and leaves out shear., 応力度の照査では、細長比による低減とせん断応力を考慮していません。]
  slope: [The stability of the slope and of any retaining wall is not checked., 斜面と土留めの安定は照査していません。]
