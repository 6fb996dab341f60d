#!/bin/sh
# Builds the tarball, checks it outside the checkout, and tests the copy that the check installed.
# With INDECOMP_STATIC_LIBRARY set to a built libindecomp.a, the Rust build is left out.
set -eu

here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../.." && pwd)
program=$(cd "${CARGO_TARGET_DIR:-$root/target}" && pwd)/release/indecomp

if ! Rscript -e 'stopifnot(nzchar(system.file(package = "Matrix")))' >/dev/null 2>&1; then
    echo "Skipped the R tests: R with the package Matrix is not installed."
    [ -z "${INDECOMP_REQUIRE_HOSTS:-}" ]
    exit
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

echo "R: the shim compiles without warnings"
# shellcheck disable=SC2046
$(R CMD config CC) -std=c99 -O2 -Wall -Wextra -Werror -pedantic -I"$root/include" \
    $(R CMD config --cppflags) -c "$here"/indecomp/src/*.c

echo "R: R CMD check"
tarball=$("$here/tarball.sh" "$work")
# An empty local repository keeps the check off the network.
mkdir -p repository/src/contrib
: >repository/src/contrib/PACKAGES
echo "options(repos = c(CRAN = 'file://$work/repository'))" >profile.R
R_PROFILE_USER="$work/profile.R" R CMD check --no-manual "$tarball" || true
if ! grep '^Status:' indecomp.Rcheck/00check.log | grep -qvE 'ERROR|WARNING'; then
    cat indecomp.Rcheck/00install.out
    exit 1
fi
export R_LIBS="$work/indecomp.Rcheck${R_LIBS:+:$R_LIBS}"

echo "R: the example in docs/r.md"
block() { sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/{/^\`\`\`/!p;}" "$root/docs/r.md"; }
block r >example.R
Rscript example.R >printed
block text | diff -b - printed

cd indecomp.Rcheck/tests
echo "R: the same summands as the program"
Rscript "$here/tests/program.R" "$program"
echo "R: interrupts"
Rscript "$here/tests/interrupt.R"

if ! getconf GNU_LIBC_VERSION >/dev/null 2>&1; then
    echo "Skipped the R tests of symbols and leaks: they need glibc."
    exit
fi
echo "R: one exported symbol"
[ "$(nm -D --defined-only ../indecomp/libs/indecomp.so | awk '{ print $3 }')" = R_init_indecomp ]
echo "R: leaks"
$(R CMD config CC) -Wall -Wextra -Werror -shared -fPIC "$here/tests/heap.c" -o heap.so
Rscript "$here/tests/leaks.R" "$PWD/heap.so"
