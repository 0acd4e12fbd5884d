# Typed layers that liquefy under a slope with a load on it, which then flows.
- boring:
    top_level_m: 2
    water_level_m: 0.5
    layers:
      - {bottom_level_m: -1, soil: "<b>fill</b> $x$", n_value: 6}
      - {bottom_level_m: -9, soil: シルト質砂, n_value: 3}
      - {bottom_level_m: -12, soil: 砂質シルト, n_value: 自沈}
      - {bottom_level_m: -15, soil: sand, n_value: 20, improved: true}
      - {bottom_level_m: -24, soil: 砂礫, n_value: 50/10}
  records: [sylmar-1994-090, sylmar-1994-360]
  records_at: borehole
  seismic_coefficient: 0.3
  inland: true
  slope: {surface_m: [[0, 2], [16, -6]], surcharge_kpa: 10}
  pile: {diameter_mm: 1000, toe_level_m: -19, plug_ratio: 1}
