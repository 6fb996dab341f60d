#!/usr/bin/env bash
# Builds for other machines, after `make build`. Runs the C tests and the program for Linux on arm64 under QEMU
# and for Windows under Wine, and links them for macOS.
#
#     tests/cross/run.sh [TARGET...]      Rust's targets; the default is all four
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../.." && pwd)
source "$root/packaging/cross/tools.sh"
source "$here/machines.sh"
export INDECOMP_REQUIRE_HOSTS=1

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
set_up_tools
install_packages cmake pkg-config g++ valgrind

# This shows that the examples' expected output, which the others are held to, is the native one.
"$root/tests/c/run.sh" examples
"$here/outputs.sh" "$scratch/native" "$release/indecomp"

[ $# -gt 0 ] || set -- "${triples[@]:1}"
for machine; do (
    build_for "$machine"
    mkdir "$scratch/$machine"
    cd "$scratch/$machine"
    "set_up_${system%-*}"
    if [ "$system" = macos ]; then
        "$root/tests/c/run.sh" links module installed
        echo "test-cross: $machine was linked and installed, and not run"
    else
        "$root/tests/c/run.sh" headers abi examples docs summands handles wrapper threads process module installed
        "$here/outputs.sh" outputs "$INDECOMP_RUNNER" "$release/indecomp$exe"
        diff -r "$scratch/native" outputs
        echo "test-cross: $machine was run, and gave the native output"
    fi
) done
