#!/usr/bin/env bash
# Builds the source archive, and from it a wheel around the built library, then tests the installed wheel.
# Arguments go to pytest.
set -euo pipefail
source "$(dirname "$0")/environment.sh"

rm -rf "$scratch/dist"
INDECOMP_LIBRARY=$release/$built_library \
  "$tools/python" -m build --quiet --quiet --no-isolation --outdir "$scratch/dist" .
"$tools/python" -m pip install --quiet --force-reinstall --no-deps --no-index "$scratch"/dist/*.whl

INDECOMP_TARGET=$target INDECOMP_PROGRAM=$release/indecomp$exe MPLBACKEND=agg MPLCONFIGDIR=$scratch/matplotlib \
  "$tools/pytest" --quiet -rfEs -o "cache_dir=$scratch/pytest" "$@"
