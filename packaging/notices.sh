#!/bin/sh
# Names the authors and licences of crates, from the manifests that Cargo has unpacked into the given folders.
#
#     notices.sh [--texts] FOLDER...      --texts adds each licence in full
set -eu
texts=
[ "$1" != --texts ] || { texts=yes && shift; }

# Prints the strings of the key $1 of the table [package], which Cargo writes in a normal form.
field() {
    awk -v key="$1" '/^\[/ { inside = $0 == "[package]" }
        inside && $1 == key { open = 1 }
        open { text = $0
               if (sub(/^[^"]*"/, "", text) && sub(/"[],]*$/, "", text)) all = all (all ? ", " : "") text
               open = /[[,]$/ }
        END { print all }' Cargo.toml
}

licence_files() {
    find . -maxdepth 2 -type f \( -ipath "*/licen[cs]e*" -o -iname 'unlicense*' -o -iname 'copying*' \
        -o -iname 'copyright*' -o -iname 'notice*' \) ! -name '*.rs' | LC_ALL=C sort
}

cat <<'TEXT'
The Rust crates below belong to their authors. Compiled code also holds parts of Rust's standard library,
which belongs to the Rust Project Contributors, under MIT OR Apache-2.0.
TEXT
for folder; do (
    cd "$folder"
    name=$(field name) licence=$(field license) authors=$(field authors) files=$(licence_files)
    printf '\n== %s %s ==\nLicence: %s\n' "$name" "$(field version)" "${licence:-see $(field license-file)}"
    printf 'Authors: %s\nSource: %s\n' "${authors:-the contributors to $name}" "$(field repository)"
    if [ -z "$files" ]; then
        # Most licences need their author's own notice. This one has a fixed text, which we ship.
        case $licence in
        *AND*) false ;;
        *Apache-2.0*) echo "It ships no licence file, and is used under the Apache License 2.0: see LICENSE-APACHE." ;;
        *) false ;;
        esac || { echo "notices.sh: $name has no licence file for \"$licence\"" >&2 && exit 1; }
        exit
    fi
    printf '%s\n' "$files" | while IFS= read -r file; do
        if [ -n "$texts" ]; then
            printf '\n-- %s --\n' "${file#./}"
            cat "$file"
        else
            sed -nE 's/^[[:space:]]*(Copyright +(\([cC]\)|©|[0-9]).*)/\1/p' "$file" | tr -d '\r'
        fi
    done | awk -v texts="$texts" 'texts || !seen[$0]++'
) done
