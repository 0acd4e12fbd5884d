edition: 3
answer: >-
  Give a sheet pile wall a long anchor, as the paper advises. With the soil and tie depth that we assume, it carries
  {long_over_short_least:.0f} to {long_over_short_most:.0f} times the force of a short one with the same section.
