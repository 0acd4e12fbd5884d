# The example's own names, as its Japanese workbook has them.
Seismic check of an open pier (invented example): 桟橋の耐震性能照査（架空の例）
Example Port, −10 m berth, block 3: 例題港 −10 m 岸壁 第3ブロック
Deck: 自重
Surcharge: 上載荷重
Crane: クレーン
Berthing: 接岸力
Mooring: 牽引力
In service: 荷役時
Ship berthing: 接岸時
Ship moored: 牽引時
Seismic coefficient: 地震時（震度法）
Level 1: レベル1地震時
Level 2: レベル2地震時
