# shellcheck shell=bash
# Finds a compiler with the standard library of a target. Where rustup cannot fetch that library, Debian's
# rustc-web builds it from source. That compiler is unpacked and not installed, so it displaces no other.
debian=${cross:?}/debian
debian_rustc=$debian/rustc

has_standard_library() { compgen -G "$("$1" --print target-libdir --target "$2")/libstd-*.rlib" >/dev/null; }

# Prints the packages that $1 depends on whose names start with $2.
dependencies() { apt-cache depends "$1" | sed -n "s/^ *Depends: \($2.*\)/\1/p"; }

unpack_debian_rustc() (
    echo "Unpacking Debian's rustc-web"
    apt-cache show rustc-web >/dev/null 2>&1 ||
        fail "Neither rustup nor the Debian package rustc-web gives the standard library for $1."
    runtime=$(dependencies libstd-rust-web-dev libstd-rust-web-)
    install_packages "$(dependencies "$runtime" libllvm)"
    rm -rf "$debian"
    mkdir -p "$debian/packages"
    cd "$debian/packages" || exit
    apt-get download -qq -o APT::Sandbox::User="$(id -un)" rustc-web rust-web-src libstd-rust-web-dev "$runtime"
    for package in *.deb; do dpkg -x "$package" "$debian"; done
    rm -r "$debian/packages"
    cat >"$debian_rustc" <<'SH'
#!/bin/sh
usr=$(dirname "$0")/usr
LD_LIBRARY_PATH=$usr/lib/x86_64-linux-gnu:$usr/lib exec "$usr/bin/rustc" "$@"
SH
    chmod +x "$debian_rustc"
)

# Puts the standard library where rustup would, so that every later command is an ordinary one.
build_standard_library() (
    echo "Building the standard library for $1"
    mkdir -p "$debian/empty/src"
    cd "$debian/empty" || exit
    : >src/lib.rs
    printf '%s\n' '[package]' 'name = "empty"' 'edition = "2024"' '[workspace]' >Cargo.toml
    RUSTC=$debian_rustc RUSTC_BOOTSTRAP=1 cargo build --quiet --release -Zbuild-std=std,panic_unwind \
        --target "$1" --target-dir target
    folder=$("$debian_rustc" --print target-libdir --target "$1")
    mkdir -p "$folder.partial"
    cp "target/$1/release/deps"/*.{rlib,rmeta} "$folder.partial"
    rm "$folder.partial"/libempty-*
    mv "$folder.partial" "$folder"
)

# Sets RUSTC if the default compiler cannot be made to build for the target $1.
choose_rustc() {
    has_standard_library "${RUSTC:-rustc}" "$1" && return
    if [ ! -x "$debian_rustc" ]; then
        timeout 120 rustup target add "$1" && has_standard_library "${RUSTC:-rustc}" "$1" && return
        unpack_debian_rustc "$1"
    fi
    has_standard_library "$debian_rustc" "$1" || build_standard_library "$1"
    export RUSTC=$debian_rustc
}
