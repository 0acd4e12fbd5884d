edition: 3
title_ja: 杭頭モーメントは上部工のはりにどう分配されるか
answer:
  en: >-
    The paper's simple rule works. Two beams share the moment at the head of an inner pile, and the rule designs each
    for 50 to 70 % of it. In the cases studied, the rule is never low by more than {rule_excess_points:.0f} % of that moment.
  ja: >-
    論文の簡便法は実用になります。中間杭の杭頭モーメントは両側のはりに分配され、簡便法ではそれぞれ 50～70 % をとります。検討した範囲では、簡便法による過小評価は杭頭モーメントの {rule_excess_points:.0f} % 以下です。
findings:
  - rank: 7
    kind: remark
    figure: fig-2.5
    title:
      en: The fixed shares for a deck beam are close, but they are not an upper limit
      ja: 上部工のはりの分配率はよい近似ですが、上限値ではありません
    says:
      en: >-
        Kitajima et al. (1968), section 2.4: each beam of a pier takes roughly 60 % of an inner pile-head moment for two
        spans, to be on the safe side, and 50 % or 70 % for three spans. The paper claims no limit, and it prefers a full calculation.
      ja: >-
        北島ほか（1968）2.4 節は、桟橋の中間杭の杭頭モーメントの分配率を、2 径間では安全側をみて大体 60 %、3 径間では 50 % または 70 % としています。上限値とは述べておらず、できれば詳細に解くことを勧めています。
    found:
      en: >-
        The rule covers the result over most of its range. At an end of the range, the share reaches
        {two_span_share_percent:.0f} % for two spans and {middle_span_share_percent:.0f} % for three.
      ja: >-
        適用範囲の大部分で簡便法は安全側です。範囲の端では、分配率が 2 径間で {two_span_share_percent:.0f} %、3 径間で {middle_span_share_percent:.0f} % に達します。
    matters:
      en: When the beam is stiff compared with the piles, and its reinforcement has little reserve.
      ja: 杭の軸方向ばねに比べてはりが剛で、鉄筋量に余裕が少ない場合です。
    sure:
      en: Sure. The paper's own table 2.11 prints 72.2 % for one pier.
      ja: 確実です。論文の表-2.11 にも 72.2 % という値があります。
    action:
      en: Use the rule for a first size. For the design, solve the beam on pile springs, as the deck notebook does.
      ja: 簡便法は概略検討に用い、設計では、上部工のノートブックのように杭をばねとした連続ばりを解いてください。
