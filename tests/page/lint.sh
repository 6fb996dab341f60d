#!/usr/bin/env bash
# Lints the page and its tests, and checks the types of the page.
set -euo pipefail
source "$(dirname "$0")/environment.sh"

"$scratch/node_modules/.bin/biome" check --error-on-warnings "$@"
"$scratch/node_modules/.bin/tsc" --project src/page
