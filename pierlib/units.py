"""Units as their value in SI: multiply to enter the library, divide to leave it."""

import math

G = 9.80665
"""Standard gravity [m/s²], the only value of g in the library."""

MM = 1e-3
CM = 1e-2
GAL = CM
DEGREE = math.pi / 180
TONNE = 1e3

GF = G * 1e-3
KGF = G
TF = G * 1e3
KN = 1e3
MN = 1e6

KPA = 1e3
MPA = 1e6
GPA = 1e9
KGF_CM2 = KGF / CM**2
KGF_CM3 = KGF / CM**3
TF_M2 = TF
TF_M3 = TF

GF_CM3_5 = GF / CM**3.5
"""The PHRI constant of S-type ground."""
GF_CM2_5 = GF / CM**2.5
"""The PHRI constant of C-type ground."""
