edition: 3
title_ja: 薄肉の鋼管杭は、局部座屈までにどこまで曲げられるか
answer:
  en: >-
    The paper's formula for the bending strength of a thin steel pile holds under light axial load, within
    {light_load_error_percent:.0f} % of our shell analyses. For thick, slender piles under very heavy load it is too high.
  ja: >-
    鋼管杭の曲げ耐力の提案式は、軸力比 0.3 以下ではシェル解析と {light_load_error_percent:.0f} % 以内で一致します。
    ただし、厚肉で細長い杭に高い軸力が作用する場合は、耐力を過大に評価します。
findings:
  - rank: 1
    kind: unsafe-rule
    figure: thick-walls
    title:
      en: The strength formula for steel pipe piles is too high for thick walls under heavy axial load
      ja: 鋼管杭の最大曲げ耐力式は、厚肉・高軸力で耐力を過大に評価する
    says:
      en: >-
        Ohya et al. (2017, section 4.2, appendix 3) say that their eq. 13 fits their shell analyses well, for axial forces up
        to 0.75 of the yield force.
      ja: 大矢ほか（2017、4.2、付録-3）は、式(13)が軸力比 0.75 までの三次元 FEM 解析の結果を良好に説明するとしています。
    found:
      en: >-
        Up to an axial ratio of 0.3, our 120 analyses agree within {light_load_error_percent:.0f} %. At 0.75, piles with
        D/t = 50 at a deck have {thick_heavy_least:.2f} to {thick_heavy_most:.2f} of the formula's strength, and the most
        slender (900 × 18 mm, l/r = 64) has {least_shell_over_formula_strength:.2f}. The cause is the moment of the axial
        force on the swayed pile (P-Δ). The conventional formula is worse: that pile has {worst_over_conventional:.2f} of it.
      ja: >-
        120 ケースの再解析は、軸力比 0.3 以下では {light_load_error_percent:.0f} % 以内で一致しました。軸力比 0.75、径厚比 50（円形保持）では
        式の {thick_heavy_least:.2f}～{thick_heavy_most:.2f} 倍、最も細長い杭（φ900×t18、細長比 64）では
        {least_shell_over_formula_strength:.2f} 倍です。原因は PΔ 効果です。従来法の差はさらに大きく、この杭の耐力は全塑性モーメントの
        {worst_over_conventional:.2f} 倍です。
    matters:
      en: When the axial ratio is about 0.45 or more and the wall is thick, as can happen in batter piles and under cranes.
      ja: 斜杭やクレーン直下の杭など、軸力比が 0.45 程度以上になる厚肉の杭で問題になります。
    sure:
      en: >-
        Finer meshes, and a beam that cannot buckle, give the same worst case. Our steel does not harden, and the
        paper's own shell results are lost with its figures. The one test that we could rerun prints no load, so no
        measurement confirms our strengths.
      ja: >-
        メッシュを細かくしても、局部座屈のない梁モデルでも、最も厳しいケースの値は変わりません。ただし、ひずみ硬化は考慮しておらず、
        論文の解析値は手元の資料に図がないため確認できません。再現解析を行った唯一の実験も荷重の記載がなく、耐力は実測値で検証できていません。
    action:
      en: Keep using the formula in place of the full plastic moment. For such piles, also run an analysis that includes P-Δ.
      ja: 全塑性モーメントではなく提案式を用いたうえで、該当する杭では PΔ 効果を考慮した解析でも確認してください。
