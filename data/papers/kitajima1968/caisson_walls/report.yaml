edition: 3
title_ja: ケーソンの版の曲げモーメントをどう補正するか
answer:
  en: >-
    At a joint, share the difference between the two plate moments by stiffness. When waves tip the caisson, the slab
    span on the harbour side carries {least_span_ratio:.1f} to {most_span_ratio:.1f} times the moment of a separate plate.
  ja: >-
    隅角部では、不釣合いモーメントを剛性の比で配分します。転倒モーメントが働くとき、港内側の底版のスパンモーメントは、4辺固定版としての値の
    {least_span_ratio:.1f}～{most_span_ratio:.1f} 倍になります。
findings:
  - rank: 2
    kind: unsafe-rule
    figure: footing-relief
    title:
      en: A caisson's footing often relieves the slab less than the rule allows
      ja: ケーソンのフーチングによる底版モーメントの低減は、提案値より小さいことが多い
    says:
      en: >-
        Kitajima et al. (1968), section 1.4: 20 % of the slab's share of the footing moment may be deducted from the
        largest span moment of the slab.
      ja: 北島ほか（1968）1.4 節は、底版の最大スパンモーメントから、フーチングモーメントの底版への分配分の 20 % を差し引いてよいとしています。
    found:
      en: >-
        In the paper's own model the rule's moment is over 10 % too low in {low_cases} of 30 cases. It is
        {median_shortfall_percent:.0f} % low in the median case, safe in wide cells with tall walls, and in the worst cases the rule
        deducts the whole moment. The footing relieves the place of the old peak, but the peak moves toward the partition.
      ja: >-
        論文と同じ計算模型では、30 ケース中 {low_cases} ケースで設計モーメントが 10 % を超えて不足します。不足は中央値で
        {median_shortfall_percent:.0f} % です。隔壁間隔が広く側壁が高い場合は安全側ですが、最悪の場合はモーメントの全量が差し引かれます。元の最大位置では低減しますが、最大となる位置が隔壁側へ移るためです。
    matters:
      en: >-
        For narrow cells, low walls and a large footing moment. The moment afloat needs steel at the same face. Counting
        that steel, on assumed loads, {low_cases_with_afloat} cases stay over 10 % too low, by up to {most_shortfall_with_afloat_percent:.0f} %.
      ja: >-
        隔壁間隔が狭い場合、側壁が低い場合、フーチングモーメントが大きい場合です。浮遊時のモーメント（荷重は仮定）に対する同じ側の鉄筋を見込んでも、{low_cases_with_afloat}
        ケースで 10 % を超え、最大 {most_shortfall_with_afloat_percent:.0f} % 不足します。
    sure:
      en: >-
        Sure within elastic theory. The worst cases are the narrowest cells, where we do not reproduce the paper's ratios to
        its plate charts. But the finding uses no such ratio, and a model of joined plates gives {low_cases_as_plates} cases in place
        of {low_cases}. We assumed a slab span of 5 m, and no test confirms either model.
      ja: >-
        弾性理論の範囲では確かです。不足が最も大きいのは隔壁間隔が最も狭い場合で、そこでは版の計算図表に対する論文の比を再現できていません。ただしこの指摘はその比を用いておらず、版を一体として解いても
        {low_cases_as_plates} ケース（はり模型では {low_cases} ケース）で不足します。底版のスパン 5 m は仮定で、どちらの模型も実験では検証されていません。
    action:
      en: >-
        Deduct nothing, or solve the section with its footing moment. Take the signs of that moment from section 1.3,
        because section 1.4 reverses them.
      ja: 差し引かないか、フーチングモーメントを含めて断面を解いてください。その符号は 1.3 節に従ってください（1.4 節では逆になっています）。
  - rank: 3
    kind: carried
    figure: stiffness-ratio
    title:
      en: At a caisson's corner, a thicker wide wall needs more correction, not less
      ja: ケーソンの隅角部で幅広側壁を厚くすると、補正は小さくならず大きくなる
    says:
      en: >-
        Kitajima et al. (1968), eq. 1.11 and section 1.3: if the thickness of two walls is in proportion to their width, the
        moment at the far end of the wide wall rises by only about 5 % when their corner turns.
      ja: 北島ほか（1968）の式 (1.11) と 1.3 節は、壁厚を壁幅に比例させれば、幅広側壁の非隅角端モーメントの増加は 5 % 程度にすぎないとしています。
    found:
      en: >-
        Eq. 1.11 has the ratio of the thicknesses upside down. At a width ratio of 1.5, that moment rises by
        {far_end_rise_percent:.0f} %. The span moment rises by {span_rise_percent:.0f} %, where the design rule adds 10 %.
      ja: >-
        式 (1.11) は壁厚の比が逆になっています。壁幅比 1.5 では、非隅角端モーメントは {far_end_rise_percent:.0f} %、スパンモーメントは
        {span_rise_percent:.0f} % 増加します（提案されている割増しは 10 %）。
    matters:
      en: Only where the two walls differ in both width and thickness. The effect vanishes as the widths become equal.
      ja: 2 つの側壁の幅と厚さがともに異なる場合に限られます。壁幅が等しくなるにつれて影響はなくなります。
    sure:
      en: Sure. It follows from the paper's own eqs. 1.2 and 1.10, and its later equations carry the slip on.
      ja: 確かです。論文自身の式 (1.2) と式 (1.10) から導かれ、後続の式もこの誤りを引き継いでいます。
    action:
      en: Compute the stiffness ratio from eq. 1.2, and carry the correction to the far end and the span.
      ja: 剛比は式 (1.2) で計算し、非隅角端とスパンのモーメントも補正してください。
