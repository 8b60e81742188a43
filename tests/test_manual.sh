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
    grep -rh --include='*.md' --exclude=planning.md '^build/dimi ' "$ROOT/README.md" "$ROOT/docs" >commands
    follow commands
}

# shellcheck disable=SC2016
the_plan_of_a_test_shows_what_it_says() {
    sed -n '/^```sh/,/^```$/{/^```/!p}' "$ROOT/docs/planning.md" >commands
    follow commands
    cd build/plan
    holds bar-alone/result.json '.verdict == "undetermined"'
    holds bar-forces/result.json '.verdict == "identified"'
    holds notched-alone/result.json '.verdict == "identified" and .stress_unit == null'
    holds hidden/result.json '.verdict == "no-damage" and .model == "plastic"
        and (.reason | test("may hide damage"))'
    holds shown/result.json '.verdict == "identified" and .model == "plastic-damage"'
    jq -s . bar-forces/result.json too-thick/result.json >both.json
    holds both.json '(.[0].moduli["e1"] / .[1].moduli["e1"] - 1.1 | fabs) < 1e-3
        and .[0].verdict == .[1].verdict and .[0].warnings == .[1].warnings'
    holds outcome/result.json '.verdict == "identified" and .model == "damage" and .unloaded
        and (.constants["e1"] | .determined and .lower < 9000 and 9000 < .upper)
        and (.constants.nu12 | .determined and .lower < 0.3 and 0.3 < .upper)
        and .strain_range[1] > 0.01'
    awk -F, 'NR > 1 && ($2 - 0.5 * (1 - exp(-$1 / 0.007))) ^ 2 > 0.05 ^ 2 { wrong = 1 }
        END { exit wrong || NR <= 200 }' outcome/law.csv
    [ -s trial/true-law.csv ]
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

long_test the_exercises_run
run_tests the_exercises_run the_examples_of_the_docs_run \
    the_plan_of_a_test_shows_what_it_says every_option_is_documented
