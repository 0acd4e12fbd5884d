# 架空の桟橋です。複製して書き換えてください。
#
#     pierlib run assess_pier -f my_pier_ja.yaml --output results
#
# 省略したパラメータは、本牧桟橋の例題の値になります。
# 相対パスは、コマンドを実行するフォルダが起点です。字下げには半角の空白を使います。

language: ja

# 杭 1 本ごとに書きます。表でも指定できます： piles: corroded_piles.xlsx
# y_m が同じ杭は 1 つのラーメンになります。y_m がなければラーメンは 1 つです。
piles:
  - name: 海側
    x_m: 0 # 加振方向の位置
    diameter_mm: 800 # 建設時の外径
    thickness_mm: 12 # 建設時の板厚
    corrosion_mm: 2.0 # 外面からの腐食量
    steel: STK41 # SS41、STK41、SS50、SM50A、SKK400、SKK490
    free_length_m: 12 # 上部工から実際の海底面まで
    virtual_free_length_m: 12.5 # 斜面の場合の仮想地表面まで（Chang の方法に用います）
    embedment_m: 18 # 実際の海底面から杭先端まで
    ks_kn_m3_5: 2000 # 港研方式の静的な地盤常数。または ks_gf_cm3_5、kc_kn_m2_5、kc_gf_cm2_5
    n_value: 12 # Chang の方法に用いる N 値。または kh_kn_m3、kh_kgf_cm3
  - {name: 中央, x_m: 5, diameter_mm: 800, thickness_mm: 12, corrosion_mm: 1.5, steel: STK41,
     free_length_m: 9.5, virtual_free_length_m: 11.25, embedment_m: 20.5, ks_kn_m3_5: 2000, n_value: 12}
  - {name: 陸側, x_m: 10, diameter_mm: 800, thickness_mm: 14, corrosion_mm: 1.0, steel: STK41,
     free_length_m: 7, virtual_free_length_m: 10, embedment_m: 23, ks_kn_m3_5: 2000, n_value: 12}

bent_weight_kn: 1500 # ラーメン 1 つあたりの上部工と上載荷重
deck_rigidity_kn_m2: 2000000 # ラーメン 1 つのはりの EI
pile_support: clay # end-bearing（支持杭）、sand（砂質土）、clay（粘性土）
corrosion_extent: local # local は耐力だけ、uniform は剛性も低減します
hinge_length_m: null # null は仮想固定点までの長さの 1/20（1 m 以下）

seismic_coefficient: 0.15 # 静的照査の設計震度
eccentricity_m: 0 # 静的な水平力の y 方向の偏心。ラーメンが 1 つなら 0 とします

records:
  - el-centro-1940-ns # 同梱の記録
  - el-centro-1940-270
  # - AOM0081801241951.NS # K-NET や PEER AT2 など、必要な情報がすべて書かれたファイル
  # - {path: jma.csv, component: EW} # 複数の成分をもつファイル
  # - {path: wave.txt, unit: gal, dt: 0.01} # 数値だけのファイル
peak_acceleration_gal: 250 # null なら振幅を調整しません

# 杭が軟弱層を貫かない場合は、以下を削除します。
soft_stratum:
  thickness_m: 15 # 海底面から基盤まで
  shear_velocity_m_s: 130 # 地震時のひずみに対する値
  records_at: seabed # seabed は海底面。base（基盤）なら、軟弱層で増幅した波が上部工に作用します
  density_t_m3: 1.6
  poisson_ratio: 0.49
  damping_ratio: 0.1
  tip: fixed # fixed は先端固定。基盤に載るだけの杭は pinned
