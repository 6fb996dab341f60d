#!/usr/bin/env bash
# Runs the script benches/$1.py with NumPy and the installed wheel. Further arguments go to it.
set -euo pipefail
source "$(dirname "$0")/environment.sh"

install_package
"$tools/python" "benches/$1.py" --program "$release/indecomp$exe" "${@:2}"
