# An invented bent of three piles in one soil, quick to check. Its names must stay text on the sheet.
project: {title: "<script>alert(1)</script> $x$", berth: "=1+1"}
structure: {deck_rigidity_kn_m2: 3000000, soil: sand, head_level_m: 2}
piles:
  - &pile
    name: "=1+1"
    x_m: 0
    diameter_mm: 700
    thickness_mm: 12
    steel: SKK400
    seabed_level_m: -8
    toe_level_m: -22
    n_value: 10
    corrosion_mm: 1
    axial_load_kn: 600
  - {<<: *pile, name: "<script>", x_m: 5, seabed_level_m: -7}
  - {<<: *pile, name: "$a_{$|*", x_m: 10, seabed_level_m: -6}
combinations:
  - {name: "=2+2 <b>$", situation: static, stress_factor: 1.67}
  - {name: "$\\frac$", situation: level 2}
earthquakes:
  - {name: "_@w $1", level: level 2, path: sylmar-1994-090, at: seabed, peak_gal: 300}
criteria: {criterion: at no two places in one pile, peak_sway_cm: 30}
