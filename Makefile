# Without PYTHON=, make builds .venv and uses it. With it, make uses that interpreter as it is.
.DEFAULT_GOAL := help
.PHONY: help setup report test quick lab lint bench shell messages clean
.SUFFIXES:

JOBS ?= $(shell getconf _NPROCESSORS_ONLN 2>/dev/null || echo 2)
MAKEFLAGS += --jobs=$(JOBS) --no-builtin-rules
# `make clean report` must not do both at once.
ifneq ($(word 2,$(MAKECMDGOALS)),)
.NOTPARALLEL:
endif

ifeq ($(origin PYTHON),command line)
RUNTIME :=
TOOLS :=
else
override PYTHON := .venv/bin/python
RUNTIME := .venv/runtime.stamp
TOOLS := .venv/tools.stamp
endif
RUN := "$(PYTHON)" -m

# The largest first, so that no core is left with a long notebook at the end.
NAMES := $(basename $(notdir $(shell ls -S notebooks/*.ipynb)))
PAGES := $(NAMES:%=outputs/%/index.html)
DEPFILES := $(NAMES:%=outputs/.deps/%.d)

help: ## List these commands
	@awk -F ':.*## ' '/^[a-z]+:.*## / { printf "make %-8s %s\n", $$1, $$2 }' Makefile

setup: $(TOOLS) ## Install everything into .venv; the other commands do so when they need to

report: outputs/index.html ## Run the notebooks that are out of date and write outputs/index.html

test: $(TOOLS) ## Run the tests
	$(RUN) pytest --numprocesses=$(JOBS) --dist=loadgroup

quick: $(TOOLS) ## Run the tests that need no notebook, browser or peer
	$(RUN) pytest --numprocesses=$(JOBS) --dist=loadgroup -m "not slow"

lab: $(RUNTIME) ## Open copies of the notebooks, in work/, in JupyterLab
	$(RUN) pierlib lab work

lint: $(TOOLS) ## Run ruff on all code and mypy on the library
	$(RUN) ruff check .
	$(RUN) ruff format --check .
	$(RUN) mypy

bench: $(TOOLS) ## Time the solvers beside OpenSeesPy and eqsig
	$(RUN) benchmarks.dynamics
	$(RUN) benchmarks.piles
	$(RUN) benchmarks.frames
	$(RUN) benchmarks.block
	$(RUN) benchmarks.ground

shell: $(RUNTIME) ## Recompute what is missing or outdated in data/shell (needs CalculiX)
	$(RUN) pierlib.sections.shell.grid

messages: $(RUNTIME) ## Update pierlib/locale/ja.po from the source, and list what lacks its Japanese
	$(RUN) tools.catalogue

clean: ## Remove the reference report; your own runs and sweeps stay
	rm -rf $(NAMES:%=outputs/%) outputs/.deps $(addprefix outputs/,index.html index.ja.html findings.html findings.ja.html findings.csv findings.ja.csv coverage.html coverage.ja.html reference.html reference.ja.html reference-*.html)

outputs/index.html: $(PAGES) pierlib/locale/ja.po
	@$(RUN) pierlib index --output outputs

# Each run lists the modules and data that it used in its depfile; without one it runs again.
$(PAGES): outputs/%/index.html: notebooks/%.ipynb outputs/.deps/%.d $(RUNTIME)
	@echo "Running $*"
	@$(RUN) pierlib run $< --quiet --output outputs --depfile outputs/.deps/$*.d

$(DEPFILES):
include $(wildcard $(DEPFILES))

# The library's reference is written with the index, from the source.
outputs/index.html: $(shell find pierlib -name '*.py' -o -name '*.pyi')

.venv/runtime.stamp: pyproject.toml constraints.txt
	python3 install.py --editable
	@touch $@

.venv/tools.stamp: .venv/runtime.stamp
	python3 install.py --editable --extra dev
	@touch $@
