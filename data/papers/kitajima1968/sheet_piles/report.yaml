edition: 3
title_ja: 矢板の根入れ長と控え矢板の長さはどれだけ必要か
answer:
  en: >-
    Give a sheet pile wall a long anchor, as the paper advises. With the soil and tie depth that we assume, it carries
    {long_over_short_least:.0f} to {long_over_short_most:.0f} times the force of a short one with the same section.
  ja: >-
    論文のとおり、控え矢板は長いほうが有利です。仮定した設置条件では、長い控え矢板は、同じ断面の短い控え矢板の {long_over_short_least:.0f}～{long_over_short_most:.0f} 倍のタイロッド張力に抵抗できます。
