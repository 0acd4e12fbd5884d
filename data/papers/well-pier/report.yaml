edition: 2
title_ja: 井筒基礎の橋脚に一様な震度を用いてよいか
answer:
  en: >-
    A uniform seismic coefficient gives too small a bending moment. When the load follows the pier's rocking, the moment rises by
    {moment_rise_percent:.0f} % in a pier fitted to the paper's example, and by {least_rise_percent:.0f} to {most_rise_percent:.0f} % over a wide range of piers.
  ja: 一様な震度では曲げモーメントが小さめに出ます。震度を橋脚の振動形に比例させると、論文の計算例から同定した橋脚で {moment_rise_percent:.0f} %、広い範囲の橋脚で {least_rise_percent:.0f}〜{most_rise_percent:.0f} % 大きくなります。
findings:
  - rank: 6
    kind: scan
    figure: slip
    title:
      en: Two coefficients for a pier on a well lack a factor of 2
      ja: 井筒基礎の橋脚の式で、二つの係数に 2 が抜けている
    says:
      en: In the paper on well foundations (author unknown, 1956 or later), eq. 2 gives the pier's displacement from four coefficients. In two of them, β₂ and δ₂, the pier's weight has the term h².
      ja: 井筒基礎の論文（著者不明、1956 年以降）の式 (2) は、四つの係数から橋脚の変位を求めます。そのうち β₂ と δ₂ では、橋脚の重量の項が h² となっています。
    found:
      en: >-
        Equilibrium needs 2h². With h², the largest moment is {slip_percent:.0f} % too high in our fitted pier, and
        {least_slip_percent:.0f} to {most_slip_percent:.0f} % too high in the figure. A moment is also left at the base, where there can be none.
      ja: つり合いから導くと 2h² です。h² のままでは、最大曲げモーメントが同定した橋脚で {slip_percent:.0f} %、図の範囲で {least_slip_percent:.0f}〜{most_slip_percent:.0f} % 過大になります。また、0 になるはずの井筒下端にモーメントが残ります。
    matters:
      en: For a tall, heavy pier. The moment errs on the safe side, but the largest shear can be up to {shear_slip_percent:.0f} % too low.
      ja: 橋脚が高く重いほど影響します。曲げモーメントは安全側ですが、最大せん断力は最大 {shear_slip_percent:.0f} % 過小になることがあります。
    sure:
      en: >-
        We are sure of the correct form. Our scan of eq. 2 is damaged, and these figures hold only after we mend one sign and derive δ₁ again.
        One mistake explains both missing factors, so they are probably in the original. The paper's example may carry the error, but we cannot show that.
      ja: 正しい式は確かです。ただし手元のスキャンは式 (2) が崩れており、上の数値は符号を一か所直し、δ₁ を導き直したうえでのものです。二つの欠落は一つの誤りで説明できるため、原文にもあると考えられます。論文の計算例がこの誤りを含む可能性はありますが、確認はできません。
    action:
      en: Use 2h², as the library does, and check that the moment is zero at the base.
      ja: 2h² を用い（本ライブラリの既定）、井筒下端で曲げモーメントが 0 になることを確かめてください。
