#!/usr/bin/env bash
# The report, the VTK series, and the promise of whole or nothing.
. tests/support/tap.sh
make_samples
P=$SHARED/p

listing() { (cd "$1" && find . -type f -exec cksum {} + | sort); }

# Prints the page as Chromium has it, once the pictures have been decoded.
browse() {
    local flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-sync
        --disable-background-networking --disable-component-update)
    [ "$(id -u)" -ne 0 ] || flags+=(--no-sandbox)
    cat "$1" - >probe.html <<'END'
<script>onload = () => { document.title = "drawn " +
  [...document.images].filter(i => i.naturalWidth > 0).length + " of " + document.images.length +
  ", law at " + (document.images[0].getBoundingClientRect().bottom < innerHeight ? "top" : "foot") }</script>
END
    chromium "${flags[@]}" --user-data-dir="$PWD/profile" --window-size=1280,900 \
        --dump-dom "file://$PWD/probe.html" 2>/dev/null
}

the_report_opens_on_the_verdict_and_the_law() {
    "$DIMI" run "$SHARED/plate" --element 32 -o out
    browse out/report.html >page
    grep -q '<title>drawn 6 of 6, law at top' page
    grep -q 'Verdict: <b>identified' page
    grep -q 'simulated data' page
    grep -q 'y runs down' page
    grep -q '<image .*data:image/png' page
    absent '(src|href)="[^d#]|<script' out/report.html
}

names_stay_text() {
    local name=$'<b id=x> `touch hit` $(touch hit) \'"\xe9.csv'
    cp "$SHARED/plate/field-06.csv" "$name"
    "$DIMI" identify "$name" -o "o'\`touch hit\`"
    browse o*/report.html >page
    grep -q 'drawn 6 of 6' page
    grep -q '&lt;b id=x&gt; .touch hit.*é' page
    absent '<b id' page
    holds o*/result.json '.steps[0].file | startswith("<b id=x>") and endswith("é.csv")'
    [ -z "$(find . -name hit)" ]
}

without_gnuplot_the_numbers_are_still_written() {
    PATH=/nowhere "$DIMI" identify "$SHARED/plate" -o out 2>stderr
    grep -q 'gnuplot was not found' stderr
    grep -q Amplitudes out/report.html
    holds out/result.json 'any(.warnings[]; test("gnuplot"))'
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

run_tests the_report_opens_on_the_verdict_and_the_law names_stay_text \
    without_gnuplot_the_numbers_are_still_written meshio_reads_the_vtk_series \
    runs_never_mix_and_strangers_stay a_run_may_be_carried_on_in_its_own_folder \
    an_input_is_never_overwritten a_full_disk_changes_nothing an_interrupt_leaves_nothing
