# shellcheck shell=bash
# Sourced by the command-line suites. A test is a function; it runs under
# `set -e` in an empty folder of its own. $DIMI is the program, $ROOT the
# project, $DATA the public data and $SHARED a folder that the tests share.
ROOT=$PWD
DATA=$(realpath -m "${DIMI_DATA:-../shared/data}")
SHARED=$(mktemp -d)
export ROOT DATA SHARED
trap 'rm -rf "$SHARED"' EXIT
readonly SKIPPED=77

skip_without_data() { [ -d "$DATA" ] || exit $SKIPPED; }

# refuses STATUS PATTERN COMMAND...: it ends so, on one line that matches.
refuses() {
    local expected=$1 pattern=$2 status=0
    shift 2
    "$@" >stdout 2>stderr || status=$?
    cat stderr
    [ "$status" -eq "$expected" ]
    [ "$(wc -l <stderr)" -eq 1 ]
    grep -Eq -- "$pattern" stderr
}

# long_test NAME...: run_tests leaves these to `make test-long`.
declare -A LENGTH_OF
long_test() {
    local name
    for name in "$@"; do LENGTH_OF[$name]=long; done
}

run_tests() {
    local name status
    for name in "$@"; do
        case ${TEST_LENGTH:-all} in
        all | "${LENGTH_OF[$name]:-short}") ;;
        *) continue ;;
        esac
        mkdir "$SHARED/$name"
        (
            set -eEo pipefail
            trap 'echo "line $LINENO: $BASH_COMMAND"' ERR
            cd "$SHARED/$name"
            "$name"
        ) >"$SHARED/$name.log" 2>&1
        status=$?
        case $status in
        0) echo "ok - $name" ;;
        "$SKIPPED") echo "ok - # SKIP $name" ;;
        *) echo "not ok - $name" && sed 's/^/# /' "$SHARED/$name.log" ;;
        esac
    done
}

# Three small simulated pictures, $SHARED/p/0.pgm to 2.pgm, and six fields in
# $SHARED/plate.
make_samples() {
    local k
    "$DIMI" simulate plate --cells 24 --images --quiet -o "$SHARED/plate"
    mkdir "$SHARED/p"
    for k in 0 1 2; do
        pamcut 200 60 176 144 "$SHARED/plate/image-0$((3 * k)).pgm" >"$SHARED/p/$k.pgm"
    done
}

# holds FILE FILTER: the jq filter is true of the JSON file.
holds() { jq -e "$2" "$1" >/dev/null || { cat "$1" && false; }; }

# absent PATTERN FILE...: no line matches.
absent() { if grep -Eq -- "$@"; then false; fi; }
