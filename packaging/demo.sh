#!/bin/sh
# Compiles c_examples/decompose.c against what `make build` made, and runs it on a file and further arguments.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
. "$root/packaging/target.sh"
file=$(expand_tilde "$1")
shift

${CC:-cc} -std=c99 -O2 -I"$root/include" "$root/c_examples/decompose.c" -o "$release/decompose$exe" \
    "$release/${import_library:-$built_library}" ${rpath:+"$rpath$release"}
exec "$release/decompose$exe" "$file" "$@"
