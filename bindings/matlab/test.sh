#!/bin/sh
# Builds the package with Octave in a temporary folder, and runs the tests and the documented example.
set -eu

here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../.." && pwd)
docs=$root/docs/matlab.md

if ! command -v octave-cli >/dev/null || ! command -v mkoctfile >/dev/null; then
    echo "Skipped the Octave tests: Octave with mkoctfile is not installed."
    [ -z "${INDECOMP_REQUIRE_HOSTS:-}" ]
    exit
fi

. "$root/packaging/target.sh"
export CARGO_TARGET_DIR="$target" INDECOMP_PROGRAM="$release/indecomp$exe" LIBRARY="$release/$static_library"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
octave() { octave-cli --norc --no-history --quiet "$@"; }

# The release build is found without being named.
library="'Library', getenv('LIBRARY'),"
[ "${INDECOMP_PROFILE:-release}" != release ] || library=
echo "Octave: the gateway compiles without warnings"
octave --path "$here" --eval "indecomp.build('Destination', 'built here', $library \
    'Flags', {'-std=c99', '-Wall', '-Wextra', '-Werror', '-pedantic'})"
if [ -n "$module_flags" ]; then
    echo "Octave: one exported symbol"
    "$root/tests/c/symbols.sh" exported "built here/+indecomp/+internal/gateway.mex" >symbols
    # Octave 10 adds the version of its interface.
    [ "$(grep -vx __octave_mex_soversion__ symbols)" = mexFunction ]
fi
if getconf GNU_LIBC_VERSION >/dev/null 2>&1; then
    cp "$here/tests/heapInUse.c" .
    mkoctfile --mex heapInUse.c -Wall -Wextra -Werror
    echo "Octave: a stand-in for MATLAB's Ctrl-C"
    ${CC:-cc} -Wall -Wextra -Werror -shared -fPIC "$here/tests/pendingInterrupt.c" -o pending.so
    LD_PRELOAD=./pending.so octave-cli --norc --no-history --quiet --path "$scratch/built here" \
        --eval "try, indecomp.decompose(1, 0, 1); catch failure, disp(failure.identifier); end" |
        grep -qx indecomp:cancelled
fi

echo "Octave: the example in docs/matlab.md"
awk '/^```/ { file = $0 == "```matlab" ? "documented.m" : $0 == "```text" ? "expected" : ""; next }
     file { print >file }' "$docs"
octave --path "$scratch/built here" documented.m >printed
diff --strip-trailing-cr expected printed

octave --path "$scratch/built here" --path "$here/tests" --eval runAll
