#!/bin/sh
# Installs what `make build` made. Reads PREFIX, LIBDIR (absolute, or relative to PREFIX), DESTDIR,
# CARGO_TARGET_DIR and RUSTC from the environment.
set -eu
umask 022

fail() {
    echo "install: $1" >&2
    exit 1
}

# Prints the path $2, taken from the folder $1, as an absolute one without ".", ".." or a final slash.
absolute() {
    case $2 in /*) rest=$2/ ;; *) rest=$1/$2/ ;; esac
    path=
    while [ -n "$rest" ]; do
        part=${rest%%/*} rest=${rest#*/}
        case $part in '' | .) ;; ..) path=${path%/*} ;; *) path=$path/$part ;; esac
    done
    printf '%s\n' "$path"
}

# Prints the way from the folder $1 to the folder $2.
relative() {
    from=$1 way=.
    until case $2/ in "$from"/*) true ;; *) false ;; esac; do
        from=${from%/*} way=$way/..
    done
    printf '%s\n' "${way#./}${2#"$from"}"
}

root=$(cd "$(dirname "$0")/.." && pwd)
release=${CARGO_TARGET_DIR:-$root/target}/release
rustc=${RUSTC:-rustc}
prefix=$(absolute "$PWD" "${PREFIX:-/usr/local}")
libdir=$(absolute "$prefix" "${LIBDIR:-lib}")
libdir_to_prefix=$(relative "$libdir" "$prefix" | sed 's/[\\&|]/\\&/g')
version=$(sed -n 's/^version = "\(.*\)"$/\1/p' "$root/Cargo.toml")
abi=$(sed -n 's/^#define INDECOMP_ABI_VERSION //p' "$root/include/indecomp.h")

if [ "$(uname -s)" = Darwin ]; then
    link=libindecomp.dylib soname_link=libindecomp.$abi.dylib shared=libindecomp.$abi.$version.dylib
    soname=@rpath/$soname_link
else
    link=libindecomp.so soname_link=libindecomp.so.$abi shared=libindecomp.so.$abi.$version
    soname=$soname_link
fi
for file in "$link" libindecomp.a indecomp; do
    [ -f "$release/$file" ] || fail "$release/$file is missing: run make build first"
done

# The crate needs no native library beyond those of the standard library, so an empty crate gives the
# list without another build.
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
native_libs=$("$rustc" --color never --crate-type staticlib --print native-static-libs \
    -o "$scratch/empty.a" - </dev/null 2>&1 | sed -n 's/^note: native-static-libs: //p')
[ -n "$native_libs" ] || fail "cannot get the system libraries from $rustc: set RUSTC to a working compiler"
pointer_bits=$("$rustc" --print cfg | sed -n 's/^target_pointer_width="\(.*\)"$/\1/p')

# Installs the template $1.in into the folder $2.
configure() {
    sed -e "s|@VERSION@|$version|" -e "s|@NATIVE_LIBS@|$native_libs|" -e "s|@SONAME@|$soname|" \
        -e "s|@SHARED_FILE@|$shared|" -e "s|@POINTER_BYTES@|$((pointer_bits / 8))|" \
        -e "s|@LIBDIR_TO_PREFIX@|$libdir_to_prefix|" "$root/packaging/$1.in" >"$scratch/$1"
    install -m 644 "$scratch/$1" "$2"
}

top=${DESTDIR:-}$prefix lib=${DESTDIR:-}$libdir
mkdir -p "$top/bin" "$top/include/indecomp" "$top/share/licenses/indecomp" "$lib/pkgconfig" \
    "$lib/cmake/indecomp"
install -m 755 "$release/indecomp" "$top/bin"
install -m 644 "$root/include/indecomp.h" "$root/include/indecomp.hpp" "$top/include"
install -m 644 "$root"/include/indecomp/*.hpp "$top/include/indecomp"
install -m 644 "$root"/LICENSE-* "$top/share/licenses/indecomp"
install -m 644 "$release/libindecomp.a" "$lib"
install -m 755 "$release/$link" "$lib/$shared"
ln -sf "$shared" "$lib/$soname_link"
ln -sf "$soname_link" "$lib/$link"
configure indecomp.pc "$lib/pkgconfig"
configure indecomp-config.cmake "$lib/cmake/indecomp"
configure indecomp-config-version.cmake "$lib/cmake/indecomp"
echo "Installed indecomp $version in ${top:-/}"
