# shellcheck shell=bash
# Links for macOS without Apple's SDK, from the headers and the list of system symbols that come with Zig.
# The linker is LLVM's, since Zig's ignores the list of exports and asks for a recent macOS.
sdk=${cross:?}/MacOSX.sdk

write_sdk() {
    local libc name
    libc=$(python -c 'import ziglang; print(ziglang.__path__[0])')/lib/libc
    mkdir -p "$sdk/usr/lib"
    ln -sfn "$libc/include/any-darwin-any" "$sdk/usr/include"
    # LLVM does not know this variant of the processor, whose symbols are those of the plain one.
    sed 's/arm64e\.x1-/arm64-/g' "$libc/darwin/libSystem.tbd" >"$sdk/usr/lib/libSystem.tbd"
    # The first four are other names of libSystem. Rust also names iconv, and uses nothing of it.
    for name in c m dl pthread iconv; do ln -sf libSystem.tbd "$sdk/usr/lib/lib$name.tbd"; done
}

# Writes the C compiler $macos_cc for the target $1, and has Cargo link with it.
set_up_macos_compiler() {
    use_llvm
    write_sdk
    macos_cc=$cross/$1-clang
    local oldest
    oldest=$("${RUSTC:-rustc}" --print deployment-target --target "$1")
    cat >"$macos_cc" <<SH
#!/bin/sh
exec clang -target ${1%%-*}-apple-macos${oldest#*=} -isysroot "$sdk" \\
    --start-no-unused-arguments -fuse-ld=lld --end-no-unused-arguments "\$@"
SH
    chmod +x "$macos_cc"
    export "CARGO_TARGET_$(tr 'a-z-' 'A-Z_' <<<"$1")_LINKER=$macos_cc"
}
