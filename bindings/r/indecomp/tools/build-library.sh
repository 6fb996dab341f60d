#!/bin/sh
# Leaves the static library at rust/libindecomp.a. Makevars runs this in src.
set -eu

if [ -n "${INDECOMP_STATIC_LIBRARY:-}" ]; then
    echo "Linking the prebuilt $INDECOMP_STATIC_LIBRARY"
    mkdir -p rust
    cp "$INDECOMP_STATIC_LIBRARY" rust/libindecomp.a
    exit
fi

PATH="$PATH:$HOME/.cargo/bin"
if ! command -v cargo >/dev/null; then
    echo "indecomp needs cargo and rustc 1.88 or later on the PATH." >&2
    exit 1
fi
rustc --version
tar -xzf ../tools/rust.tar.gz
cd rust
# Cargo writes nothing outside the build tree.
CARGO_HOME="$PWD/home" cargo rustc --lib --crate-type staticlib --release --no-default-features \
    --locked --offline --jobs 2 --target-dir target \
    --config 'source.crates-io.replace-with="vendored"' --config 'source.vendored.directory="vendor"'
mv target/release/libindecomp.a .
