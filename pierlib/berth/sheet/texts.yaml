# Every word of the calculation sheet, as [English, Japanese]. The Japanese is model-written.
# The engine's own sentences, such as its warnings, are in pierlib/berth/texts.yaml.

heading:
  pier: [The pier, 構造図]
  inputs: [Inputs as given, 設計条件（入力値）]
  defaults: [Assumed where the input is empty, 入力がないため仮定した事項]
  model: ["Sections, soils and waves as analysed", 解析に用いた断面・地盤・地震動]
  checks: [All checks, 照査結果の一覧]
  working: ["Each check, worked out", 照査の計算過程]
  pushover: [Pushover, プッシュオーバー解析]
  shaking: [Response to the earthquakes, 地震応答]
  margins: [Bounds and margins, 条件の幅と余裕度]
  balance: [Balance checks, 釣合いの確認]
  method: [Method and limits, 解析方法と適用範囲]
  analysis: [Analysis, 解析方法]
  left_out: [What is left out, 考慮していない事項]
  sources: [Sources, 参考文献]
  notes: [Notes, 注記]
  warnings: [Warnings, 警告]
  doubts: [Open doubts, 要検討事項]
  accepted: [Doubts that the engineer has accepted, 技術者が承認した要検討事項]

verdict:
  OK: [OK, OK]
  NG: [NG, NG]
  UNPROVEN: [UNPROVEN, 要検討]
  unchecked: [Not checked, 未照査]

sign:
  author: [Prepared by, 作成]
  checker: [Checked by, 照査]
  approver: [Approved by, 承認]
  name: [Signature, 署名・印]
  date: [Date, 日付]

fact:
  berth: [Berth, 施設名]
  author: [Author, 作成者]
  date: [Date, 作成日]
  year: [Year of the check, 照査年]
  revision: [Revision, 版]
  file: [Input file, 入力ファイル]
  checksum: [Its SHA-256, SHA-256]

word:
  answer: [Answer., 結論：]
  fact: ["{item}: {value}", "{item}：{value}"]
  gap: [" · ", " ／ "]
  table: ["Table {number}. {caption}", "表-{number}　{caption}"]
  figure: ["Figure {number}. {caption}", "図-{number}　{caption}"]
  falls: [Falls over, 倒壊]
  condition: [ratio ≤ 1, 照査比 ≤ 1]
  pile: ["pile {name}", "杭 {name}"]
  level: ["level {level} m", "標高 {level} m"]
  time: [" at {time:.2f} s", "（{time:.2f} s）"]
  zone: ["corrosion of the {zone}", "腐食区分は{zone}"]
  over_ground: ["{case}, above ground", "{case} 杭頭・突出部"]
  in_ground: ["{case}, in the ground", "{case} 土中部"]
  at_piles: [At piles, 杭位置]
  toward: ["Toward {way}", "載荷方向 {way}"]
  given: [Given, 入力値]
  sliding_block: [Sliding block, ニューマーク法]
  springs: ["Springs × {factor:g}", "地盤ばね {factor:g} 倍"]
  stays_ok: [Passes, 満足]
  stays_ng: [Fails, 不満足]
  turns_ok: [Turns to fail, 不満足に変化]
  turns_ng: [Turns to pass, 満足に変化]
  all_cases: [All combinations, 全ケース]
  open: ["Open: {names}.", "未解消：{names}。"]
  accepted: ["Accepted: {names}.", "承認済み：{names}。"]
  variant: ["{wave} ({variant})", "{wave}（{variant}）"]
  shear_zone: ["shear zone {thickness:.3g} m", "せん断層 {thickness:.3g} m"]
  damping: ["damping {ratio:g}", "減衰定数 {ratio:g}"]
  unknown: [Not known, 不明]
  failed: [No solution, 収束せず]
  already: [Already, 既に NG]
  rough: [Rough (strain over 1 %), 参考値（ひずみ 1 % 超）]

prose:
  invented:
    - This pier is an invented example. None of its values was measured.
    - この桟橋は架空の例です。実測された値は含まれていません。
  records:
    - The workbook's level-2 waves were replaced by others for this run. The table of waves lists those that were used.
    - この計算では、入力ファイルのレベル2地震動を別の地震波に置き換えています。用いた地震波は「入力地震動」の表に示します。
  quick: [Quick run., 一部を省略した計算です。]
  no_bounds:
    - Softer and stiffer soil springs were tried only before giving an OK, and are not listed.
    - 地盤ばねを増減させた検討は OK とする場合にのみ行い、結果の表は省略しています。
  no_margins:
    - The margins against stronger waves and further corrosion were not sought.
    - 地震動の倍率と腐食の進行に対する余裕度は求めていません。
  nothing_to_scale:
    - There is no wave to scale and no further corrosion, so there are no margins.
    - 地震波も今後の腐食もないため、余裕度は求めていません。
  ok: ["The piles pass in every combination ({count} of {count}), and no doubt arose.", "全 {count} ケースで杭は照査を満足し、要検討事項はありません。"]
  ok_accepted:
    - "The piles pass in every combination ({count} of {count}). This OK rests on the accepted doubts below."
    - "全 {count} ケースで杭は照査を満足します。この OK は、下記の承認済みの要検討事項を前提としています。"
  unproven:
    - "No check fails, but doubts remain in {unproven} of {count} combinations, so this is not an OK."
    - "NG となる照査項目はありませんが、{count} ケース中 {unproven} ケースに要検討事項が残るため、OK とは判定できません。"
  ng: ["A check fails in {ng} of {count} combinations.", "{count} ケース中 {ng} ケースが NG です。"]
  also_unproven: ["Doubts remain in {unproven} more.", "ほかに {unproven} ケースが要検討です。"]
  doubt:
    - A doubt is something outside the method, or missing from the input, that could turn the result. Settle it as stated, or accept it with your reason on the sheet “Accepted doubts”.
    - 要検討事項は、解析方法の適用範囲外や入力の不足のうち、判定を変えるおそれがあるものです。記載の方法で解消するか、「承認した要検討事項」シートに理由を記入して承認してください。
  stress_rule:
    - ρ is from table 2.3 of Yamamoto et al. (1970), and eq. 10 from Ohya et al. (2017).
    - ρ は山本ら（1970）表-2.3、式 10 は大矢ら（2017）によります。
  buckling_rule:
    - The greatest compression alone, since the law of level 2 lets a pile carry any. ρ is from table 2.3 of Yamamoto et al. (1970).
    - レベル2の M-φ 関係は軸力に上限を設けないため、最大圧縮力のみで照査します。ρ は山本ら（1970）表-2.3 によります。
  embedment_rule:
    - Under 2/β is NG, and under 3/β is a doubt. Yamamoto et al. (1970), section 2.1 (7).
    - 2/β 未満は NG、3/β 未満は要検討とします（山本ら（1970）2.1 (7)）。
  virtual_length:
    - ℓ counts from the virtual ground surface.
    - ℓ は仮想地表面によります。
  sway_datum:
    - It is measured from the level seabed, so it includes the slope's movement.
    - 水平な海底面に対する変位で、斜面の変位を含みます。
  worst: ["The largest ratio is {ratio}, for {check} in “{case}”.", "照査比の最大値は、「{case}」の{check}で {ratio} です。"]
  worst_falls: ["The pier falls over in “{case}”, or an axial force alone yields a pile.", "「{case}」で桟橋が倒壊します（軸力のみによる杭の降伏を含みます）。"]
  ratio:
    - A ratio is the demand over its limit, so a value above 1 is NG.
    - 照査比は応答値を限界値で割った値で、1 を超えると NG です。
  nowhere:
    - At level 2, a pile may reach its limit curvature nowhere.
    - レベル2地震動では、全ての箇所で限界曲率に達しないことを条件としています。
  not_in_ground:
    - At level 2, a pile may reach its limit curvature above the ground, but not in it.
    - レベル2地震動では、土中部で限界曲率に達しないことを条件とし、杭頭・突出部での到達は許容しています。
  not_twice:
    - At level 2, a pile may reach its limit curvature at one place, but not at two.
    - レベル2地震動では、1本の杭の2箇所以上で限界曲率に達しないことを条件とし、1箇所での到達は許容しています。
  bounds:
    - "“Soil bounds” says whether the checks pass with soil springs of {low:g} and {high:g} times the estimate."
    - "「地盤ばねの幅」は、地盤ばねを推定値の {low:g} 倍と {high:g} 倍にした場合に照査を満足するかを表します。"
  scale:
    - “Wave scale” is the multiple of a wave at which a limit is first reached.
    - 「限界倍率」は、最初に限界値に達する地震波の倍率です。
  year:
    - “NG from” is the year in which corrosion makes a check fail.
    - 「NG となる年」は、腐食の進行により判定が NG に変わる年です。
  open_ended:
    - “>” means that the search ended there, with every check still OK.
    - 「>」は、その値まで OK のまま探索を終えたことを表します。
  limits:
    - This sheet does not check compliance with a design standard. Its verdicts are about the piles, and do not cover what is marked “Not checked”.
    - 本計算書は技術基準への適合を確認するものではありません。判定は杭についてのもので、「未照査」の項目を含みません。
  translation: ["", 日本語の文章は AI モデルが作成したもので、専門家の校閲を受けていません。]
  pier:
    - "Piles: {piles}. Bents (rows of piles across the berth): {bents}. The forces and the shaking act along x. Compare these drawings with your own before you use the results."
    - "杭は {piles} 本、ラーメン（法線直角方向の杭列）は {bents} 列です。外力と地震動は x 方向に作用します。結果を使う前に、お手元の図面と照合してください。"
  some_bents:
    - "There are {count} kinds of bent. {shown} are drawn, starting with those that govern a check."
    - "ラーメンは {count} 種類あります。照査を決定するものから順に {shown} 種類を図示します。"
  inputs:
    - These are the values that were read, in the units of the input. Empty columns are left out.
    - 読み込んだ値を、入力時の単位で示します。空欄の列は省略しています。
  checks:
    - The file results.xlsx also holds each pile's axial forces, moments and envelopes.
    - 各杭の軸力、曲げモーメント、最大値の分布は results.xlsx に収録しています。
  working:
    - Each line uses the numbers printed above it, so a calculator gives the same result. Forces, curvatures and sways come from the frame analysis. Compression is positive.
    - 各行は、その上に印字した数値で計算していますので、電卓で同じ結果が得られます。断面力、曲率、変位は骨組解析の結果で、軸力は圧縮を正とします。
  equations: [Equation and table numbers are those of Ohya et al. (2017)., 式・表の番号は大矢ら（2017）のものです。]
  fell:
    - The pier falls over, so this combination is NG whatever its ratios. The numbers for a fall are those reached by then.
    - 桟橋が倒壊するため、照査比によらず NG です。倒壊する場合の数値は、その時点までの値です。
  too_thin:
    - The formula gives a ductility of 1 or less here, so the limit is first yield.
    - この断面は式による塑性率が 1 以下のため、初期降伏を限界とします。
  no_pull:
    - "Pull-out: no pile that has a pull-out resistance is pulled, so the ratio is 0. OK."
    - 引抜き：引抜き抵抗力を入力した杭に引抜き力は生じないため、照査比は 0 で OK です。
  mismatch:
    - "{case}, {check}: the worked formulas give {found}, but the analysis gives {ratio}. The verdict uses the analysis. Please report this fault."
    - "{case} {check}：計算過程の値 {found} が解析の値 {ratio} と一致しません。判定は解析の値によります。不具合として報告してください。"
  pushover:
    - "The whole block is pushed slowly each way, under the vertical loads of “{case}”. This shows the order in which the piles yield. No verdict uses it. The ground stays still here, so the hinges can differ from those of an earthquake."
    - "「{case}」の鉛直荷重のもとで、ブロック全体を正負の両方向に静的に載荷しました。杭が降伏する順序を示すもので、判定には用いません。地盤の変位を与えていないため、地震時の降伏箇所とは異なることがあります。"
  pushover_fell: ["Toward {way}, the pier falls over at a sway of {sway:.1f} cm.", "{way} 方向では、変位 {sway:.1f} cm で倒壊します。"]
  no_hinges: [No pile yields within this sway., この変位の範囲では杭は降伏しません。]
  bent_shares: [Each bent's share of the loads is in results.xlsx., 各ラーメンの分担荷重は results.xlsx に収録しています。]

criterion:
  nowhere:
    - The limit may be reached nowhere, so this is the worst of all places.
    - 全ての箇所で限界曲率に達しないことを条件とし、最も厳しい箇所を示します。
  not_in_ground:
    - The limit may not be reached in the ground, so this is the worst place there.
    - 土中部で限界曲率に達しないことを条件とし、土中部で最も厳しい箇所を示します。
  not_twice:
    - "The limit may not be reached at two places in one pile, so this is the pile's second place. Its first, at {level}, has the ratio {ratio}."
    - "1本の杭の2箇所以上で限界曲率に達しないことを条件とし、2番目に厳しい箇所を示します。最も厳しい箇所（{level}）の照査比は {ratio} です。"

quantity:
  built_diameter: [Diameter as built, 建設時の外径]
  built_wall: [Wall as built, 建設時の板厚]
  loss: [Corrosion loss, 腐食量]
  later_loss: ["Loss: survey + rate×years", 腐食量（実測値＋速度×年数）]
  diameter: [Corroded diameter, 腐食後の外径]
  wall: [Corroded wall, 腐食後の板厚]
  area: [Area, 断面積]
  inertia: [Second moment of area, 断面二次モーメント]
  modulus: [Section modulus, 断面係数]
  radius: [Radius of gyration, 断面二次半径]
  yield_stress: [Yield stress, 降伏応力度]
  youngs_modulus: [Young's modulus, ヤング係数]
  axial_force: [Axial force, 軸力]
  moment: [Bending moment, 曲げモーメント]
  stress: [Stress, 応力度]
  factor: [Factor, 調整係数]
  ratio: [Ratio, 照査比]
  bearing_force: [Greatest compression, 最大押込み力]
  bearing_resistance: [Bearing resistance, 押込み抵抗力]
  pullout_force: [Greatest pull, 最大引抜き力]
  pullout_resistance: [Pull-out resistance, 引抜き抵抗力]
  peak_sway: [Peak sway, 最大変位]
  residual_sway: [Residual sway, 残留変位]
  sway_limit: [Limit, 限界値]
  subgrade_modulus: [Subgrade modulus, 横方向地盤反力係数]
  mean_modulus: [Mean modulus down to 1/β, 地盤反力係数（1/β までの平均）]
  ground_diameter: [Diameter at the ground, 地盤面での腐食後の外径]
  ground_wall: [Wall at the ground, 地盤面での腐食後の板厚]
  ground_inertia: [Second moment at the ground, 地盤面での断面二次モーメント]
  beta: [Characteristic value, 杭の特性値]
  free_length: [Free length, 自由長]
  batter: [Batter, 傾斜角]
  length: [Length to the fixed point, 仮想固定点までの部材長]
  circular_fit: ["Fit, stays circular (table 4.3)", 係数・円形保持（表-4.3）]
  oval_fit: ["Fit, may flatten (table 4.3)", 係数・円形非保持（表-4.3）]
  ductility: [Ductility (eq. 18), 塑性率（式 18）]
  no_ductility: ["Ductility (eq. 18), at least 1", 塑性率（式 18、下限 1）]
  reduced_stress: [Reduced yield stress (eq. 10), 低減した降伏応力度（式 10）]
  unreduced_stress: ["Yield stress, not reduced in tension", 降伏応力度（引張のため低減なし）]
  yield_force: [Yield axial force, 降伏軸力]
  yield_curvature: [Yield curvature under N, 軸力を考慮した降伏曲率]
  limit_curvature: [Limit curvature, 限界曲率]
  hinge_length: [Hinge length, 塑性ヒンジの長さ]
  curvature: ["Curvature, mean over that length", 応答曲率（その区間の平均）]
  static_length: ["Length to the fixed point, as analysed", 仮想固定点までの部材長（解析値）]
  longest: [Longest length of all piles, 全ての杭で最長の部材長]
  edge_slenderness: [ℓ/r at the edge of the study, 検討範囲の端の ℓ/r]
  edge_wall: [t/D at the edge of the study, 検討範囲の端の t/D]
  circular_bound: ["Fit if it stayed circular, which is less", 係数・円形保持（こちらが小さい）]
  falling_fit: ["Ductility, none where a < 0", 塑性率（a < 0 のため 1）]
  held: ["Not reduced, below the fixed point", 低減率（仮想固定点以深のため 1）]
  pulled: ["Not reduced, in tension", 低減率（引張のため 1）]
  pile_stiffness: ["Piles at the joint (ΣEI/ℓ, stiffest section)", 節点の杭の剛度（最大断面の ΣEI/ℓ）]
  beams_along: [Beams along y (ΣEI/span), 法線方向の梁の剛度の和]
  beams_across: [Beams along x (ΣEI/span), 法線直角方向の梁の剛度の和]
  length_factor: [Buckling length over ℓ, 有効座屈長係数]
  slenderness: [Slenderness, 細長比]
  slender: [Reduction for slenderness, 細長比による低減率]
  embedment: [Length in the ground, 根入れ長]
  full_embedment: [Full embedment, 所要根入れ長]
  least_embedment: [Least embedment, 最小根入れ長]

table:
  verdicts: [Verdicts, 照査結果の総括]
  doubts: [Doubts, 要検討事項]
  files: [The files that were read., 読み込んだファイル]
  coefficients:
    - Seismic coefficients. The horizontal load is the coefficient times the vertical one, and acts each way in turn.
    - 設計震度。水平荷重は震度×鉛直荷重で、正負の両方向に作用させます。
  trials:
    - Trials of what the input or the model leaves open. A ratio above 1 here is a doubt. A combination that is NG has none.
    - 入力やモデルで定まらない条件を変えた試算。照査比が 1 を超えると要検討とします。NG のケースでは行いません。
  pile-types:
    - "Types of pile. ℓ = (h + 1/β)/cos θ is the length to the virtual fixed point, for the free length h and the batter θ. The embedment L and its 3/β count from any virtual ground surface."
    - 杭のタイプ。ℓ = (h + 1/β)/cos θ は仮想固定点までの部材長（h は自由長、θ は傾斜角）です。根入れ長 L と 3/β は、仮想地表面があればそこから測ります。
  sections: [Sections after corrosion., 腐食後の断面諸元]
  soils:
    - "Soil values: unit weight γ, shear velocity V_s, plasticity index I_p, cohesion c, friction angle φ and subgrade modulus k_h. The last column names those that were not given."
    - 地盤定数。γ は単位体積重量、V_s はせん断波速度、I_p は塑性指数、c は粘着力、φ はせん断抵抗角、k_h は横方向地盤反力係数です。右端の列は、入力がなく推定または仮定した値です。
  soil-relations: [Relations for the soil values that were estimated., 地盤定数の推定式]
  waves: ["Waves, after any scaling.", 入力地震動（振幅調整後）]
  checks: [The governing place of each check., 照査項目ごとの最も厳しい箇所]
  piles:
    - "Each pile's largest ratio: of stress, or at level 2 of curvature. At level 2, the criterion decides which places count for the verdict."
    - 各杭の照査比の最大値（応力度、レベル2では曲率）。レベル2でどの箇所を判定に用いるかは、判定方法によります。
  forces: [Forces in each pile. Compression is positive., 各杭の断面力（軸力は圧縮が正）]
  envelopes: [Peaks along each pile., 各杭の最大値の分布]
  working: ["({number}) {check}: {place}.", "({number}) {check}：{place}。"]
  first-hinges: [The first hinge of each kind. All are in results.xlsx., 各事象が最初に生じる箇所（全ての箇所は results.xlsx に収録）]
  hinges: [Hinges in the order in which they form., 降伏と限界曲率到達の順序]
  response: ["The deck under each wave, with each sign. Sway is from the level seabed, so it includes the slope's movement.", 地震波と向きごとの上部工の応答（変位は水平な海底面に対する値で、斜面の変位を含む）]
  ground: [The ground under each wave., 地震波ごとの地盤の応答]
  soil-bounds: [Ratios with softer and stiffer soil springs., 地盤ばねを増減させた場合の照査比]
  scales:
    - The multiple of the governing wave at which each limit is reached. “>” means that the check still passed where the search ended, and “<” that it still failed.
    - 最も厳しい地震波が各限界値に達する倍率。「>」は探索の上限でも OK、「<」は下限でも NG であることを表します。
  years:
    - The year from which corrosion makes each check NG. “>” means that it still passed where the search ended.
    - 腐食の進行により NG となる年。「>」は探索の最終年でも OK であることを表します。
  fragility-fits: [The lognormal fits., フラジリティ曲線の定数（対数正規分布）]
  force-balance:
    - Static cases. The loads are summed from the input, and the reactions from the soil and the toes. The error is the worst of any bent, moments included.
    - 静的なケースの力の釣合い。荷重は入力値の合計、反力は地盤と杭先端の反力の合計です。誤差はモーメントを含む、全ラーメン中の最大値です。
  bent-shares: [Each bent's share of the loads. The sways of a rigid deck lie on a straight line., 各ラーメンの分担荷重。上部工が剛体のため、変位は直線分布となります。]
  energy-balance: ["Energy at the end of each wave, in kN·m. The input should equal the sum of the other five.", 地震波の終了時のエネルギー収支（kN·m）。入力エネルギーは他の5項の和と釣り合います。]

figure:
  section:
    - Section to scale. Each pile stands in the layers that give its springs, and its colours are the corrosion zones. Sizes are as built, in mm, and a pile without them is like the one on its left. The deck's outline is only a sketch.
    - 断面図（縦横同一縮尺）。各杭の周囲は地盤ばねに用いた土層、杭の色は腐食の区分です。寸法は建設時の値（mm）で、記載のない杭は左隣と同じです。上部工の外形は模式的なものです。
  plan: [Plan of the piles., 杭配置図]
  stresses:
    - Peaks along the governing pile, beside its limits. The shaded part is in the ground.
    - 最も厳しい杭の最大値の分布と限界値。着色部は土中部です。
  curvatures:
    - Peaks along the governing pile. The limit curvature changes with the axial force, and the dashed line is its least value. The ratio uses the limit of each instant. The shaded part is in the ground.
    - 最も厳しい杭の最大値の分布。限界曲率は軸力により変化し、破線はその最小値です。照査比は各時刻の限界曲率によります。着色部は土中部です。
  pushover:
    - Force against sway, and the places of the hinges with all bents drawn over one another. A pile yields where it reaches the full strength of its M-φ law.
    - 水平力と変位の関係、および降伏・限界曲率到達の位置（全ラーメンを重ねて表示）。降伏は M-φ 関係の最大曲げ耐力に達した点です。
  histories: ["Acceleration and sway over time, for the worse sign of each wave.", 加速度と上部工の変位の時刻歴（各地震波の厳しい方の向き）]
  spectrum: [Acceleration spectra of the level-1 waves at the seabed., 海底面におけるレベル1地震動の加速度応答スペクトル]
  ground_response: [Peaks in the ground. Displacement is relative to the bedrock., 地盤の最大応答の分布（変位は工学的基盤に対する相対値）]
  fragility:
    - Fragility curve. It shows only the scatter between these waves, and no uncertainty of the soil, the steel or the model.
    - フラジリティ曲線。入力した地震波どうしのばらつきのみを表し、地盤、鋼材、モデルの不確かさは含みません。

alt:
  section: ["Section through the pier, with its piles, joints, corrosion zones and soil layers.", 杭、継手、腐食の区分、土層を示す桟橋の断面図]
  spectrum: ["Spectral acceleration against period, with a mark at the pier's period.", 周期と応答加速度の関係に桟橋の固有周期を記した図]
  plan: [The positions of the piles in plan., 杭の平面位置を示す図]
  stresses: ["Moment, stress and ratio against level, each beside its limit.", 曲げモーメント、応力度、照査比の鉛直分布と限界値の図]
  curvatures: ["Moment, curvature and ratio against level, each beside its limit.", 曲げモーメント、曲率、照査比の鉛直分布と限界値の図]
  pushover: ["Force against sway in both directions, with a mark for each hinge.", 正負両方向の水平力と変位の関係に降伏点を記した図]
  histories: ["For each wave, the acceleration of the seabed and the deck, and the deck's sway.", 地震波ごとの海底面と上部工の加速度、および上部工の変位の図]
  ground_response: ["Peak acceleration, displacement and shear strain of the ground against level.", 地盤の最大加速度、最大変位、最大せん断ひずみの鉛直分布の図]
  fragility: [The probability of NG against the wave's peak acceleration., 最大加速度と NG となる確率の関係の図]

axis:
  along: ["y, along the berth [m]", "y（法線方向）[m]"]
  across: ["x, across the berth [m]", "x（法線直角方向）[m]"]
  moment: ["Bending moment [kN·m]", "曲げモーメント [kN·m]"]
  stress: ["Factor × stress [MPa]", "調整係数×応力度 [MPa]"]
  curvature: ["Curvature [10⁻³/m]", "曲率 [10⁻³/m]"]
  stress_ratio: [Ratio of stress, 応力度の照査比]
  curvature_ratio: [Ratio of curvature, 曲率の照査比]
  sway: ["Sway [cm]", "変位 [cm]"]
  spectrum: [Acceleration over g, 応答加速度 / g]
  force: ["Horizontal force [kN]", "水平力 [kN]"]
  time: ["Time [s]", "時刻 [s]"]
  acceleration: ["Acceleration [gal]", "加速度 [gal]"]
  peak_acceleration: ["Acceleration [gal]", "最大加速度 [gal]"]
  ground_displacement: ["Displacement [cm]", "最大変位 [cm]"]
  strain: ["Shear strain [%]", "最大せん断ひずみ [%]"]
  peak_at_bedrock: ["Peak acceleration at the bedrock [gal]", "工学的基盤での最大加速度 [gal]"]
  peak_at_seabed: ["Peak acceleration at the seabed [gal]", "海底面での最大加速度 [gal]"]
  probability: [Probability of NG, NG となる確率]

legend:
  springs: [Top of the springs, 地盤ばねの上端]
  joint: [Joint, 継手]
  water: [Water level, 水位]
  slip: [Slip level, すべり下端]
  head: [Pile head, 杭頭]
  toe: [Toe of a batter pile, 斜杭の先端]
  peak: [Peak, 最大応答値]
  limit: [Limit, 限界値]
  resting_limit: [Limit under the weight alone, 常時軸力での限界曲率]
  yield_moment: [Yield moment at N = 0, 降伏モーメント（N = 0）]
  other_piles: [Other piles, その他の杭]
  governing: [Governing place, 照査位置]
  pushover: [Pushover, 水平力と変位]
  peak_sway: [Peak sway in the earthquakes, 地震時の最大変位]
  seabed: [Seabed, 海底面]
  deck: [Deck, 上部工]
  sway_limit: [Limit of the peak sway, 最大変位の限界値]
  coefficient: ["Coefficient {value:.3f} at {period:.2f} s", "震度 {value:.3f}（周期 {period:.2f} s）"]
  fit: [Lognormal fit, 対数正規分布]
  fails_at: [A wave first fails, 各地震波が NG となる値]
  fails_above: [It still passes, この値でも OK]
  fails_below: [It already fails, この値でも NG]

hinge:
  yield_head: [Yield above ground, 杭頭・突出部の降伏]
  yield_ground: [Yield in the ground, 土中部の降伏]
  limit_head: [Limit curvature above ground, 杭頭・突出部の限界曲率]
  limit_ground: [Limit curvature in the ground, 土中部の限界曲率]

csv:
  panel: [Panel, 図]
  series: [Series, 系列]
  x: [Horizontal axis, 横軸]
  y: [Vertical axis, 縦軸]
  seabed: ["Seabed acceleration [gal]", "海底面の加速度 [gal]"]
  deck: ["Deck acceleration [gal]", "上部工の加速度 [gal]"]
  sway: ["Sway [cm]", "上部工の変位 [cm]"]

# The sheets of results.xlsx.
tab:
  summary: [Summary, 総括]
  checks: [Checks, 照査結果]
  piles: [Ratios by pile, 杭ごとの照査比]
  forces: [Forces by pile, 杭ごとの断面力]
  envelopes: [Envelopes, 最大値の分布]
  working: [Working, 計算過程]
  model: [As analysed, 解析条件]
  pushover: [Hinges, プッシュオーバー]
  shaking: [Earthquake response, 地震応答]
  margins: [Margins, 余裕度]
  balance: [Balance, 釣合い]
  input: ["Input - {title}", "入力・{title}"]

# A third entry is the format of the column's numbers. Without one, they keep all their digits.
column:
  item: [Item, 項目]
  value: [Value, 値]
  text: [Text, 内容]
  remarks: [Remarks, 備考]
  case: [Combination, ケース]
  check: [Check, 照査項目]
  verdict: [Verdict, 判定]
  ratio: [Ratio, 照査比]
  pile: [Pile, 杭]
  piles: [Piles, 杭]
  place: [Place, 部位]
  level: ["Level [m]", "標高 [m]", .2f]
  wave: [Wave, 地震波]
  action: [Wave or direction, 地震波・向き]
  doubts: [Doubts, 要検討事項]
  doubt: [Doubt, 要検討事項]
  cause: [Cause, 原因]
  remedy: [What would settle it, 解消の方法]
  reason: [Accepted because, 承認の理由]
  change: [Change, 変更した条件]
  file: [File, ファイル]
  checksum: [SHA-256, SHA-256]
  damping: [Damping, 減衰定数]
  origin: [From, 算定に用いた地震波]
  coefficient: [Coefficient, 設計震度, .4f]
  embedment: ["L [m]", "L [m]", .2f]
  full_embedment: ["3/β [m]", "3/β [m]", .2f]
  time: ["Time [s]", "時刻 [s]", .2f]
  bounds: [Soil bounds, 地盤ばねの幅]
  scale: [Wave scale, 限界倍率]
  year: [NG from, NG となる年]
  quantity: [Quantity, 項目]
  formula: [Formula, 式]
  numbers: [With its numbers, 数値の代入]
  result: [Result, 結果]
  unit: [Unit, 単位]
  type: [Type, タイプ]
  seabed: ["Seabed [m]", "海底面 [m]", .2f]
  toe: ["Toe [m]", "先端 [m]", .2f]
  free_length: ["h [m]", "h [m]", .2f]
  mean_modulus: ["Mean k_h [kN/m³]", "平均 k_h [kN/m³]", .0f]
  fixed_depth: ["1/β [m]", "1/β [m]", .2f]
  length: ["ℓ [m]", "ℓ [m]", .2f]
  zone: [Zone, 区分]
  top: ["Top [m]", "上端 [m]", .2f]
  bottom: ["Bottom [m]", "下端 [m]", .2f]
  steel: [Steel, 材質]
  yield_stress: ["σ_y [MPa]", "σ_y [MPa]", .1f]
  loss: ["Loss [mm]", "腐食量 [mm]", .2f]
  diameter: ["D [mm]", "D [mm]", .2f]
  wall: ["t [mm]", "t [mm]", .2f]
  diameter_ratio: [D/t, D/t, .1f]
  area: ["A [cm²]", "A [cm²]", .1f]
  modulus: ["Z [cm³]", "Z [cm³]", .0f]
  log: [Log, 柱状図]
  soil: [Soil, 土質]
  n_value: [N, N値, .3g]
  unit_weight: ["γ [kN/m³]", "γ [kN/m³]", .1f]
  shear_velocity: ["V_s [m/s]", "V_s [m/s]", .0f]
  plasticity: [I_p, I_p, .0f]
  cohesion: ["c [kPa]", "c [kPa]", .1f]
  friction_angle: ["φ [°]", "φ [°]", .1f]
  subgrade_modulus: ["k_h [kN/m³]", "k_h [kN/m³]", .0f]
  ks: ["k_s [kN/m^3.5]", "k_s [kN/m^3.5]", .0f]
  kc: ["k_c [kN/m^2.5]", "k_c [kN/m^2.5]", .0f]
  estimated: [Not given, 推定・仮定]
  relation: [Relation and source, 推定式と出典]
  situation: [Level, レベル]
  at: [Given at, 入力位置]
  input_peak: ["Peak [gal]", "最大加速度 [gal]", .1f]
  duration: ["Length [s]", "継続時間 [s]", .2f]
  step: ["Time step [s]", "時間刻み [s]"]
  least_force: ["Least axial force [kN]", "最小軸力 [kN]", .1f]
  greatest_force: ["Greatest axial force [kN]", "最大軸力 [kN]", .1f]
  head_moment: ["Moment at the head [kN·m]", "杭頭の曲げモーメント [kN·m]", .1f]
  ground_moment: ["Moment in the ground [kN·m]", "土中部の曲げモーメント [kN·m]", .1f]
  deck_sway: ["Greatest sway of the deck [cm]", "上部工の最大変位 [cm]", .2f]
  moment: ["Moment [kN·m]", "曲げモーメント [kN·m]", .1f]
  curvature: ["Curvature [1/m]", "曲率 [1/m]", .6f]
  stress_ratio: [Ratio of stress, 応力度の照査比, .4f]
  curvature_ratio: [Ratio of curvature, 曲率の照査比, .4f]
  way: [Direction, 方向]
  event: [Event, 事象]
  sway: ["Sway [cm]", "変位 [cm]", .1f]
  force: ["Force [kN]", "水平力 [kN]", .0f]
  mass: ["Deck mass [t]", "上部工の質量 [t]", .0f]
  period: ["Period [s]", "固有周期 [s]", .2f]
  deck_peak: ["Peak acceleration [gal]", "最大加速度 [gal]", .0f]
  peak_sway: ["Peak sway [cm]", "最大変位 [cm]", .1f]
  residual_sway: ["Residual sway [cm]", "残留変位 [cm]", .1f]
  fall_time: ["Falls at [s]", "倒壊時刻 [s]", .2f]
  seabed_peak: ["Peak at the seabed [gal]", "海底面の最大加速度 [gal]", .0f]
  strain: ["Largest strain [%]", "最大せん断ひずみ [%]", .3f]
  ground_period: ["Period [s]", "地盤の周期 [s]", .2f]
  slope_movement: ["Slope movement [cm]", "斜面の残留変位 [cm]", .1f]
  movement_from: [Source of the slope's movement, 斜面の変位の算定方法]
  waves: [Waves, 波数]
  median: ["Median [gal]", "中央値 [gal]", .0f]
  dispersion: [Standard deviation of the logarithm, 対数標準偏差, .3f]
  y: ["y [m]", "y [m]", .2f]
  vertical: ["Vertical load [kN]", "鉛直荷重 [kN]", .1f]
  horizontal: ["Horizontal load [kN]", "水平荷重 [kN]", .1f]
  vertical_reaction: ["Vertical reaction [kN]", "鉛直反力 [kN]", .1f]
  horizontal_reaction: ["Horizontal reaction [kN]", "水平反力 [kN]", .1f]
  bent_sway: ["Sway [cm]", "変位 [cm]", .2f]
  error: ["Error [%]", "誤差 [%]", .3f]
  input_energy: [Input, 入力, .2f]
  kinetic_energy: [Kinetic, 運動, .2f]
  damping_energy: [Damping, 減衰, .2f]
  structure_energy: [Piles and deck, 杭・上部工, .2f]
  soil_energy: [Soil, 地盤, .2f]
  gravity_energy: [Gravity, 重力, .2f]

source:
  ohya:
    - "Ohya, Shiozaki, Kohama and Kawabata (2017). Proposal of Modeling of Circular Steel Tube for Seismic Performance Evaluation. Report of the Port and Airport Research Institute 56(2)."
    - "大矢陽介、塩崎禎郎、小濱英司、川端雄一郎（2017）：耐震性能照査における鋼管部材のモデル化法の提案、港湾空港技術研究所報告、第56巻 第2号"
  yamamoto:
    - "Yamamoto, Hayashi, Tsuchida, Yamashita and Ogura (1970). Evaluation of Seismic Stability of Trestle Type Pier with Vertical Steel Piles. Report of the Port and Harbour Research Institute 9(1)."
    - "山本ら（1970）：鋼直杭棧橋の耐震性に関する研究、港湾技術研究所報告、第9巻 第1号"
