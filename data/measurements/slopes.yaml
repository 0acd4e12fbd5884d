# Six slopes with published results, second-hand: see README.md. Each has one soil, and rises to the right.
# `base` is the lowest level that a slip may reach. Lengths, cohesion and weights are in `units`.
# `published` is the value of `quantity` that the source recommends, and `bishop` is by Bishop's method.
- name: ACADS 1(a)
  source: Giam and Donald (1989); Slide2 no. 1
  units: m, kPa, kN/m³
  surface: [[20, 25], [30, 25], [50, 35], [70, 35]]
  base: 20
  soil: {cohesion: 3, friction_angle_deg: 19.6, unit_weight: 20}
  quantity: safety_factor
  published: 1.00
  bishop: 0.987
- name: Fredlund and Krahn
  source: Fredlund and Krahn (1977), mirrored; Slide2 no. 21
  units: ft, psf, pcf
  surface: [[0, 20], [40, 20], [120, 60], [180, 60]]
  base: 0
  soil: {cohesion: 600, friction_angle_deg: 20, unit_weight: 120}
  # The published value is for this circle (x and level of the centre, radius), which is not the worst.
  circle: [60, 90, 80]
  quantity: safety_factor
  published: 2.080
  bishop: 2.080
- name: Loukidis, dry
  source: Loukidis et al. (2003), example 1; Slide2 no. 62
  units: m, kPa, kN/m³
  surface: [[-50, 0], [0, 0], [75, 25], [150, 25]]
  base: -25
  soil: {cohesion: 25, friction_angle_deg: 30, unit_weight: 20}
  quantity: yield_coefficient
  published: 0.432
- name: Loukidis, with pore pressure
  source: Loukidis et al. (2003), example 1; Slide2 no. 62
  units: m, kPa, kN/m³
  surface: [[-50, 0], [0, 0], [75, 25], [150, 25]]
  base: -25
  soil: {cohesion: 25, friction_angle_deg: 30, unit_weight: 20}
  pore_pressure_ratio: 0.5
  quantity: yield_coefficient
  published: 0.132
- name: Duncan and Wright, under water
  source: Duncan and Wright (2005), fig. 6.27; Slide2 no. 70
  units: ft, psf, pcf
  surface: [[0, 15], [30, 15], [105, 45], [140, 45]]
  base: 0
  soil: {cohesion: 100, friction_angle_deg: 20, unit_weight: 128}
  water: {level: 75, unit_weight: 62.4}
  quantity: safety_factor
  published: 1.60
  bishop: 1.603
- name: Yamagami, without its pile
  source: Yamagami et al. (2000); Slide2 no. 54
  units: m, kPa, kN/m³
  surface: [[-6, 0], [0, 0], [8, 4], [12, 4]]
  base: -5
  soil: {cohesion: 4.9, friction_angle_deg: 10, unit_weight: 15.68}
  quantity: safety_factor
  published: 1.10
  bishop: 1.102
