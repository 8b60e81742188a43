#!/usr/bin/env bash
# The commands that the book and the docs give, with no public data at hand.
. tests/support/tap.sh

follow() {
    mkdir build
    ln -s "$DIMI" build/dimi
    [ -s "$1" ]
    DIMI_DATA=/nowhere bash -ex "$1"
}

the_exercises_run() {
    cat "$ROOT"/paper/*.nw "$ROOT"/paper/*/*.nw "$ROOT"/paper/*/*/*.nw | sed -n '/^\\begin{shell}/,/^\\end{shell}/{/shell}/!p}' >commands
    follow commands
    holds build/try/elastic/result.json '.verdict == "no-damage"'
    holds build/try/sharp/result.json '(.amplitudes[1] - 1 | fabs) < 1e-6'
    holds build/try/hand/result.json '(.amplitudes[0] - 8 / 9 | fabs) < 1e-6 and .verdict == "undetermined"'
    holds build/try/result/result.json '.verdict == "identified" and (.nu - 0.31 | fabs) <= 0.02'
    grep -q '^energy,.*,0,identified' build/try/rank/ranking.csv
    [ ! -e build/try/broken ]
}

the_examples_of_the_docs_run() {
    grep -h '^build/dimi ' "$ROOT/README.md" "$ROOT"/docs/*.md >commands
    follow commands
}

every_option_is_documented() {
    local command option
    for command in $("$DIMI" --help | awk '/^  [a-z]/ { print $1 }'); do
        for option in "$command" $("$DIMI" "$command" --help | awk '/^  --/ { print $1 }'); do
            echo "$option" >>seen
            grep -q -- "$option" "$ROOT/docs/commands.md"
            sed 's/\\-/-/g' "$ROOT/docs/dimi.1" | grep -- "$option" >/dev/null
        done
    done
    [ "$(sort -u seen | wc -l)" -gt 30 ]
}

run_tests the_exercises_run the_examples_of_the_docs_run every_option_is_documented
