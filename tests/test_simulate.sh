#!/usr/bin/env bash
# dimi simulate, and its materials and cards against CalculiX.
. tests/support/tap.sh
. tests/support/calculix.sh

simulate() { "$DIMI" simulate "$@"; }
rows() { grep -c '^[-0-9]' "$1"; }

# matches_calculix OPTION...: in its forces and its last displacements. The plane
# element, which users will take, is held to the forces alone.
matches_calculix() {
    simulate strip --cells 15 "$@" -o strip
    card_gives_the_forces strip/true-material.inp strip 0.03
    ELEMENT=C3D8 card_gives_the_forces strip/true-material.inp strip 1e-5
    grep '^[0-9]' "$(printf '%s\n' strip/field-*.csv | tail -1)" | cut -d, -f3,4 |
        paste -d, - calculix.u | agree 1e-5
}

isotropy_matches_calculix() { matches_calculix --model elastic --steps 1; }

orthotropy_matches_calculix() {
    matches_calculix --model elastic --angle 25 --steps 1
    grep -qx '24000, 12000, 12000, 0.3, 0., 0., 4500, 4500' strip/true-material.inp
    grep -q '^\*\*.*simulated' strip/true-material.inp
}

plasticity_matches_calculix() { matches_calculix --model plastic --steps 3 --unload 1; }

a_drawn_steel_matches_calculix_at_finite_strain() {
    simulate strip --cells 15 --law swift --load 0.05 --levels 0.02,0.1,0.3,0.6,1 -o strip
    grep -q '^\*\*.*True stress and logarithmic strain' strip/true-material.inp
    NLGEOM=1 ELEMENT=C3D8 card_gives_the_forces strip/true-material.inp strip 0.005
    grep '^[0-9]' strip/field-05.csv | cut -d, -f3,4 | paste -d, - calculix.u | agree 0.005
    if ELEMENT=C3D8 card_gives_the_forces strip/true-material.inp strip 0.03; then false; fi
}

a_card_with_axes_comes_in_halves_for_a_deck_with_parts() {
    simulate strip --cells 8 --model plastic --angle 30 --kinematic 900 -o out
    grep -q '^\*ORIENTATION' out/true-material-part.inp
    [ "$(grep -c '^\*[A-Z]' out/true-material-part.inp)" -eq 1 ]
    cat out/true-material-{part,model}.inp | grep -v '^\*\*' | diff - <(grep -v '^\*\*' out/true-material.inp)
    grep -q '^\*POTENTIAL' out/true-material-model.inp
    holds out/truth.json '(.constants.r90 - 2.3 | fabs) < 1e-9 and (.constants.kinematic - 900 | fabs) < 1e-6'
}

a_cycled_ply_is_written_with_both_curves_and_its_loops() {
    simulate notched --cells 20 --model plastic-shear-damage --noise 2e-4 -o ply
    [ -e ply/true-law.csv ] && [ -e ply/true-hardening.csv ]
    "$DIMI" identify ply --forces ply/forces.csv --thickness 2 -o out
    holds out/result.json '.verdict == "identified" and .model == "plastic-shear-damage"
        and .unloaded and .strain == "shear"'
    [ "$(rows out/hardening.csv)" -eq 201 ]
    grep -q 'The loops that were measured' out/report.html
}

curves_stop_where_the_fitted_steps_do() {
    simulate strip --cells 20 --model plastic --noise 2e-4 -o metal
    "$DIMI" identify metal --model plastic --no-report -o all
    "$DIMI" identify metal --model plastic --steps 1-5 --no-report -o early
    paste -d, <(tail -1 all/hardening.csv) <(tail -1 early/hardening.csv) |
        awk -F, '{ exit !($5 > 0 && $5 < 0.6 * $1) }'
}

pictures_of_a_steel_drawn_by_a_third_give_its_flow_curve() {
    simulate tension --law swift --load 0.35 --images \
        --levels 0.002,0.004,0.01,0.03,0.1,0.2,0.35,0.5,0.65,0.8,0.9,1 -o steel
    "$DIMI" run steel --forces steel/forces.csv --thickness 2 --no-report \
        --pixel-size "$(jq .pixel_size steel/truth.json)" -o out
    holds out/result.json '.established and .model == "plastic" and all(.steps[]; .fitted)'
    awk -F, 'NR > 1 && $1 > 0.01 && ($2 / (560 * (0.008 + $1) ^ 0.23) - 1) ^ 2 > 0.03 ^ 2 { wrong = 1 }
        END { exit wrong || $1 < 0.29 }' out/hardening.csv
}

a_wrong_card_gives_other_forces() {
    simulate strip --cells 10 --model elastic --angle 25 --steps 1 -o one
    simulate strip --cells 10 --model elastic --angle 65 --steps 1 -o other
    if card_gives_the_forces other/true-material.inp one 0.03; then false; fi
    [ "$(rows calculix.forces)" -eq 1 ]
}

# card_is_identified OPTION...: from noisy fields and forces, to within 3%.
card_is_identified() {
    set -- --finite-strain "$@"
    simulate strip --cells 20 --steps 6 "$@" -o exact
    simulate strip --cells 20 --steps 6 "$@" --noise 2e-4 --force-noise 0.002 -o noisy
    "$DIMI" identify noisy --forces noisy/forces.csv --thickness 2 --no-report -o out
    NLGEOM=1 card_gives_the_forces out/material.inp exact 0.03
}
an_identified_laminate_gives_its_forces_back() { card_is_identified --model elastic --angle 25; }
an_identified_metal_gives_its_forces_back() { card_is_identified --model plastic; }

every_case_takes_every_material() {
    local case model
    for case in strip notched panel straight crank compression cruciform plate tension shear; do
        for model in elastic damage shear-damage plastic; do
            simulate $case --model $model --cells 12 --steps 2 --unload 1 --quiet -o out
            holds out/truth.json ".simulated and .case == \"$case\" and .model == \"$model\""
            [ "$(rows out/forces.csv)" -eq 3 ]
            grep -qx '# unit: mm' out/field-03.csv
        done
    done
    grep -Eqx '0,150(\.0*)?,,' out/true-hardening.csv
    [ ! -e out/true-law.csv ]
}

the_truth_names_the_stiffer_axis_as_a_result_does() {
    simulate panel --cells 8 --model shear-damage --angle -30 -o out
    holds out/truth.json '.symmetry == "orthotropic" and (.moduli.angle - 150 | fabs) < 1e-9
        and (.moduli.g12 - 4500 | fabs) < 1e-6'
}

# 12 GPa x 48 mm x 2 mm x 0.002, and that times 1 - D.
the_classic_tests_have_forces() {
    simulate tension --cells 4 --law none -o bar >summary
    grep -q -- 'identify bar --forces bar/forces.csv --thickness 2 --pixel-size 48 ' summary
    [ "$(head -2 bar/forces.csv | tr '\n' '|')" = '# simulated|force [N]|' ]
    echo "2304,$(tail -1 bar/forces.csv)" | agree 1e-8
    simulate tension --cells 4 --steps 2 --unload 1 -o bar
    echo "715.07827,$(tail -1 bar/forces.csv)" | agree 1e-7
    simulate compression --cells 8 -o square
    tail -1 square/forces.csv | grep -q '^-'
    simulate cruciform --cells 12 -o cross
    grep -qx 'force x \[N\],force y \[N\]' cross/forces.csv
    simulate shear --cells 12 -o 'my block' >summary
    grep -q -- "--forces 'my block/forces.csv' .* --shear" summary
}

an_option_that_changes_a_classic_specimen_is_named() {
    local option small=(--cells 8 -o out)
    simulate plate --cells 8 --unload 1 --law threshold --noise 1e-6 -o classic 2>said
    [ ! -s said ]
    simulate strip --refine 2 "${small[@]}" 2>said
    [ ! -s said ]
    simulate --help >help
    for option in --refine=1 --material=classic/true-material.json --model=damage --symmetry=isotropic \
        --angle=0 --thinning=0.1 --inclusion=0.1 --scatter=0.1 --stiffening=0.1 --lean=0,0.1 \
        --levels=1 --finite-strain --law=swift; do
        simulate plate "$option" "${small[@]}" 2>said
        grep -Eq "^dimi: note: With ${option%=*}( swift)?, plate is not the classic test.* 24 x 24 mm" said
        grep -qx '# unit: mm' out/field-01.csv
        holds out/truth.json '.notes == []'
        grep -v '^  ' help | grep -- "${option%=*}" >/dev/null
    done
    simulate tension --refine 2 --model elastic "${small[@]}" 2>said
    grep -q 'With --model and --refine, tension .* 10 x 32 mm' said
    simulate tension --refine 2 --quiet "${small[@]}" 2>said
    [ ! -s said ]
}

a_simulated_folder_can_be_identified_in_place() {
    simulate strip --cells 20 --noise 1e-5 -o strip
    "$DIMI" identify strip --model damage --symmetry isotropic --no-report -o strip
    holds strip/result.json '.steps | length == 8'
    ls strip/forces.csv strip/truth.json strip/true-law.csv
}

# The grips part by 0.005 x 32 mm, in pixels of 0.035 mm.
photographs_show_the_fields() {
    simulate strip --model elastic --cells 10 --refine 4 --steps 1 --images -o strip >summary
    grep -q -- 'dimi run strip .* --pixel-size 0.035 ' summary
    echo "2.2857143,$(tail -1 strip/field-01.csv | cut -d, -f4)" | agree 1e-7
    "$DIMI" correlate strip --no-report -o out
    awk -F, '/^[0-9]/ && $2 > 900 { sum += $4; n++ } END { print "2.2," sum / n }' out/field-01.csv |
        agree 0.03
}

each_fault_changes_what_it_should() {
    local option
    simulate notched --cells 10 --steps 2 -o exact
    for option in --shared-noise=1e-4 '--noise=1e-4 --blur=1' --bowing=1e-3 --drift=0,0,1; do
        # shellcheck disable=SC2086
        simulate notched --cells 10 --steps 2 $option -o out
        cmp exact/forces.csv out/forces.csv
        if cmp exact/field-02.csv out/field-02.csv; then false; fi
    done
    simulate notched --cells 10 --steps 2 --force-noise 0.01 -o out
    cmp exact/field-02.csv out/field-02.csv
    if cmp exact/forces.csv out/forces.csv; then false; fi
}

# The forces of a seed agree on two meshes, as they would not for two fields.
a_seed_is_one_scattered_specimen() {
    local bar=(tension --model elastic --steps 1 --scatter 0.1)
    simulate "${bar[@]}" --seed 1 -o one
    simulate "${bar[@]}" --seed 1 -o again
    simulate "${bar[@]}" --seed 1 --refine 2 -o finer
    simulate "${bar[@]}" --seed 2 -o other
    cmp one/field-01.csv again/field-01.csv
    echo "$(tail -1 one/forces.csv),$(tail -1 finer/forces.csv)" | agree 2e-4
    if echo "$(tail -1 one/forces.csv),$(tail -1 other/forces.csv)" | agree 2e-3; then false; fi
}

# 12 GPa x 10 mm x 2 mm x 0.01, times the level, times 1 + 0.08 (level - 3/4).
stiffening_changes_the_forces_alone() {
    simulate tension --model elastic --steps 4 -o exact
    simulate tension --model elastic --steps 4 --stiffening 0.08 -o out
    cmp exact/field-04.csv out/field-04.csv
    grep '^[0-9]' out/forces.csv | paste -d, - <(printf '%s\n' 576 1176 1800 2448) | agree 1e-6
}

# corner_is FILE UX UY: the last node is the corner of the leaning grip.
corner_is() { tail -1 "$1" | awk -F, -v x="$2" -v y="$3" '{ print x "," $3; print y "," $4 }' | agree 1e-5; }

# The corner is 10 mm from the middle, and 0.643914 of the lean comes by level 1/4.
a_grip_leans_early_and_stays() {
    local model
    for model in elastic damage plastic; do
        simulate strip --model $model --cells 20 --load 0.005 --steps 4 --unload 1 --lean 0.03,0.18 -o out
        corner_is out/field-01.csv 0.0193174 0.0402292
        corner_is out/field-04.csv 0.03 0.1114159
        corner_is out/field-05.csv 0.03 0.0714159
    done
}

# The mesh that is laid with no mask overlaps the specimen's edge.
photographs_with_no_mask_tell_damage_from_yielding() {
    simulate cruciform --images --seed 3 -o damaged
    "$DIMI" run damaged --no-report -o law
    grep -q '"verdict": "identified"' law/result.json
    simulate cruciform --images --model plastic --seed 1 -o yielded
    "$DIMI" run yielded --no-report -o metal
    grep -q '"verdict": "no-damage"' metal/result.json
}

contradictions_are_refused() {
    refuses 2 'kinematic is for' simulate strip --model damage --kinematic 500 -o out
    refuses 2 'gives every step' simulate strip --levels 0.5,1 --unload 1 -o out
    refuses 2 'unlike the one before' simulate strip --levels 0.5,0.5 -o out
    refuses 2 'does not suit' simulate strip --model damage --law swift -o out
    refuses 2 'shear-damage cannot be isotropic' simulate strip --model shear-damage --symmetry isotropic -o out
    refuses 2 'has no --angle' simulate strip --symmetry isotropic --angle 10 -o out
    refuses 2 'does not suit' simulate strip --model plastic --law threshold -o out
    refuses 2 'only for the five classic' simulate strip --increments 3 -o out
    refuses 2 'cannot be photographed' simulate strip --images --drift 1,0,0 -o out
    refuses 2 'expected elastic' simulate strip --model rubber -o out
    refuses 2 'at most 2 degrees' simulate strip --lean 0,5 -o out
    refuses 2 'scatter' simulate strip --scatter -0.1 -o out
    refuses 1 'past the limit' simulate strip --cells 1999 --refine 16 -o out
    [ ! -e out ]
}

long_test pictures_of_a_steel_drawn_by_a_third_give_its_flow_curve \
    photographs_with_no_mask_tell_damage_from_yielding
run_tests isotropy_matches_calculix orthotropy_matches_calculix plasticity_matches_calculix \
    a_drawn_steel_matches_calculix_at_finite_strain curves_stop_where_the_fitted_steps_do \
    a_card_with_axes_comes_in_halves_for_a_deck_with_parts \
    a_cycled_ply_is_written_with_both_curves_and_its_loops \
    pictures_of_a_steel_drawn_by_a_third_give_its_flow_curve \
    an_identified_laminate_gives_its_forces_back an_identified_metal_gives_its_forces_back \
    a_wrong_card_gives_other_forces every_case_takes_every_material \
    the_truth_names_the_stiffer_axis_as_a_result_does the_classic_tests_have_forces \
    an_option_that_changes_a_classic_specimen_is_named \
    a_simulated_folder_can_be_identified_in_place photographs_show_the_fields \
    photographs_with_no_mask_tell_damage_from_yielding \
    a_seed_is_one_scattered_specimen stiffening_changes_the_forces_alone a_grip_leans_early_and_stays \
    each_fault_changes_what_it_should contradictions_are_refused
