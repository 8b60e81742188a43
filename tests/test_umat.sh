#!/usr/bin/env bash
# The UMAT, through a caller with Abaqus's arguments, on the materials of docs/materials.md.
. tests/support/tap.sh
. tests/support/materials.sh
LIBRARY=$(dirname "$DIMI")

call() { DIMI_MATERIAL=$SHARED/$1.json LD_LIBRARY_PATH=$LIBRARY "$SHARED/caller"; }

# last_is CONDITION: of the last line, where near(a, b) is to a millionth.
last_is() {
    awk "function near(a, b) { return (a - b) ^ 2 < 1e-12 * (b ^ 2 + 1e-6) } { print } END { exit !($1) }"
}

it_compiles_against_the_library() {
    gfortran -std=legacy -Wall -Wno-unused-dummy-argument -Werror "$ROOT/examples/umat.f" \
        "$ROOT/tests/support/caller.f90" "$LIBRARY/libdimi.so.1" -o "$SHARED/caller"
}

every_material_has_its_tangent_on_a_path_that_loads_turns_and_unloads() {
    local name
    awk 'BEGIN {
        for (k = 1; k <= 10; k++) print 0.0011 * k, -0.0003 * k, 0.0001 * k
        for (k = 1; k <= 10; k++) print 0.011 + 0.0001 * k, -0.003, 0.001 + 0.0017 * k
        for (k = 1; k <= 12; k++) print 0.012 - 0.0013 * k, -0.003 + 0.0004 * k, 0.018 - 0.0014 * k
    }' >path
    for name in "${MATERIALS[@]}"; do
        call "$name" <path >answer
        mv answer "$name"
        awk '$4 < damage || $5 < flow || !($6 < 1e-3) { wrong = 1 } { damage = $4; flow = $5 }
            END { exit wrong || NR != 32 }' "$name"
    done
    [ "$(tail -qn1 "${MATERIALS[@]}" | sort -u | wc -l)" -eq "${#MATERIALS[@]}" ]
}

# shellcheck disable=SC2016
damage_unloads_along_its_secant_and_closed_cracks_bear() {
    local D='0.5 * (1 - exp(-1))'
    printf '0.007 -0.0021 0\n0.002 -0.0006 0\n' | call damage |
        last_is "near(\$4, $D) && near(\$1, (1 - $D) * 18) && near(\$2, 0)"
    printf '0.007 -0.0021 0\n-0.002 0.0006 0\n' | call unilateral-damage | last_is 'near($1, -18)'
}

# shellcheck disable=SC2016
a_metal_flows_in_shear_and_unloads_elastically() {
    local G='(70000 / 2.66)' p
    p="((sqrt(3) * $G * 0.006 - 150) / (3 * $G + 30000))"
    printf '0 0 0.006\n0 0 0.004\n' | call plastic |
        last_is "near(\$5, $p) && near(\$3, (150 + 30000 * $p) / sqrt(3) - $G * 0.002)"
}

a_missing_file_stops_the_job_with_its_name() {
    if echo 0 0 0 | call gone >said 2>&1; then false; fi
    grep -q 'gone.json: No such file' said
}

run_tests it_compiles_against_the_library \
    every_material_has_its_tangent_on_a_path_that_loads_turns_and_unloads \
    damage_unloads_along_its_secant_and_closed_cracks_bear \
    a_metal_flows_in_shear_and_unloads_elastically a_missing_file_stops_the_job_with_its_name
