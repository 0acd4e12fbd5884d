edition: 3
answer: >-
  The paper's nine piers stand in their design earthquake. The sway at collapse is at least {least_safety_factor_paper:.1f}
  times the sway in the earthquake by its figures, and {least_safety_factor_direct:.1f} times by ours, if the pile
  walls do not buckle. Our copy of its design chart meets all nine within {chart_error_percent:.1f} %, on a reading
  chosen with the answer known.
