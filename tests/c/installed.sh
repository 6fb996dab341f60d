# The part of run.sh that installs, moves the tree, and builds the consumers of docs/install.md against it.

# Runs the program $1, which must need the shared library exactly if $2 is "shared".
check_consumer() {
    local linked=static
    [[ $(readelf -d "$1") != *'[libindecomp.so.1]'* ]] || linked=shared
    [ $linked = "$2" ] || fail "$1 is linked $linked"
    "$1" "$root/c_examples/working_example.scc" | diff -u "$here/expected/${3:-decompose}.txt" -
}

consume_with_pkg_config() {
    [ "indecomp $(pkg-config --modversion indecomp)" = "$("$1/bin/indecomp" --version)" ] ||
        fail "pkg-config and the program give different versions"
    bash -e "$(grep -l pkg-config install-*.sh)"
    LD_LIBRARY_PATH=$2 check_consumer ./shared shared
    check_consumer ./static static
}

consume_with_cmake() {
    cp install-*.cmake CMakeLists.txt
    cat >>CMakeLists.txt <<'CMAKE'
enable_language(CXX)
add_executable(cpp main.cpp)
target_compile_features(cpp PRIVATE cxx_std_17)
target_link_libraries(cpp PRIVATE indecomp::indecomp)
find_package(indecomp ${indecomp_VERSION} EXACT REQUIRED)
find_package(indecomp 999 QUIET)
if(indecomp_FOUND)
  message(FATAL_ERROR "a version that is too old was accepted")
endif()
CMAKE
    { cmake -S . -B build -DCMAKE_PREFIX_PATH="$1" && MAKEFLAGS= cmake --build build; } >log 2>&1 ||
        fail "$(cat log)"
    check_consumer build/shared shared
    check_consumer build/static static
    check_consumer build/cpp shared boundary_matrix
}

test_installed() {
    local libdir tree multiarch
    multiarch=$($CC -print-multiarch)
    for libdir in "" "/opt/indecomp/lib/$multiarch"; do
        mkdir "consumer${libdir:+-multiarch}"
        cd "consumer${libdir:+-multiarch}"
        PREFIX=/opt/indecomp LIBDIR=$libdir DESTDIR="$PWD/staged here" "$root/packaging/install.sh" >/dev/null
        tree=$PWD/moved libdir=$PWD/moved/lib${libdir:+/$multiarch}
        mv "staged here/opt/indecomp" "$tree"
        [ -z "$(find "staged here" ! -type d)" ] || fail "files were installed outside the prefix"
        cmp "$root/LICENSE-MIT" "$tree/share/licenses/indecomp/LICENSE-MIT"
        cmp "$root/LICENSE-APACHE" "$tree/share/licenses/indecomp/LICENSE-APACHE"

        extract install
        cp "$root/c_examples/decompose.c" main.c
        cp "$root/c_examples/boundary_matrix.cpp" main.cpp
        if have pkg-config "the pkg-config consumers"; then
            PKG_CONFIG_PATH=$libdir/pkgconfig consume_with_pkg_config "$tree" "$libdir"
        fi
        if have cmake "the CMake consumers"; then consume_with_cmake "$tree"; fi
        cd ..
    done
}
