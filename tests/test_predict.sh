#!/usr/bin/env bash
# material.json: simulated from, written, held against another test, and fixed in part.
. tests/support/tap.sh
. tests/support/materials.sh

# test_of CASE MATERIAL FOLDER OPTION...
test_of() {
    "$DIMI" simulate "$1" --material "$2" --cells 24 --noise 2e-4 --force-noise 0.001 --quiet -o "$3" "${@:4}"
}
with_forces() { "$DIMI" "${@:2}" "$1" --forces "$1/forces.csv" --thickness 2 --no-report -o out; }
identify() { with_forces "$1" identify "${@:2}"; }
predict() { with_forces "$2" predict "$1" "${@:3}"; }

# curve_within FOUND TRUE TOP: nine tenths of the true points up to TOP lie in the band.
curve_within() {
    awk -F, -v top="$3" '/^[#a-z]/ { next }
        NR == FNR { x[n] = $1; low[n] = $3; high[n++] = $4; next }
        $1 > 0 && $1 < top && $1 < x[n - 1] {
            k = int($1 / x[1]); s = $1 / x[1] - k; all++
            held += $2 >= low[k] + s * (low[k + 1] - low[k]) - 1e-3 && $2 <= high[k] + s * (high[k + 1] - high[k]) + 1e-3
        }
        END { print held, "of", all; exit !(all > 20 && held >= 0.9 * all) }' n=0 "$1" "$2"
}

come_back_from_their_files() {
    local name curve
    for name in "$@"; do
        test_of notched "$SHARED/$name.json" "$name"
        identify "$name"
        jq -s . "$SHARED/$name.json" out/material.json out/result.json >all.json
        # shellcheck disable=SC2016
        holds all.json '.[2].constants as $found | .[0].model == .[1].model
            and (.[0].constants | keys) == (.[1].constants | keys)
            and (.[0].constants | to_entries | all($found[.key] as $c
                | (.value - $c.value | fabs) <= 0.75 * ($c.upper - $c.lower)))'
        for curve in law hardening; do
            [ "$name" = elastic ] || [ ! -e "$name/true-$curve.csv" ] ||
                curve_within "out/$curve.csv" "$name/true-$curve.csv" "$(jq '.strain_range[1]' out/result.json)"
        done
        test_of strip out/material.json again --steps 2
        cmp <(jq -S 'del(.strain_range, .comment)' out/material.json) <(jq -S . again/true-material.json)
    done
}
the_first_models_come_back_from_their_files() { come_back_from_their_files "${MATERIALS[@]:0:2}"; }
the_other_models_come_back_from_their_files() { come_back_from_their_files "${MATERIALS[@]:2}"; }

a_material_predicts_another_specimen_and_a_wrong_one_does_not() {
    test_of notched "$SHARED/damage.json" first --load 0.003
    test_of panel "$SHARED/damage.json" second
    identify first
    cp out/material.json found.json
    "$DIMI" predict found.json second --forces second/forces.csv --thickness 2 -o out
    holds out/result.json '.explains and .force_error < 0.03 and .steps[-1].beyond_range > 0.02
        and all(.steps[]; (.force_computed / .force - 1 | fabs) < 0.04)
        and any(.warnings[]; test("leaves the strains"))'
    grep -q 'Explains: <b>yes' out/report.html
    [ ! -e out/material.json ]
    jq '.constants["e1"] *= 1.25' found.json >stiff.json
    predict stiff.json second
    holds out/result.json '(.explains | not) and (.stress_ratio - 1.25 | fabs) < 0.03
        and (.steps[-1] | .force_computed / .force > 1.2)'
    jq '.model = "elastic" | del(.law)' found.json >sound.json
    "$DIMI" predict sound.json second --no-report -o out
    holds out/result.json '.explains | not'
}

a_metal_that_is_too_stiff_is_seen_though_its_strength_is_right() {
    test_of notched "$SHARED/plastic.json" metal
    jq '.constants["e1"] *= 1.25' "$SHARED/plastic.json" >stiff.json
        predict stiff.json metal
    holds out/result.json '.explains | not'
    # The stated miss is no less than that of the steps' own forces.
    holds out/result.json '.force_error * (.steps | map(.force) | max) * 1.001 >=
        (.steps | map(.force_computed - .force | fabs) | max)'

}

a_prediction_takes_pictures() {
    test_of strip "$SHARED/elastic.json" strip --steps 2 --images
    "$DIMI" predict "$SHARED/elastic.json" strip/image-*.pgm --mask strip/mask.pgm --element 24 --no-report -o out
    holds out/result.json '.explains and .unit == "px"'
}

a_known_modulus_is_held_for_a_metal_that_has_already_yielded() {
    test_of notched "$SHARED/plastic.json" metal --levels 0.5,0.6,0.7,0.8,0.9,1
    identify metal --fix E=70000,nu=0.33 --model plastic
    holds out/result.json '.established and (.constants["e1"] | (.value - 70000 | fabs) < 1e-3
        and .lower == .upper and (.determined | not)) and .nu == 0.33'
    curve_within out/hardening.csv metal/true-hardening.csv 0.006
    test_of strip "$SHARED/elastic.json" sheet --steps 3
    identify sheet --fix g12=4500
    holds out/result.json '(.moduli.g12 - 4500 | fabs) < 1e-6 and (.moduli["e1"] / 24000 - 1 | fabs) < 0.02'
    refuses 1 'needs the forces' "$DIMI" identify sheet --fix e1=3 -o other
    refuses 2 'expected e1' "$DIMI" identify sheet --fix young=3 -o other
}

a_file_as_an_editor_saves_it_is_read_and_never_written_over() {
    sed 's/$/\r/' "$SHARED/damage.json" | iconv -t UTF-16 >material.json
    test_of strip material.json ours --steps 2
    test_of strip "$SHARED/damage.json" plain --steps 2
    cmp ours/field-02.csv plain/field-02.csv
    refuses 1 'is in the way' test_of strip ours/true-material.json ours
    refuses 2 'whole material' test_of strip material.json out --model elastic
    refuses 1 'after the material' "$DIMI" predict material.json -o out
}

a_plain_bar_without_forces_does_not_refuse_the_truth() {
    "$DIMI" simulate tension --model damage --cells 8 --noise 2e-4 --quiet -o bar
    "$DIMI" predict bar/true-material.json bar --no-report -o out
    holds out/result.json '.explains and (.warnings | any(contains("too nearly uniform")))'
}

long_test the_other_models_come_back_from_their_files
run_tests the_first_models_come_back_from_their_files \
    a_plain_bar_without_forces_does_not_refuse_the_truth \
    the_other_models_come_back_from_their_files a_prediction_takes_pictures \
    a_material_predicts_another_specimen_and_a_wrong_one_does_not \
    a_metal_that_is_too_stiff_is_seen_though_its_strength_is_right \
    a_known_modulus_is_held_for_a_metal_that_has_already_yielded \
    a_file_as_an_editor_saves_it_is_read_and_never_written_over
