- pier: tests/berth/sheet/small_pier.yaml
  language: JA
  records: [sylmar-1994-090]
  soil_bounds: false
  margins: false
