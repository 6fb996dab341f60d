#!/bin/sh
# Lists what a shared library exports, or the libraries that a file asks the loader for, in any of the three
# formats. NM and OBJDUMP name the tools, if the machine's own do not read the file.
#
#     symbols.sh exported|needed FILE
set -eu
nm=${NM:-nm} objdump=${OBJDUMP:-objdump}

case $1:$(od -An -N2 -tx1 "$2" | tr -d ' ') in
exported:7f45) "$nm" -D --defined-only "$2" | awk '{ print $3 }' ;;
exported:cffa) "$nm" -g --defined-only "$2" | awk '{ print substr($3, 2) }' ;;
exported:4d5a) "$objdump" -p "$2" | awk '!NF { on = 0 } on && /\[ *[0-9]+\]/ { print $NF } /Name Pointer\]/ { on = 1 }' ;;
needed:7f45) "$objdump" -p "$2" | awk '$1 == "NEEDED" { print $2 }' ;;
needed:cffa) "$objdump" --macho --dylibs-used "$2" | awk 'NR > 1 { print $1 }' ;;
needed:4d5a) "$objdump" -p "$2" | awk '/DLL Name:/ { print $3 }' ;;
*) echo "symbols.sh: cannot list what is $1 in $2" >&2 && exit 1 ;;
esac
