# Every path here is relative, so the checkout's own path may hold spaces.
PYTHON ?= python3
CORES ?= all
BIN := .venv/bin
PIP := $(BIN)/python -m pip --disable-pip-version-check install --quiet
PYTEST := $(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile --doctest-modules

.PHONY: paper install test test-all lint lean sage
.NOTPARALLEL:

paper: .venv/run.done
	$(BIN)/snakemake --cores $(CORES)

install: .venv/run.done

test: .venv/dev.done
	$(PYTEST) -m "not slow" src tests

test-all: .venv/dev.done
	$(PYTEST) src tests

lint: .venv/dev.done
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/snakefmt --check Snakefile workflow
	$(BIN)/snakemake --lint

lean: .venv/run.done
	$(BIN)/python scripts/lean.py "$(or $(FROM),$(error Name a results folder: make lean FROM=results/extended))" "$(TO)"

sage: .venv/dev.done .venv-sage/done
	$(BIN)/pytest tests/sage/check_texts.py

.venv-sage/done: envs/requirements-sage.txt
	"$(PYTHON)" -m venv .venv-sage
	.venv-sage/bin/python -m pip --disable-pip-version-check install --quiet --requirement $<
	@touch $@

# Debian's Python leaves pyvenv.cfg behind when it lacks venv, so pip marks the finished step.
$(BIN)/pip:
	@"$(PYTHON)" -c 'import sys; sys.exit(sys.version_info < (3, 11))' || { \
	  echo "duadic needs Python 3.11 or later, and $(PYTHON) is older or missing." \
	    "Name another, as in: make PYTHON=python3.12" >&2; exit 1; }
	"$(PYTHON)" -m venv .venv

.venv/run.done: envs/requirements.txt pyproject.toml | $(BIN)/pip
	@echo "Installing the pinned packages into .venv. The first time, this takes a minute or two."
	$(PIP) --requirement envs/requirements.txt
	$(PIP) --no-build-isolation --editable .
	@touch $@

.venv/dev.done: envs/requirements-dev.txt .venv/run.done
	$(PIP) --requirement envs/requirements.txt --requirement envs/requirements-dev.txt
	@touch $@
