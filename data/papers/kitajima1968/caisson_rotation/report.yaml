edition: 3
title_ja: 偏心荷重を受けるケーソンはいつ底面で回転するか
answer:
  en: >-
    A load off centre turns a caisson on its base before it slides. With the load at the end of a side, only
    {least_end_share_percent:.0f} to {most_end_share_percent:.0f} % of the safety factor against sliding remains.
  ja: >-
    偏心荷重を受けるケーソンは、滑動より先に底面で回転します。荷重が辺の端に働くとき、回転の安全率は滑動の安全率の
    {least_end_share_percent:.0f}～{most_end_share_percent:.0f} % にすぎません。
