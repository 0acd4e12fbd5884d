# An invented pier, to copy and edit:
#
#     pierlib run assess_pier -f my_pier.yaml --output results
#
# A parameter that is left out keeps its value in the Honmoku example.
# Relative paths start from the folder in which you run the command.

# One mapping for each pile. A table serves too:  piles: corroded_piles.xlsx
# Piles with the same y_m form a bent; without y_m there is one bent.
piles:
  - name: sea side
    x_m: 0 # along the direction of shaking
    diameter_mm: 800 # as built
    thickness_mm: 12 # as built
    corrosion_mm: 2.0 # lost from the outer face
    steel: STK41 # SS41, STK41, SS50, SM50A, SKK400 or SKK490
    free_length_m: 12 # from the deck to the real seabed
    virtual_free_length_m: 12.5 # on a slope: to the virtual ground surface, for Chang's method
    embedment_m: 18 # from the real seabed to the toe
    ks_kn_m3_5: 2000 # static PHRI constant; or ks_gf_cm3_5, kc_kn_m2_5, kc_gf_cm2_5
    n_value: 12 # for Chang's method; or kh_kn_m3, kh_kgf_cm3
  - {name: middle, x_m: 5, diameter_mm: 800, thickness_mm: 12, corrosion_mm: 1.5, steel: STK41,
     free_length_m: 9.5, virtual_free_length_m: 11.25, embedment_m: 20.5, ks_kn_m3_5: 2000, n_value: 12}
  - {name: land side, x_m: 10, diameter_mm: 800, thickness_mm: 14, corrosion_mm: 1.0, steel: STK41,
     free_length_m: 7, virtual_free_length_m: 10, embedment_m: 23, ks_kn_m3_5: 2000, n_value: 12}

bent_weight_kn: 1500 # deck and surcharge on ONE bent
deck_rigidity_kn_m2: 2000000 # EI of the beam of one bent
pile_support: clay # end-bearing, sand or clay
corrosion_extent: local # local lowers the strength only; uniform lowers the stiffness too
hinge_length_m: null # null is a twentieth of the length to the virtual fixed point, at most 1 m

seismic_coefficient: 0.15 # for the static check
eccentricity_m: 0 # of the static force along y; one bent alone should have none

records:
  - el-centro-1940-ns # a bundled record
  - el-centro-1940-270
  # - AOM0081801241951.NS # a file that states everything, such as K-NET or PEER AT2
  # - {path: jma.csv, component: EW} # a file with several components
  # - {path: wave.txt, unit: gal, dt: 0.01} # bare numbers
peak_acceleration_gal: 250 # null leaves the records as they are

# Leave this out unless the piles cross a soft layer.
soft_stratum:
  thickness_m: 15 # from the seabed to a stiff base
  shear_velocity_m_s: 130 # at the strain of the earthquake
  records_at: seabed # or base, in which case the layer amplifies them for the deck
  density_t_m3: 1.6
  poisson_ratio: 0.49
  damping_ratio: 0.1
  tip: fixed # or pinned, if the piles only rest on the base
