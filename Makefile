PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready
# uv reads no pip settings, so pip takes over where a mirror is only configured for pip.
install = $(BIN)/uv pip install --quiet --compile-bytecode --python $(BIN)/python $(1) || $(BIN)/python -m pip install --quiet $(1)

.PHONY: run ui test test-all lint setup dictionary messages pins

run: $(READY)
	@$(BIN)/enteric run $(ARGS)

ui: $(READY)
	@$(BIN)/enteric serve $(ARGS)

test: $(READY)
	$(BIN)/pytest -n 2 $(ARGS)

test-all: $(READY)
	$(BIN)/pytest -n 2 -m "not deployment" $(ARGS)

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

setup: $(READY)

dictionary: $(READY)
	$(BIN)/python -m schemas.dictionary docs/data-dictionary.md

messages: $(READY)
	$(BIN)/python -m schemas._catalogue

pins: $(READY)
	$(BIN)/uv pip compile pyproject.toml --quiet --extra dev --universal --python-version 3.11 \
		--no-header --no-annotate --output-file requirements.txt

$(READY): pyproject.toml requirements.txt
	@$(PYTHON) -c 'import sys; sys.exit(0 if (3, 11) <= sys.version_info < (3, 15) else "Python 3.11 to 3.14 is needed: make PYTHON=python3.13")'
	@echo "Setting up .venv (once)..."
	@$(PYTHON) -m venv .venv
	@$(BIN)/python -m pip install --quiet --disable-pip-version-check uv
	@$(call install,-r requirements.txt -e .)
	@touch $@
