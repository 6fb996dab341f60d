#!/bin/bash
# Tests the C ABI, the C++ header, the examples and the installed tree, after `make build`.
#
#     tests/c/run.sh [PART...]      the parts are below; the default is all
set -euo pipefail
export LC_ALL=C

here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../.." && pwd)
CARGO_TARGET_DIR=$(cd "${CARGO_TARGET_DIR:-$root/target}" && pwd)
export CARGO_TARGET_DIR
release=$CARGO_TARGET_DIR/release
CC=${CC:-cc} CXX=${CXX:-c++}
warnings=(-Wall -Wextra -Werror -pedantic -Wshadow -Wconversion)

fail() {
    echo "test-c: $*" >&2
    exit 1
}

# Succeeds if the tool $1 is installed, and otherwise says that $2 was skipped.
have() {
    command -v "$1" >/dev/null && return
    [ -z "${INDECOMP_REQUIRE_HOSTS:-}" ] || fail "$1 is not installed"
    echo "test-c: SKIPPED $2, because $1 is not installed"
    return 1
}

# Compiles the sources after $1 into the program $1, against the checkout.
compile() {
    local compiler=($CC -std=c99 -O1)
    [[ $2 != *.cpp ]] || compiler=($CXX -std=c++17)
    "${compiler[@]}" -g "${warnings[@]}" ${FEATURES:-} -I"$root/include" -pthread -o "$@" \
        -L"$release" -Wl,-rpath,"$release" -Wl,--as-needed -lindecomp -ldl
}

# Compiles the test $1.c, which may use POSIX.
compile_test() { FEATURES=-D_POSIX_C_SOURCE=200809L compile "$1" "$here/$1.c"; }

# Runs a program. Any memory error, and any block left at exit, gives the status 99.
checked() { "${memcheck[@]}" "$@"; }

# Splits the code blocks of docs/$1.md into the files $1-1.c, $1-2.cpp and so on. A text block is the
# output of the block before it, and goes to $1-1.text.
extract() {
    awk -v page="$1" '/^```/ { file = ""; language = substr($0, 4)
                               if (language != "") file = page "-" (count += language != "text") "." language
                               next }
                      file { print > file }' "$root/docs/$1.md"
}

test_headers() {
    $CC -std=c99 "${warnings[@]}" -fsyntax-only -x c "$root/include/indecomp.h"
    $CXX -std=c++11 "${warnings[@]}" -fsyntax-only -x c++ "$root/include/indecomp.h"
    $CXX -std=c++20 "${warnings[@]}" -fsyntax-only -x c++ -I"$root/include" - <<<'#include <indecomp.hpp>
        static_assert(std::input_iterator<indecomp::Decomposition::iterator>);'
}

test_abi() {
    compile arguments "$here"/arguments/*.c
    checked ./arguments >tried.txt
    "$here/abi.sh" "$release/libindecomp.so" tried.txt
}

test_examples() {
    local source name status arguments
    for source in "$root"/c_examples/*.c "$root"/c_examples/*.cpp; do
        name=$(basename "${source%.*}") arguments=()
        [ "$name" != decompose ] || arguments=("$root/c_examples/working_example.scc")
        compile "$name" "$source"
        checked "./$name" "${arguments[@]}" | diff -u "$here/expected/$name.txt" -
    done

    printf 'scc2020\n# prime 5\n2\n1 2 0\n3 1e300 ; 0:2 1:4\n0.1 2 ;\n0.30000000000000004 -inf ;\n' \
        >digits.scc
    ./decompose digits.scc | diff -u "$here/expected/decompose-digits.txt" -
    [ "$(./decompose "$root/c_examples/working_example.scc" 1 | sed -n 1p)" = "1 summand" ] || fail "DEGREE"

    # Each of these points on a line is born at its height, and joins its lower neighbour at their distance.
    printf 'x,height\n0,0\n1,1\n3,2\n6,3\n10,4\n15,5\n21,6\n' >line.csv
    checked ./decompose line.csv 0 function=column:height | diff -u "$here/expected/decompose-data.txt" -
    [ "$(./decompose line.csv function=column:height show=all | grep -c '^summand')" = 7 ] || fail "show=all"
    # One generator for each step of a staircase.
    printf '%s\n' scc2020 2 '7 8 0' >stairs.scc
    for step in 0 1 2 3 4 5 6; do echo "$((step + 1)) $((7 - step)) ; $step $((step + 1))"; done >>stairs.scc
    for step in 0 1 2 3 4 5 6 7; do echo "$step $((7 - step)) ;"; done >>stairs.scc
    ./decompose stairs.scc show=1 | diff -u "$here/expected/decompose-long.txt" -

    for arguments in missing.scc "digits.scc "{one,"0 1",show=-1,function=dtm,size=1} line.csv; do
        status=0
        checked ./decompose $arguments >out 2>err || status=$?
        [ $status = 1 ] && [ -s err ] && [ ! -s out ] || fail "decompose $arguments gave $status: $(cat err)"
    done
}

test_docs() {
    extract c-api
    extract cpp
    for source in c-api-*.c cpp-*.cpp; do
        compile documented "$source"
        checked ./documented | diff -u "${source%.*}.text" -
    done
}

test_summands() {
    compile_test summands
    compile summands++ "$here/summands.cpp"
    ./summands terrain >terrain.txt
    {
        "$release/indecomp" decompose "$root/c_examples/working_example.scc" -o -
        "$release/indecomp" decompose terrain.txt --degree 1 --prime 3 -o -
    } | grep -v '^#' >program.txt
    # The program leaves out a coefficient of 1.
    checked ./summands print | sed 's/:1//g' | diff -u program.txt -
    checked ./summands++ | sed 's/:1//g' | diff -u program.txt -
}

test_handles() {
    compile_test handles
    checked ./handles
}

test_wrapper() {
    compile wrapper "$here/wrapper.cpp"
    checked ./wrapper
}

# Valgrind runs one thread at a time, so these run without it too.
test_threads() {
    for name in limits threads; do
        compile_test $name
        ./$name
        checked ./$name
    done
}

test_process() {
    compile_test reload
    ./reload "$release/libindecomp.so"
    compile_test process
    ./process
}

source "$here/installed.sh"

have "${CC%% *}" "the C and C++ tests" && have "${CXX%% *}" "the C and C++ tests" || exit 0
memcheck=()
if have valgrind "the memory checks"; then
    memcheck=(valgrind --quiet --error-exitcode=99 --fair-sched=yes --leak-check=full --show-leak-kinds=all
        --errors-for-leak-kinds=all --suppressions="$here/valgrind.supp")
fi

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
[ $# -gt 0 ] || set -- headers abi examples docs summands handles wrapper threads process installed
for part; do
    echo "test-c: $part"
    mkdir "$scratch/$part"
    cd "$scratch/$part"
    "test_$part"
done
echo "test-c: passed"
