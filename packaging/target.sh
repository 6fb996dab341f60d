# shellcheck shell=sh disable=SC2034
# Sourced with $root set to the checkout. Describes the build for CARGO_BUILD_TARGET, by default for the
# compiler's own machine: $triple, $system, the folders $target and $release, and the names in systems/.
# The tests set INDECOMP_PROFILE to have $release stand for their own build.
. "${root:?}/packaging/paths.sh"

version=$(sed -n 's/^version = "\(.*\)".*/\1/p' "$root/Cargo.toml")
abi=$(sed -n 's/^#define INDECOMP_ABI_VERSION \([0-9]*\).*/\1/p' "$root/include/indecomp.h")
target=$(absolute "$PWD" "${CARGO_TARGET_DIR:-$root/target}")
release=$target/${CARGO_BUILD_TARGET:+$CARGO_BUILD_TARGET/}${INDECOMP_PROFILE:-release}
triple=${CARGO_BUILD_TARGET:-$("${RUSTC:-rustc}" -vV | sed -n 's/^host: //p')}
case $triple in
*-apple-*) system=macos ;;
*-windows-msvc) system=windows-msvc ;;
*-windows-*) system=windows-gnu ;;
*) system=linux ;;
esac
# shellcheck source=packaging/systems/linux.conf
. "$root/packaging/systems/$system.conf"

# Lets programs find the built library by the name that they ask for, without installing it.
link_loaded_name() {
    [ "$loaded_library" = "$built_library" ] || ln -sf "$built_library" "$release/$loaded_library"
}
