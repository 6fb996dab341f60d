#!/usr/bin/env bash
# Fills the new folder $1 with what the program writes for each kind of input. The other arguments start it.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
mkdir "$1"
cd "$1"
shift
cp "$root"/c_examples/{cloud.csv,working_example.scc} "$root"/fuzz/seeds/{image.{png,jpg,tif},edges.txt} .

"$@" decompose working_example.scc --basis --verify -o example.sccsum 2>verified.txt
"$@" decompose - --prime 3 --json <working_example.scc >piped.json
"$@" decompose cloud.csv --function dtm --degree 1 --threads 4 --json >rips.json
"$@" decompose cloud.csv --bifil degree --maxdist 0.3 --degree 0 --prime 5 -o - >degree.sccsum
"$@" betti cloud.csv --bifil delaunay --function dtm --degree 1 --json >delaunay.json
"$@" plot cloud.csv --function dtm --degree 1 -o plot.svg
"$@" decompose edges.txt --datatype graph --degree 0 --json >graph.json
for image in image.*; do "$@" decompose "$image" --degree 0 --json >"$image.json"; done

# A file with a name beyond ASCII is replaced, and read back.
echo old >módulo.scc
"$@" present cloud.csv --function dtm --degree 1 -o módulo.scc
"$@" betti módulo.scc >betti.txt

status=0
"$@" decompose cloud.csv --prime 4 2>refusal.txt || status=$?
echo "status $status" >>refusal.txt
