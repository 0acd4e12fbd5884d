# The fixed words of the pages. Keys that end in a label's own name give its meaning.
# The Japanese is in pierlib/locale/ja.po: after a change, run `make messages`.
agrees: within the tolerance
calibrated: "agrees, but an input was fitted to it"
misprint: "the paper, or our scan of it, contradicts its own numbers"
differs: we get another value and cannot show the paper wrong
not-compared: "you changed an input, or the paper's structure is lost and ours is another"
computed: from the paper's inputs
stand-in: the paper's method on inputs that we assumed
drawn: "a sketch or an input table, made from the text"
lost: exists only as a picture that we do not have
model: "our mechanics, from the paper's inputs, against a number from its own analysis or test"
formula: "the paper's formula, evaluated again"
arithmetic: printed numbers worked out from other printed numbers
statement: "something that the paper says in words, tested on our cases"
name-model: Model
name-formula: Formula
name-arithmetic: Arithmetic
name-statement: Statement
name-: Not classified
evidence: Kind of evidence
labels: What the labels mean
contents: Contents
show-rows: "Show the {} rows"
warnings: Warnings
beside: "Beside this page:"
in-english: (in English)
made-with: "Made with pierlib {} on Python {}."
verdict: "Verdict:"
verdict-unproven: UNPROVEN
saved: "Open and print:"
saved-in: "Results are in"
not-saved: "Nothing was saved, and any earlier results are unchanged."
out-of-date: "Out of date, so no longer shown."
file-changed: "{} has changed since it was read."
file-overtaken: "{} changed during this run. The results are for what it held before."
parameter-changed: "{} changed after the report began."
paths-here: "A relative path starts from {}"
paths-in-file: "A relative path in the pier's file starts from {}"
cell-refused: "This cell was not run, because it needs results that are old or missing."
cell-run-again: "Cell {cell} has run again since."
cell-failed: "Cell {cell} failed.\n{error}"
cell-interrupted: "Cell {cell} was interrupted."
cell-deleted: "Cell {cell} was deleted."
cell-overwritten: "Cell {cell} has given {name} another value."
cell-old-values: "From an earlier run, not from the present inputs: {names}."
cell-run-from: "Run the cells again from {cell}, or choose Run > Restart Kernel and Run All Cells."
nav-index: All reports
nav-findings: Findings
nav-coverage: Figures and tables
nav-other: 日本語
kind-unsafe-rule: A rule that can be unsafe
kind-carried: An error that the paper carries on
kind-scan: "A misprint or scan error, not shown to affect later numbers"
kind-unexplained: A difference that we cannot explain
kind-remark: "A remark, not an error of the paper"
kind-: Not classified
says: What the paper says.
found: What we find.
matters: When it matters.
sure: How sure we are.
action: What to do.
nav-validation: How far to trust it
site-footer: Made with pierlib. The papers' printed values are model-labelled transcriptions of scanned text.
index-title: "Japanese papers on piers, piles, caissons and sheet piles, recomputed"
index-lead: Check a pier of your own, or read a paper with each of its printed results set beside ours.
own-pier: Check your own pier
pier_frame-title: A pier as it is drawn
pier_frame: One workbook holds the piles, corrosion, boring logs, loads and earthquakes. You get a calculation sheet, in English or Japanese, with OK, UNPROVEN or NG for each combination of loads.
assess_pier-title: A quick screening
assess_pier: A table of piles and some earthquake records give a safety factor. It is enough for vertical piles, each with one wall thickness, in uniform ground that does not slide.
ground-title: The ground alone
ground: One boring log and an earthquake record give the shaking, the liquefaction, the stability of a slope and the bearing of a pile. It needs no pier.
see-example: See the example
no-standard: None of them checks compliance with a design standard.
see-validation: "[How far can you trust the results?]({}) sets each method beside the measurements that we have."
the-papers: The papers
see-findings: "Each entry gives the paper's main result as we find it. [The findings]({}) rank what could change a design, and [the labels](#labels) are explained below."
run-changed: "Run with changed parameters: {}."
labels-lead: Each result that a paper prints is one check, with a kind of evidence and a verdict. Only the first kind tests our mechanics against the paper's, so we never add agreements of different kinds. A fitted value and a slip of the paper count neither for us nor against us.
findings-title: What could change a design
findings-lead: These are the results of our recomputation that a designer should know. Some are faults of a paper and some are not, and a label says which. The one with the largest effect on a design comes first. We have only scans of the text, without the drawings, so read the original before you rely on a finding.
no-digest: "The ranked findings of {} are left out, because it ran with changed parameters or comes from another release."
further: Smaller findings
all-rows: Every result that we do not reproduce
all-rows-lead: "One slip can fill many rows, so a count says little. The same rows are in [findings.csv](findings.csv), which also marks those that could affect a design."
name-agrees: agrees
name-differs: differs
name-misprint: misprint
name-calibrated: calibrated
name-not-compared: not-compared
name-computed: computed
name-stand-in: stand-in
name-drawn: drawn
name-lost: lost
open-gaps: 'Open gaps: {}.'
open-gaps-left: 'Open gaps among the results that are still compared: {}.'
open-gaps-are: 'In these we get another value and cannot show the paper wrong. Slips of the paper or its scan, counted apart: {}.'
agree-of: '{} of {} agree'
tally-lead: The paper's printed results beside ours, by what each check shows
in-the-paper: 'In the paper:'
has-changed: 'This run has changed parameters:'
changed-not-compared: Results that depend on them are not compared with the paper.
defaults-in-use: 'Your structure still uses these defaults:'
holds: holds
fails: fails
rows-differs: Open gaps
rows-misprint: Slips of the paper or its scan
rows-other: The other checks
rows-all: The checks
rows-items: The paper's figures and tables, by number
parameters: Parameters of this run
is-changed: (changed)
show-code: Show the code for set-up, figures and checks too
results-alone: This page holds the results alone. `pierlib run` also gives the notebook's text and code.
made-with-pierlib: Made with pierlib.
model-written: The Japanese is model-written.
nav-library: Library
all-reports: All reports
all-cases: All cases
coverage-lead: What became of each figure and table of the papers. We have their text but not their pictures, so our figures show what the text describes and need not look like the originals.
cases: 'Cases:'
not-judged: not judged
sweep-verdict: '"Verdict" says whether the structure passes the checks of its report: OK if it does, NG if it does not, and UNPROVEN if no check fails but a doubt remains. "Run" says only whether the calculation finished.'
sweep-count: '{} of {} cases have a report.'
sweep-ranked: They are ranked with the worst first. The worst ratio is the largest demand over its limit, so a value above 1 fails.
sweep-csv: The same numbers, with every warning, are in [summary.csv](summary.csv).
sweep-failed: These runs failed and gave no result
run-failed: failed
run-warned: finished, with warnings
run-finished: finished
th-source: Source
th-quantity: Quantity
th-printed: Printed
th-ours: Ours
th-unit: Unit
th-verdict: Verdict
th-evidence: Evidence
th-item: Item
th-status: Status
th-note: Note
th-name: Name
th-value: Value
th-meaning: Meaning
th-report: Report
th-all: all
th-case: Case
th-rank: Rank
th-worst: Worst ratio
th-run: Run
library-title: The library
library-lead: 'Every public name, with its signature and docstring as they stand in the source. Import a name from its package: `from pierlib.piers import pushover`. Values are in N, m, s, kg, Pa and rad, unless a name or its text gives another unit. The examples, methods and limits are in `docs/library.md`.'
made-from-source: Made from the source of pierlib.
other-classes: Other classes that these names use
other-classes-lead: You get these as results, or as parts of one. No package exports them.
keywords-only: keywords only
property: computed
