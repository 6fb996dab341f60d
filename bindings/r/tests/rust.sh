#!/bin/sh
# Holds the tarball $1, and the folder $2 that checking it left, to CRAN's page "Using Rust".
set -eu

fail() {
    echo "R: $1" >&2
    exit 1
}

[ -n "${INDECOMP_STATIC_LIBRARY:-}" ] || grep -q '^using rustc 1\.' "$2/00install.out" ||
    fail "the log does not give the version of rustc"

mkdir unpacked
tar -xzf - -C unpacked <"$1"
cd unpacked/indecomp
tar -xzf tools/rust.tar.gz
for crate in rust/vendor/*/; do
    name=$(sed -n 's/^name = "\(.*\)"/\1/p' "$crate/Cargo.toml" | head -n 1)
    grep -A 2 "^== $name [0-9]" inst/COPYRIGHTS | tr '\n' ' ' | grep -q 'Licence: [A-Za-z0-9(].* Authors: [^ ]' ||
        fail "inst/COPYRIGHTS lacks $name"
done
grep -q '^Authors: Andrew Gallant' inst/COPYRIGHTS || fail "inst/COPYRIGHTS lacks the author of memchr"

# Configures with a compiler that claims the version $1.
configure_with() {
    # Its answer is a folder too, as the question for a target's library wants.
    mkdir "rustc $1"
    printf '#!/bin/sh\necho "rustc %s"\n' "$1" >claimant
    chmod +x claimant
    INDECOMP_STATIC_LIBRARY='' RUSTC=./claimant R_HOME=$(R RHOME) ./configure >log 2>&1
}
configure_with 1.100.0 || fail "a new rustc was refused: $(cat log)"
for old in 1.87.0 1.9.0; do
    if configure_with $old || ! grep -q 'too old' log; then fail "rustc $old was not refused as too old"; fi
done
