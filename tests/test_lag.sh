#!/usr/bin/env bash
# A simulated log that is out of step with its fields.
. tests/support/tap.sh

specimen() { "$DIMI" simulate notched --cells 16 --noise 1e-4 --force-noise 0.0005 --quiet -o fields "$@"; }
identify() { "$DIMI" identify fields/field-* --thickness 2 --no-report -o out "$@"; }

# The forces a second apart, after three seconds of rest and before three of hold.
# The reference is at 3 s.
timed_log() {
    awk 'BEGIN { print "time [s],force [N]"; for (t = 0; t < 4; t++) print t ",0" }
        /^[-0-9]/ { print t++ "," (last = $1) }
        END { for (k = 0; k < 3; k++) print t++ "," last }' fields/forces.csv >log.csv
}

suggests() { holds out/result.json ".verdict == \"model-misfit\" and (.reason | contains(\"$1\")) and (.constants | any(.determined) | not)"; }
is_in_step() { holds out/result.json ".verdict == \"$1\" and (tostring | contains(\"out of step\") | not)"; }

an_elastic_test_gets_the_times_that_fit() {
    local start
    specimen --model elastic --steps 5
    timed_log
    for start in 1 3.5 5; do
        identify --forces log.csv --times "$start,1" --model elastic
        suggests "--times 3,1"
    done
    identify --forces log.csv --times 2.5,1
    suggests "--times 3,1"
    identify --forces log.csv --times 3,1
    is_in_step no-damage
    identify --forces log.csv --times 2.9,1
    holds out/result.json '.verdict == "no-damage" and (.warnings | any(contains("--times 3,1")))'
}

a_damaged_specimen_is_not_blamed_for_its_log() {
    specimen --model damage --steps 6 --unload 2
    timed_log
    identify --forces log.csv --times 2.5,1 --model damage
    suggests "--times 3,1"
    identify --forces log.csv --times 3,1
    is_in_step identified
}

times_at_which_the_machine_rested_are_blamed() {
    specimen --model elastic --steps 3
    timed_log
    refuses 1 'never differs.*check --times' identify --forces log.csv --times 0,1 --quiet
}

rows_that_are_one_late_are_noticed() {
    specimen --model elastic --levels 0.3,0.6,0.2,0.7,1,0.4
    awk 'BEGIN { print "force [N]\n0\n0" } /^[-0-9]/ && ++rows < 6' fields/forces.csv >late.csv
    identify --forces late.csv --model elastic
    suggests "1 row further down"
}

forces_of_another_test_are_not_called_late() {
    specimen --model elastic --steps 5
    printf '%s\n' 500 100 900 200 400 >fields/forces.csv
    timed_log
    identify --forces log.csv --times 3,1 --model elastic
    holds out/result.json '.verdict == "model-misfit" and (.reason | contains("--times") | not)'
}

run_tests an_elastic_test_gets_the_times_that_fit a_damaged_specimen_is_not_blamed_for_its_log \
    times_at_which_the_machine_rested_are_blamed rows_that_are_one_late_are_noticed \
    forces_of_another_test_are_not_called_late
