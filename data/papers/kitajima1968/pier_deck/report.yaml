edition: 4
answer: >-
  The paper's simple rule works. Two beams share the moment at the head of an inner pile, and the rule designs each
  for 50 to 70 % of it. In the cases studied, the rule is never low by more than {rule_excess_points:.0f} % of that
  moment.
findings:
- rank: 6
  kind: remark
  figure: fig-2.5
  title: The fixed shares for a deck beam are close, but they are not an upper limit
  says: >-
    Kitajima et al. (1968), section 2.4: each beam of a pier takes roughly 60 % of an inner pile-head moment for
    two spans, to be on the safe side, and 50 % or 70 % for three spans. The paper claims no limit, and it prefers
    a full calculation.
  found: >-
    The rule covers the result over most of its range. At an end of the range, the share reaches {two_span_share_percent:.0f}
    % for two spans and {middle_span_share_percent:.0f} % for three.
  matters: When the beam is stiff compared with the piles, and its reinforcement has little reserve.
  sure: Sure. The paper's own table 2.11 prints 72.2 % for one pier.
  action: >-
    Use the rule for a first size. For the design, solve the beam on pile springs, as the deck notebook does.
