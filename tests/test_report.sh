#!/usr/bin/env bash
# The report, as a browser shows it.
. tests/support/tap.sh
make_samples

# browse PAGE EXPRESSION: prints the page as Chromium has it, with the value of the
# expression for a title. The helpers of probe.js are at its disposal.
browse() {
    local flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-sync
        --disable-background-networking --disable-component-update)
    [ "$(id -u)" -ne 0 ] || flags+=(--no-sandbox)
    {
        cat "$1"
        echo "<script>$(cat "$ROOT/tests/support/probe.js")"
        echo "onload = async () => { document.title = $2 }</script>"
    } >probe.html
    chromium "${flags[@]}" --user-data-dir="$PWD/profile" --window-size=1280,1000 \
        --virtual-time-budget=10000 --dump-dom "file://$PWD/probe.html" 2>/dev/null
}

titled() {
    grep -o '<title>[^<]*' page | tee title
    grep -Eqx "<title>$1" title
}

# precedes A B: the first line of the report to match A comes before any that matches B.
precedes() { awk -v a="$1" -v b="$2" '$0 ~ a { n++ } $0 ~ b { ok = n; exit } END { exit !ok }' out/report.html; }

the_report_opens_on_the_material_the_rivals_and_the_law() {
    "$DIMI" simulate strip --steps 5 --unload 1 --images -o strip
    "$DIMI" run strip -o out
    browse out/report.html '[drawn(), onScreen("#rivals"), onScreen("img")]' >page
    titled '14 of 14,true,true'
    grep -q '<h1>Damage of an isotropic sheet (simulated data)' page
    grep -q 'Verdict: <b>identified' page
    grep -q 'y runs down' page
    grep -q '<image .*data:image/png' page
    absent '(src|href)="[^d#]|url\(|@import' out/report.html
}

# An elastic strip is half as strained at step 2 as at step 4.
the_slider_turns_every_map_on_one_scale() {
    "$DIMI" simulate strip --model elastic --cells 20 --steps 4 --noise 1e-5 -o strip
    awk -F, '!($1 == 3 && $2 == 3)' strip/field-03.csv >cut.csv
    "$DIMI" identify strip/field-0[12].csv cut.csv strip/field-04.csv \
        --forces strip/forces.csv --thickness 2 -o out
    browse out/report.html '[await changedBy(1), await turn(2), await turn(3), await turn(4)]
        .join(" | ")' >page
    titled '12 of 12 \| Step 2 of 4: strip/field-02.csv; (4[5-9]|5[0-5])%, 32 blank \| Step 3 of 4: cut.csv; 7[0-9]%, 36 blank \| Step 4 .*; 100%, 32 blank'
    grep -q 'Stress in MPa' page
    grep -q 'The force that was measured' page
    precedes 'id="gauge"' 'id="(material|rivals)"'
    precedes 'alt="The gauge.*image/svg' 'id="(material|rivals)"'
    precedes '<h2 id="notes">' '<li>Took the force'
    sed '/<template data-step="[23]"/,/<\/template>/d' out/report.html >thinned.html
    browse thinned.html 'await turn(2)' >page
    titled 'Step 1 of 4, the nearest of the 2 in this page: strip/field-01.csv.*'
}

a_rejected_law_is_not_headlined() {
    "$DIMI" simulate strip --model plastic --cells 20 --steps 4 --unload 1 --noise 1e-4 -o strip
    "$DIMI" identify strip --model damage -o out >summary
    grep -q '<h1>No law explains the data' out/report.html
    precedes 'id="steps"' 'id="material"'
    grep -q 'Damage, if the material were right' out/report.html
    absent amplitudes summary
}

names_stay_text() {
    local name=$'<b id=x> `touch hit` $(touch hit) \f<!--\'"\xe9.csv'
    cp "$SHARED/plate/field-06.csv" "$name"
    "$DIMI" identify "$name" -o "o'\`touch hit\`"
    browse o*/report.html 'drawn()' >page
    titled '([0-9]+) of \1'
    grep -q '<output.*&lt;b id=x&gt; .touch hit.*é' page
    absent '<b id|hidden=' page
    holds o*/result.json '.steps[0].file | startswith("<b id=x>") and endswith("é.csv")'
    [ -z "$(find . -name hit)" ]
}

without_gnuplot_the_numbers_and_maps_are_still_written() {
    PATH=/nowhere "$DIMI" identify "$SHARED/plate" -o out 2>stderr
    grep -q 'gnuplot was not found' stderr
    grep -q Amplitudes out/report.html
    grep -q '<img alt="D".*image/png' out/report.html
    precedes '<h2 id="warnings">' 'gnuplot was not found'
    holds out/result.json 'any(.warnings[]; test("gnuplot"))'
}

run_tests the_report_opens_on_the_material_the_rivals_and_the_law \
    the_slider_turns_every_map_on_one_scale a_rejected_law_is_not_headlined names_stay_text \
    without_gnuplot_the_numbers_and_maps_are_still_written
