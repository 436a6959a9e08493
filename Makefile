PYTHON ?= python3
BIN := .venv/bin

.PHONY: check test test-slow soundness proofs lint bench clean

check: .venv/has-core
	@$(BIN)/batched-bounds check

test: .venv/has-test
	$(BIN)/python -m pytest -m "not slow" -n auto --maxprocesses 4 --dist loadfile

test-slow: .venv/has-test
	$(BIN)/python -m pytest -m slow

soundness: .venv/has-test
	$(BIN)/python -m tests.soundness $(OPTIONS)

proofs: .venv/has-core
	$(BIN)/python .ci/renew_proofs.py

lint: .venv/has-lint .venv/has-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

bench: .venv/has-bench
	$(BIN)/python -m benchmarks $(ARGS)

clean:
	rm -rf .venv build dist *.egg-info

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "batched-bounds needs Python 3.11 or newer: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/has-core: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	@touch $@

.venv/has-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[$*]"
	@touch $@ .venv/has-core
