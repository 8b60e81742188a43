#!/usr/bin/env bash
# The order of the steps, and the forces of those that are left out.
. tests/support/tap.sh
simulate() { "$DIMI" simulate strip --cells 16 --quiet "$@"; }
simulate --model elastic --steps 4 --noise 1e-4 -o "$SHARED/rising"
simulate --model elastic --levels 0.5,1,0.2,0.7 --noise 1e-4 -o "$SHARED/cycled"
simulate --model elastic --levels 0.3,1,0.5,0.8 --noise 1e-4 -o "$SHARED/tricky"
simulate --model damage --steps 4 --images -o "$SHARED/pictures"
COUNTED=(T1.1 T1.4 T1.12 T1.25)
DECIMAL=(T1.1 T1.12 T1.25 T1.4)

# named TEST ENDING NAME...: its files, in turn, under those names in in/.
named() {
    local ending=$2 files=("$SHARED/$1"/{field,image}-*."$2") file
    shift 2
    rm -rf in && mkdir in
    for file in "${files[@]}"; do
        if [ -f "$file" ]; then cp "$file" "in/$1.$ending" && shift; fi
    done
}

identify() { "$DIMI" identify "$@" --model elastic --no-report -o out >summary 2>stderr; }
loaded() { identify "${@:2}" --forces "$SHARED/$1/forces.csv" --thickness 2; }
steps_are() { [ "$(jq -r '[.steps[].file[3:-4]] | join(" ")' out/result.json)" = "$*" ]; }
modulus_is_right() { holds out/result.json '(.moduli["e1"] / 12000 - 1 | fabs) < 0.02'; }

growth_decides_between_decimals_and_counters() {
    named rising csv "${COUNTED[@]}"
    identify in
    steps_are "${COUNTED[@]}"
    grep -q 'note: .*read as counters.*the strain grows' stderr
    named rising csv "${DECIMAL[@]}"
    identify in
    steps_are "${DECIMAL[@]}"
    grep -q 'note: .*read as decimals.*the strain grows' stderr
    named rising csv T1.1 T1.6 T1.11 T1.16
    loaded rising in
    modulus_is_right
    absent 'warning: .*ames such as' stderr
}

forces_decide_for_a_cycled_test() {
    named cycled csv "${COUNTED[@]}"
    loaded cycled in
    steps_are "${COUNTED[@]}"
    modulus_is_right
    grep -q 'note: .*follow the forces' stderr
    named tricky csv "${COUNTED[@]}" # which would grow as decimals
    loaded tricky in
    steps_are "${COUNTED[@]}"
}

what_nothing_decides_is_kept_with_a_warning() {
    named cycled csv "${DECIMAL[@]}"
    identify in
    steps_are "${DECIMAL[@]}"
    grep -q 'warning: .*neither the forces nor' stderr
    absent 'reverse' stderr
}

names_given_one_by_one_are_never_reordered() {
    named rising csv "${COUNTED[@]}"
    identify in/T1.{1,12,25,4}.csv
    steps_are "${DECIMAL[@]}"
    grep -q 'warning: The files look out of order' stderr
    identify in/T1.{1,4,12,25}.csv
    absent 'order' stderr
    loaded rising in/T1.{25,12,4,1}.csv
    steps_are T1.25 T1.12 T1.4 T1.1
    holds out/result.json '.verdict == "undetermined"'
}

reversed_tables_are_turned_on_proof_or_get_no_verdict() {
    named rising csv d c b a
    loaded rising in
    steps_are d c b a
    modulus_is_right
    grep -q 'warning: .*reverse order of their names' stderr
    identify in
    steps_are a b c d
    grep -q 'warning: The series looks reversed' stderr
    holds out/result.json '.verdict == "undetermined"'
}

pictures_are_measured_again_in_the_right_order() {
    named pictures pgm T1.2 T1.4 T1.12 T1.25 T1.31
    "$DIMI" correlate in --no-report -o folder 2>stderr
    grep -q 'note: .*read as counters' stderr
    absent 'looks loaded' stderr
    "$DIMI" correlate in/T1.{2,4,12,25,31}.pgm --no-report -o named
    diff -r folder named
}

reversed_pictures_get_no_verdict() {
    named pictures pgm e d c b a
    "$DIMI" run in --forces "$SHARED/pictures/forces.csv" --thickness 2 \
        --pixel-size "$(jq .pixel_size "$SHARED/pictures/truth.json")" \
        --model elastic --no-report -o out 2>stderr
    grep -q 'warning: The series looks reversed' stderr
    holds out/result.json '.verdict == "undetermined"'
}

a_broken_step_is_skipped_with_its_force() {
    local status=0
    named rising csv 1 2 4 5
    awk -F, -v OFS=, '/^[0-9]/ { $3 = 0; $4 = $2 > 9 ? 0.6 : 0.1 } 1' in/2.csv >in/3.csv
    sed '/^#/d' "$SHARED/rising/forces.csv" | sed '3a0' >forces.csv
    identify in --forces forces.csv --thickness 2 || status=$?
    [ "$status" -eq 3 ]
    grep -q 'Skipped the table in/3.csv: the specimen is in pieces' stderr
    steps_are 1 2 4 5
    modulus_is_right
    identify in --method plain --nu 0.3 || status=$?
    steps_are 1 2 4 5
}

run_tests growth_decides_between_decimals_and_counters forces_decide_for_a_cycled_test \
    what_nothing_decides_is_kept_with_a_warning names_given_one_by_one_are_never_reordered \
    reversed_tables_are_turned_on_proof_or_get_no_verdict \
    pictures_are_measured_again_in_the_right_order reversed_pictures_get_no_verdict \
    a_broken_step_is_skipped_with_its_force
