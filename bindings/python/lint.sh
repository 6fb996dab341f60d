#!/usr/bin/env bash
# Lints all Python in the repository, and checks the types of all but the tests.
set -euo pipefail
source "$(dirname "$0")/environment.sh"

export RUFF_CACHE_DIR=$scratch/ruff
"$tools/ruff" check .
"$tools/ruff" format --check .
"$tools/mypy" --cache-dir "$scratch/mypy"
