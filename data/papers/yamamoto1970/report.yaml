edition: 3
title_ja: 鋼直杭桟橋は設計地震に耐えるか
answer:
  en: >-
    The paper's nine piers stand in their design earthquake. The sway at collapse is at least {least_safety_factor_paper:.1f} times the
    sway in the earthquake by its figures, and {least_safety_factor_direct:.1f} times by ours, if the pile walls do not buckle.
    Our copy of its design chart meets all nine within {chart_error_percent:.1f} %, on a reading chosen with the answer known.
  ja: 論文の 9 桟橋は、設計震度相当の地震では倒壊しません。極限変位は最大応答変位の {least_safety_factor_paper:.1f} 倍以上（論文の値）、本計算では {least_safety_factor_direct:.1f} 倍以上です。ただし杭の局部座屈は考慮していません。再現した計算図表は 9 桟橋すべてで論文の値と {chart_error_percent:.1f} % 以内で一致します（図の解釈は論文の値を見たうえで選びました）。
