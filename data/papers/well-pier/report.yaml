edition: 3
answer: >-
  A uniform seismic coefficient gives too small a bending moment. When the load follows the pier's rocking, the
  moment rises by {moment_rise_percent:.0f} % in a pier fitted to the paper's example, and by {least_rise_percent:.0f}
  to {most_rise_percent:.0f} % over a wide range of piers.
findings:
- rank: 5
  kind: scan
  figure: slip
  title: Two coefficients for a pier on a well lack a factor of 2
  says: >-
    In the paper on well foundations (author unknown, 1956 or later), eq. 2 gives the pier's displacement from four
    coefficients. In two of them, β₂ and δ₂, the pier's weight has the term h².
  found: >-
    Equilibrium needs 2h². With h², the largest moment is {slip_percent:.0f} % too high in our fitted pier, and
    {least_slip_percent:.0f} to {most_slip_percent:.0f} % too high in the figure. A moment is also left at the base,
    where there can be none.
  matters: >-
    For a tall, heavy pier. The moment errs on the safe side, but the largest shear can be up to {shear_slip_percent:.0f}
    % too low.
  sure: >-
    We are sure of the correct form. Our scan of eq. 2 is damaged, and these figures hold only after we mend one
    sign and derive δ₁ again. One mistake explains both missing factors, so they are probably in the original. The
    paper's example may carry the error, but we cannot show that.
  action: Use 2h², as the library does, and check that the moment is zero at the base.
