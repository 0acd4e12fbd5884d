edition: 3
answer: >-
  A pile in soft ground bends at its tip as well as at its head, because the ground itself sways. A design that
  holds the ground still finds only {tip_still_percent:.0f} to {tip_still_coupled_percent:.0f} % of the bending
  at the tip, depending on the period of the shaking.
findings:
- rank: 4
  kind: remark
  figure: head-load-alone
  title: A load at the pile head misses the bending deep in soft ground
  says: >-
    Ohira et al. (1985, sections 4.5 and 8) conclude that the ground's own motion governs the bending at the tip
    of a pile, and that bending is large wherever the soil's stiffness changes greatly.
  found: >-
    We confirm it with their model and constants. Under a stand-in record, the inertia of deck and footing gives
    only {tip_still_record_percent:.0f} % of the bending strain at the tip. It gives {tip_still_percent:.0f} % at
    the ground's natural period, and {tip_still_coupled_percent:.0f} % at the period of the pier on its piles.
  matters: >-
    When piles pass through thick, very soft soil into a firm layer, and above all if their walls are thinner at
    depth.
  sure: >-
    The authors also measured large strains at the tip. The size is less sure: the model is linear, is for one bridge,
    and fixes the tip fully.
  action: >-
    Add the ground's displacement to the design of such piles, and check the section at the top of the firm layer.
