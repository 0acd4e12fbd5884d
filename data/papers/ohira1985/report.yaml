edition: 3
title_ja: 軟弱地盤中の杭は、どこで、なぜ曲がるのか
answer:
  en: >-
    A pile in soft ground bends at its tip as well as at its head, because the ground itself sways. A design that holds
    the ground still finds only {tip_still_percent:.0f} to {tip_still_coupled_percent:.0f} % of the bending at the tip, depending on the period of the shaking.
  ja: >-
    軟弱地盤中の杭は、地盤そのものの振動によって、杭頭だけでなく杭先端でも曲がります。地盤を不動として杭頭に慣性力を与えるだけの設計では、加振周期によりますが、杭先端の曲げひずみの
    {tip_still_percent:.0f}〜{tip_still_coupled_percent:.0f} % しか捉えられません。
findings:
  - rank: 4
    kind: remark
    figure: head-load-alone
    title:
      en: A load at the pile head misses the bending deep in soft ground
      ja: 杭頭の慣性力だけでは、軟弱地盤深部の曲げを見落とす
    says:
      en: >-
        Ohira et al. (1985, sections 4.5 and 8) conclude that the ground's own motion governs the bending at the tip of a pile,
        and that bending is large wherever the soil's stiffness changes greatly.
      ja: 大平ほか（1985、4.(5)、8 章）は、杭先端の曲げは地盤の振動に支配され、剛性が大きく変化する地層境界で曲げが大きくなると述べています。
    found:
      en: >-
        We confirm it with their model and constants. Under a stand-in record, the inertia of deck and footing gives only
        {tip_still_record_percent:.0f} % of the bending strain at the tip. It gives {tip_still_percent:.0f} % at the ground's natural period, and
        {tip_still_coupled_percent:.0f} % at the period of the pier on its piles.
      ja: 論文のモデルと定数で確認できました。代用の地震記録では、上部工とフーチングの慣性力による分は杭先端の曲げひずみの {tip_still_record_percent:.0f} % にすぎません。地盤の固有周期では {tip_still_percent:.0f} %、連成系の共振周期でも {tip_still_coupled_percent:.0f} % です。
    matters:
      en: When piles pass through thick, very soft soil into a firm layer, and above all if their walls are thinner at depth.
      ja: 厚い軟弱層を貫いて支持層に根入れする杭、特に下杭の板厚を薄くしている場合に問題になります。
    sure:
      en: >-
        The authors also measured large strains at the tip. The size is less sure: the model is linear, is for one bridge,
        and fixes the tip fully.
      ja: 著者らは杭先端の大きなひずみを観測でも確認しています。ただし線形モデルによる 1 橋の例で、杭先端を完全固定としているため、値の大きさは目安です。
    action:
      en: Add the ground's displacement to the design of such piles, and check the section at the top of the firm layer.
      ja: 応答変位法などで地盤変位を考慮し、支持層上面付近の断面を照査してください。
