#!/usr/bin/env bash
# Holds the ABI to abi.txt. A line there may be added, but never changed or removed.
#
#     abi.sh                    prints the list that the header gives
#     abi.sh LIBRARY [TRIED]    checks the header, the library, and the output of the arguments test
set -euo pipefail
export LC_ALL=C
here=$(dirname "$0")
header=$here/../../include/indecomp.h

# Constants, types and functions, one to a line, without parameter names.
list() {
    ${CC:-cc} -E -dM "$header" | sed -n 's/^#define \(INDECOMP_[A-Z0-9_]*\) \(..*\)/constant \1 = \2/p' | sort
    grep -v '^#include' "$header" | ${CC:-cc} -E -P -x c - | tr -s ' \n' ' ' | tr ';' '\n' |
        sed -E -e 's/^ //' -e '/^$/d' -e '/^typedef/!s/struct //g' \
            -e 's/ [a-z_0-9]+([,)])/\1/g' -e 's/ (\*+)[a-z_0-9]+([,)])/ \1\2/g' \
            -e '/^typedef/!s/^(.*[ *])(indecomp_[a-z_0-9]+)(\(.*)/function \2\3 -> \1/' -e 's/ $//' | sort
}

status=0
# Complains with the words $1 about each line of the file $2 that the file $3 lacks.
report_missing() {
    local lines
    lines=$(comm -23 <(sort -u "$2") <(sort -u "$3"))
    [ -z "$lines" ] || { printf 'abi: %s:\n%s\n' "$1" "$lines" >&2 && status=1; }
}

if [ $# = 0 ]; then
    list
    exit
fi
declared=$(list)
exported=$("$here/symbols.sh" exported "$1")
functions() { sed -n "s/^function \([a-z_0-9]*\)(.*${1:-}/\1/p" <<<"$declared"; }
fallible() { functions 'indecomp_error \*\*) -> indecomp_status$'; }
tried() { sed -n "s/^$1 //p" "$2"; }

report_missing "gone or changed, which breaks existing programs" "$here/abi.txt" <(echo "$declared")
report_missing "not yet listed in tests/c/abi.txt" <(echo "$declared") "$here/abi.txt"
report_missing "declared but not exported" <(functions) <(echo "$exported")
report_missing "exported but not declared" <(echo "$exported") <(functions)
[ $# -gt 1 ] || exit $status
report_missing "not tried in tests/c/arguments" <(echo "$exported") <(tried '[a-z]*' "$2")
report_missing "never refused in tests/c/arguments" <(fallible) <(tried refused "$2")
report_missing "never accepted in tests/c/arguments" <(fallible) <(tried accepted "$2")
exit $status
