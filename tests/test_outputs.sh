#!/usr/bin/env bash
# The results, the VTK series, and the promise of whole or nothing.
. tests/support/tap.sh
make_samples
P=$SHARED/p

listing() { (cd "$1" && find . -type f -exec cksum {} + | sort); }

# identify_strip OPTION...: simulates a strip, and identifies it with its forces.
identify_strip() {
    "$DIMI" simulate strip --cells 20 --steps 6 --noise 2e-4 --force-noise 0.002 "$@" -o strip
    "$DIMI" identify strip --forces strip/forces.csv --thickness 2 --no-report -o out >summary
}

a_laminate_is_told_in_megapascals_and_degrees() {
    identify_strip --model elastic --angle -25 --noise 2e-5
    # shellcheck disable=SC2016
    holds out/result.json '.model == "elastic" and .symmetry == "orthotropic" and .established
        and .stress_unit == "MPa" and (.moduli["e1"] / 24000 - 1 | fabs) < 0.03
        and (.moduli.angle - 155 | fabs) < 1 and (.moduli_range | keys) == (.moduli | keys)
        and (. as $r | all(.moduli | to_entries[]; $r.moduli_range[.key] as [$a, $b]
            | $a < .value and .value < $b))
        and (.rivals[0] | .model == "elastic" and .symmetry == "isotropic" and .misfit > 2)
        and [.rivals[:2][].explains] == [false, true]
        and (.steps[5] | .force_computed / .force - 1 | fabs) < 0.02
        and any(.notes[]; test("Took the force")) and all(.warnings[]; test("Took") | not)'
    grep -qx 'Material: orthotropic elasticity' summary
    grep -Eq '^  E1 +2[34][0-9]{3} MPa \(95%: [0-9]+ to [0-9]+\)' summary
    grep -Eq '^  isotropic elasticity .* no$' summary
    absent 'amplitudes' summary
    absent CAUTION out/material.inp
    [ "$(head -n 1 out/stress-strain.csv)" = strain,stress,lower,upper ]
    tail -n 1 out/stress-strain.csv | awk -F, '{ exit ($2 / $1 / 24000 - 1)^2 > 0.03^2 }'
    [ ! -e out/hardening.csv ]
}

a_metal_has_a_hardening_curve_which_the_next_run_removes() {
    identify_strip --model plastic
    [ "$(head -n 1 out/hardening.csv)" = plastic_strain,stress,lower,upper ]
    sed -n 42p out/hardening.csv | awk -F, '{ truth = 400 - 250 * exp(-$1 / 0.006)
        exit ($2 / truth - 1)^2 > 0.05^2 || $3 >= $2 || $4 <= $2 }'
    holds out/result.json '.model == "plastic" and .moduli_range.angle == [0, 0]'
    grep -q 'flow stress in MPa' summary
    grep -q '^\*PLASTIC' out/material.inp
    /usr/bin/python3 - "$(jq .steps[5].force out/result.json)" <<'END'
import sys, meshio, numpy as np
mesh = meshio.read("out/step-06.vtu")
cell = {name: blocks[0].ravel() for name, blocks in mesh.cell_data.items()}
assert abs(cell["stress_yy"].sum() * 2 / 32 / float(sys.argv[1]) - 1) < 0.03
assert cell["plastic_strain"].max() > 0.005 and not cell["damage"].any()
END
    "$DIMI" identify strip --method plain --nu 0.3 --no-report -o out
    [ ! -e out/hardening.csv ]
    [ ! -e out/material.inp ]
    [ ! -e out/gauge.csv ]
    holds out/result.json '.model == "damage" and .symmetry == "isotropic" and .rivals == []
        and .moduli["e1"] == 1 and .moduli.nu12 == 0.3 and .moduli_range == null
        and .constants.nu12 == {value: 0.3, lower: null, upper: null, determined: false}
        and .unevenness == null
        and .stress_unit == null and (.steps[0] | has("force") | not)'
}

a_doubtful_card_says_so_and_a_misfit_has_none() {
    identify_strip --model elastic --noise 1e-2
    holds out/result.json '.model == "elastic" and (.established | not)'
    grep -q '^\*\* CAUTION' out/material.inp
    absent '.{81}' out/material.inp
    identify_strip --model plastic
    "$DIMI" identify strip --forces strip/forces.csv --thickness 2 --model elastic --no-report -o out >summary
    holds out/result.json '.verdict == "model-misfit" and .model == "elastic"'
    [ ! -e out/material.inp ]
    grep -q 'not established' summary
    absent '^Material' summary
}

the_summary_opens_with_the_gauge() {
    "$DIMI" simulate tension --model elastic --cells 12 --steps 8 --noise 1e-4 -o bar
    "$DIMI" identify bar --forces bar/forces.csv --thickness 2 --width 12 --steps 1-6 --no-report -o out >summary
    [ "$(head -n 1 out/gauge.csv)" = step,force,stress,strain,transverse_strain ]
    awk -F, 'NR > 1 && $1 == NR - 1 && ($2 / $3 - 24)^2 < 1e-12 && ($3 / $4 / 10000 - 1)^2 < 0.01^2 &&
        ($5 / $4 + 0.3)^2 < 0.02^2 { good++ } END { exit good != 8 }' out/gauge.csv
    sed -n 4p summary | grep -q '^Gauge: .* 24 mm^2'
    grep -q 'nearly uniform' summary
    identify_strip --model elastic
    grep -q 'not expected to coincide' summary
    # shellcheck disable=SC2016
    holds out/result.json '. as $r | all(.moduli | to_entries[]; $r.constants[.key] as $c
        | $c.value == .value and [$c.lower, $c.upper] == $r.moduli_range[.key])'
}

two_forces_are_a_pair() {
    "$DIMI" simulate cruciform --model elastic --cells 24 --steps 2 --noise 1e-5 -o cross
    "$DIMI" identify cross --forces cross/forces.csv --force-column 1,2 --thickness 2 -o out
    holds out/result.json '.steps[1] | (.force | length) == 2
        and (.force_computed[1] / .force[1] - 1 | fabs) < 0.02'
    absent 'hidden=' out/report.html
}

lost_elements_have_no_values() {
    cp -r "$SHARED/plate" plate
    awk -F, '!($1 == 152 && $2 == 152)' "$SHARED/plate/field-05.csv" >plate/field-05.csv
    "$DIMI" identify plate --no-report -o out
    [ "$(wc -l <out/damage-05.csv)" -eq $(($(wc -l <out/damage-06.csv) - 4)) ]
    /usr/bin/python3 - <<'END'
import meshio, numpy as np
for step, lost in (5, 1), (6, 0):
    mesh = meshio.read(f"out/step-0{step}.vtu")
    assert all(np.isnan(v[0]).sum() == 4 * lost for v in mesh.cell_data.values())
    assert all(np.isnan(v[:, 0]).sum() == lost for v in mesh.point_data.values())
END
}

meshio_reads_the_vtk_series() {
    "$DIMI" identify "$SHARED/plate" --no-report -o out
    /usr/bin/python3 - "$SHARED/plate/field-06.csv" <<'END'
import sys, xml.etree.ElementTree as xml
import meshio, numpy as np
files = [d.get("file") for d in xml.parse("out/series.pvd").iter("DataSet")]
mesh = [meshio.read("out/" + f) for f in files][5]
field = np.loadtxt(sys.argv[1], delimiter=",", skiprows=3)
damage = np.loadtxt("out/damage-06.csv", delimiter=",", skiprows=3)
quads = mesh.points[mesh.cells_dict["quad"]]
assert (mesh.points[:, :2] == field[:, :2]).all()
assert (mesh.point_data["measured"][:, :2] == field[:, 2:4]).all()
assert np.allclose(quads.mean(1)[:, :2], damage[:, :2])
assert np.allclose(np.linalg.norm(quads - np.roll(quads, 1, 1), axis=2), 40)
assert np.allclose(mesh.cell_data["damage"][0].ravel(), damage[:, 2])
u = mesh.point_data["measured"][mesh.cells_dict["quad"]]
along_x, along_y = (np.einsum("n,eni->ie", w, u) / 80 for w in ([-1, 1, 1, -1], [-1, -1, 1, 1]))
for name, strain in ("xx", along_x[0]), ("yy", along_y[1]), ("xy", (along_x[1] + along_y[0]) / 2):
    assert np.allclose(mesh.cell_data["strain_" + name][0].ravel(), strain, atol=5e-5)
END
}

runs_never_mix_and_strangers_stay() {
    "$DIMI" run "$P" -o out
    echo mine >out/notes.txt
    "$DIMI" correlate "$P/0.pgm" "$P/1.pgm" --no-report -o out/
    [ "$(echo out/*)" = 'out/field-01.csv out/notes.txt' ]
    echo mine >out/field-07.csv
    listing out >before
    refuses 1 'field-07.csv is in the way' "$DIMI" correlate "$P" -o out
    listing out | cmp - before
}

a_run_may_be_carried_on_in_its_own_folder() {
    "$DIMI" correlate "$P" --no-report -o .
    cksum field-*.csv >before
    "$DIMI" identify field-*.csv -o .
    "$DIMI" identify field-01.csv --no-report -o .
    cksum field-*.csv | cmp - before
    [ ! -e damage-02.csv ]
    [ ! -e report.html ]
}

an_input_is_never_overwritten() {
    cp "$SHARED/plate/field-06.csv" law.csv
    refuses 1 'law.csv is in the way' "$DIMI" identify law.csv -o .
    cmp law.csv "$SHARED/plate/field-06.csv"
    refuses 1 'law.csv: cannot write' "$DIMI" identify law.csv -o law.csv
}

on_a_full_disk() { (ulimit -f 40 && "$@"); }

a_full_disk_changes_nothing() {
    "$DIMI" identify "$SHARED/plate" --no-report -o out
    listing out >before
    refuses 1 'cannot write' on_a_full_disk "$DIMI" identify "$SHARED/plate" --nu 0.1 --no-report -o out
    refuses 1 'cannot write' on_a_full_disk "$DIMI" identify "$SHARED/plate" --no-report -o new/deep
    listing out | cmp - before
    [ "$(find . -mindepth 1 -type d)" = ./out ]
}

an_interrupt_leaves_nothing() {
    local status=0 pictures=()
    while [ ${#pictures[@]} -lt 3000 ]; do pictures+=("$SHARED/plate/image-01.pgm"); done
    "$DIMI" correlate "${pictures[@]}" -o out &
    until compgen -G '.dimi-stage-*/field-0002.csv' || ! kill -0 $!; do sleep 0.05; done
    kill -TERM $!
    wait $! || status=$?
    [ "$status" -eq 143 ]
    [ -z "$(ls -A)" ]
}

run_tests a_laminate_is_told_in_megapascals_and_degrees \
    a_metal_has_a_hardening_curve_which_the_next_run_removes \
    a_doubtful_card_says_so_and_a_misfit_has_none the_summary_opens_with_the_gauge two_forces_are_a_pair \
    lost_elements_have_no_values meshio_reads_the_vtk_series \
    runs_never_mix_and_strangers_stay a_run_may_be_carried_on_in_its_own_folder \
    an_input_is_never_overwritten a_full_disk_changes_nothing an_interrupt_leaves_nothing
