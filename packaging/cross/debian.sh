# shellcheck shell=bash

# Installs those of the Debian packages that are missing.
install_packages() {
    local package missing=() as_root=()
    for package; do
        [ "$(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    echo "Installing ${missing[*]}"
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# Debian 12's default is LLVM 14, whose linker for macOS drops tables that catching a panic needs.
use_llvm() {
    install_packages clang-19 lld-19 llvm-19
    PATH=/usr/lib/llvm-19/bin:$PATH
}
