edition: 3
answer: >-
  At a joint, share the difference between the two plate moments by stiffness. When waves tip the caisson, the slab
  span on the harbour side carries {least_span_ratio:.1f} to {most_span_ratio:.1f} times the moment of a separate
  plate.
findings:
- rank: 2
  kind: unsafe-rule
  figure: footing-relief
  title: A caisson's footing often relieves the slab less than the rule allows
  says: >-
    Kitajima et al. (1968), section 1.4: 20 % of the slab's share of the footing moment may be deducted from the
    largest span moment of the slab.
  found: >-
    In the paper's own model the rule's moment is over 10 % too low in {low_cases} of 30 cases. It is {median_shortfall_percent:.0f}
    % low in the median case, safe in wide cells with tall walls, and in the worst cases the rule deducts the whole
    moment. The footing relieves the place of the old peak, but the peak moves toward the partition.
  matters: >-
    For narrow cells, low walls and a large footing moment. The moment afloat needs steel at the same face. Counting
    that steel, on assumed loads, {low_cases_with_afloat} cases stay over 10 % too low, by up to {most_shortfall_with_afloat_percent:.0f}
    %.
  sure: >-
    Sure within elastic theory. The worst cases are the narrowest cells, where we do not reproduce the paper's ratios
    to its plate charts. But the finding uses no such ratio, and a model of joined plates gives {low_cases_as_plates}
    cases in place of {low_cases}. We assumed a slab span of 5 m, and no test confirms either model.
  action: >-
    Deduct nothing, or solve the section with its footing moment. Take the signs of that moment from section 1.3,
    because section 1.4 reverses them.
- rank: 3
  kind: carried
  figure: stiffness-ratio
  title: At a caisson's corner, a thicker wide wall needs more correction, not less
  says: >-
    Kitajima et al. (1968), eq. 1.11 and section 1.3: if the thickness of two walls is in proportion to their width,
    the moment at the far end of the wide wall rises by only about 5 % when their corner turns.
  found: >-
    Eq. 1.11 has the ratio of the thicknesses upside down. At a width ratio of 1.5, that moment rises by {far_end_rise_percent:.0f}
    %. The span moment rises by {span_rise_percent:.0f} %, where the design rule adds 10 %.
  matters: >-
    Only where the two walls differ in both width and thickness. The effect vanishes as the widths become equal.
  sure: >-
    Sure. It follows from the paper's own eqs. 1.2 and 1.10, and its later equations carry the slip on.
  action: >-
    Compute the stiffness ratio from eq. 1.2, and carry the correction to the far end and the span.
