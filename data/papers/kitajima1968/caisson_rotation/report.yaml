edition: 3
answer: >-
  A load off centre turns a caisson on its base before it slides. With the load at the end of a side, only {least_end_share_percent:.0f}
  to {most_end_share_percent:.0f} % of the safety factor against sliding remains.
