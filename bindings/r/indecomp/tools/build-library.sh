#!/bin/sh
# Leaves the static library at rust/libindecomp.a, for Rust's target $1 if there is one. Makevars runs this in src.
set -eu

if [ -n "${INDECOMP_STATIC_LIBRARY:-}" ]; then
    echo "Linking the prebuilt $INDECOMP_STATIC_LIBRARY"
    mkdir -p rust
    cp "$INDECOMP_STATIC_LIBRARY" rust/libindecomp.a
    exit
fi

. ../tools/cargo-path.sh
tar -xzf ../tools/rust.tar.gz
cd rust
unset CARGO_BUILD_TARGET
# Cargo writes nothing outside the build tree.
CARGO_HOME="$PWD/home" cargo rustc --lib --crate-type staticlib --release --no-default-features \
    --locked --offline --jobs 2 --target-dir target ${1:+--target "$1"} \
    --config 'source.crates-io.replace-with="vendored"' --config 'source.vendored.directory="vendor"'
mv "target/${1:-.}/release/libindecomp.a" .
