#!/bin/sh
# Builds the source tarball of the R package in a folder (default: the current one) and prints its path.
# The tarball holds the Rust crate and its dependencies, so installing it needs cargo but no network.
set -eu

root=$(cd "$(dirname "$0")/../.." && pwd)
mkdir -p "${1:-.}"
destination=$(cd "${1:-.}" && pwd)
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
cd "$stage"

version=$(sed -n 's/^version = "\(.*\)"/\1/p' "$root/Cargo.toml")
if ! grep -qx "Version: $version" "$root/bindings/r/indecomp/DESCRIPTION"; then
    echo "The version in DESCRIPTION is not the crate's, $version." >&2
    exit 1
fi

mkdir rust
for item in src build.rs Cargo.lock README.md LICENSE-APACHE LICENSE-MIT; do
    cp -R "$root/$item" rust/
done
# Without the tables for tests and the optional crates, which are for the program and for image files,
# cargo vendors only what the library needs, at the locked versions.
# The empty workspace keeps cargo from adopting one in a folder above the build.
awk '/^\[/ { skip = /^\[(dev-dependencies|\[(test|bench|example)\]|workspace)/ }
     { gsub(/"dep:[^"]*",? */, "") }
     !skip && !/optional = true/
     END { print "[workspace]" }' "$root/Cargo.toml" >rust/Cargo.toml
(cd rust && cargo vendor --quiet --respect-source-config vendor >/dev/null)

cp -R "$root/bindings/r/indecomp" indecomp
cp "$root/include/indecomp.h" indecomp/src/
mkdir -p indecomp/inst/extdata
cp "$root/c_examples/working_example.scc" indecomp/inst/extdata/
tar -czf indecomp/tools/rust.tar.gz rust

R CMD build indecomp >&2
mv "indecomp_$version.tar.gz" "$destination/"
echo "$destination/indecomp_$version.tar.gz"
