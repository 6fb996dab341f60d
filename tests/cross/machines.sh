# shellcheck shell=bash disable=SC2154
# The part of run.sh that gives tests/c/run.sh a compiler and an emulator for each system. The functions
# write into the current folder.

# Makes the command $1 of the shell line $2, which is handed the arguments.
write_command() {
    printf '#!/bin/sh\n%s "$@"\n' "$2" >"$1"
    chmod +x "$1"
}

# Tells CMake that it builds for the system $1.
write_toolchain() {
    echo "set(CMAKE_SYSTEM_NAME $1)" >toolchain.cmake
    export CMAKE_TOOLCHAIN_FILE=$PWD/toolchain.cmake
}

set_up_linux() {
    install_packages g++-aarch64-linux-gnu qemu-user
    write_command runner 'exec qemu-aarch64 -L /usr/aarch64-linux-gnu'
    write_toolchain Linux
    export CC=aarch64-linux-gnu-gcc CXX=aarch64-linux-gnu-g++ NM=aarch64-linux-gnu-nm \
        OBJDUMP=aarch64-linux-gnu-objdump INDECOMP_RUNNER=$PWD/runner
}

set_up_windows() {
    install_packages g++-mingw-w64-x86-64-posix wine wine64
    export CC=x86_64-w64-mingw32-gcc-posix CXX=x86_64-w64-mingw32-g++-posix OBJDUMP=x86_64-w64-mingw32-objdump \
        INDECOMP_RUNNER=$PWD/runner
    write_toolchain Windows

    mkdir dlls
    $CC -Wall -Wextra -Werror -shared "$here/prng.c" -o dlls/bcryptprimitives.dll
    for name in libwinpthread-1 libgcc_s_seh-1 libstdc++-6; do cp "$($CXX -print-file-name=$name.dll)" dlls; done
    write_command runner "WINEPATH=\"$PWD/dlls;\${LD_LIBRARY_PATH:-}\" LC_ALL=C.UTF-8 exec wine"

    # The overrides keep Wine from fetching its .NET and its browser, and from adding to the user's menus.
    export WINEPREFIX=$cross/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
    mkdir -p "$WINEPREFIX"
    # A server that a test started would hold that test's output open.
    wineserver --persistent
    trap 'wineserver --kill' EXIT
    wine wineboot >wineboot.log 2>&1
}

set_up_macos() {
    write_command c++ "exec python -m ziglang c++ -target ${triple%%-*}-macos"
    write_toolchain Darwin
    # CMake asks this command for the version of macOS, and without one knows no rpath.
    mkdir bin
    write_command bin/sw_vers 'echo 11.0; :'
    PATH=$PWD/bin:$PATH
    export CC=$macos_cc CXX=$PWD/c++ NM=llvm-nm OBJDUMP=llvm-objdump INDECOMP_LINK_ONLY=1
}
