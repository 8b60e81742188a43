#!/usr/bin/env bash
# Each command, its files, and its refusals.
. tests/support/tap.sh
make_samples
P=$SHARED/p
FIELDS=("$SHARED"/plate/field-*.csv)

nothing_was_written() { [ -z "$(find . -mindepth 1 -type d)" ]; }

identify_writes_the_fixed_files() {
    "$DIMI" identify "${FIELDS[@]}" --no-report -o out >summary
    grep -q 'Verdict: identified (simulated data)' summary
    holds out/result.json '.format == 1 and .method == "robust" and .strain == "mazars"
        and .exponent == 2 and .basis == "exponential" and (.nu - 0.3 | fabs) < 0.002
        and (.scales | length) == (.amplitudes | length) and (.steps | length) == 6
        and all(.steps[]; .rho < .rho_elastic / 10) and (.steps[5].file | endswith("field-06.csv"))
        and .strain_range[0] < .strain_range[1] and .verdict == "identified" and .warnings == []'
    [ "$(head -n 1 out/law.csv)" = strain,damage,lower,upper ]
    paste -d, out/law.csv "$SHARED/plate/true-law.csv" | awk -F, '
        NR > 1 && (($1 - $5)^2 > 1e-10 || ($2 - $6)^2 > 1e-4 || $3 > $2 || $4 < $2) { exit 1 }
        END { exit NR <= 200 }'
    [ -f out/damage-06.csv ]
    [ ! -e out/report.html ]
}

the_published_methods_have_no_band() {
    "$DIMI" identify "${FIELDS[@]}" --method=plain --nu 0.3 --scales 1e-3,2e-3 --steps 3-5 \
        --strain mazars --exponent 2 --sum at-most-one --no-report --quiet -o out >summary 2>&1
    [ ! -s summary ]
    holds out/result.json '(.amplitudes[1] - 0.6 | fabs) < 1e-6
        and [.steps[].fitted] == [false, false, true, true, true, false]'
    [ "$(grep -c ',,$' out/law.csv)" -eq 201 ]
}

run_is_correlate_then_identify() {
    "$DIMI" run "$P" --no-report --threads 1 -o both
    "$DIMI" correlate "$P"/[012].pgm --no-report --threads 2 -o fields
    "$DIMI" identify fields --no-report -o law
    cmp both/field-02.csv fields/field-02.csv
    cmp both/law.csv law/law.csv
    grep -qx 'x,y,ux,uy,cell,sx,sy,residual' fields/field-01.csv
}

a_rectangle_and_a_size_set_the_nodes() {
    "$DIMI" correlate "$P" --roi 10,20,110,80 --element 20 --regularize 60 -o out
    [ "$(grep -c '^[0-9]' out/field-01.csv)" -eq 24 ]
    tail -n 1 out/field-01.csv | grep -q '^110,80,'
    grep -q '<img' out/report.html
}

a_bad_frame_is_skipped_with_status_3() {
    local status=0
    pgmmake 0 176 144 >black.pgm
    "$DIMI" run "$P/0.pgm" "$P/1.pgm" black.pgm "$P/2.pgm" --no-report -o out 2>stderr || status=$?
    [ "$status" -eq 3 ]
    grep -q 'Skipped picture 2, black.pgm' stderr
    [ ! -e out/field-02.csv ]
    holds out/result.json '[.steps[].file] == ["out/field-01.csv", "out/field-03.csv"]'
}

contrast_is_one_less_the_damage() {
    "$DIMI" identify "${FIELDS[@]}" --method plain --nu 0.3 --scales 2e-3 --no-report -o law
    "$DIMI" contrast "${FIELDS[5]}" --nu 0.3 --reference 52,52 -o out
    paste -d, out/contrast.csv law/damage-06.csv | awk -F, '
        /^[0-9]/ { if (!n++) unit = 1 - $6; if (($3 * unit - 1 + $6)^2 > 1e-10) exit 1 }
        END { exit n < 500 }'
    "$DIMI" contrast "${FIELDS[5]}" --coarsen 3 -o coarse
    grep -q '<img' coarse/report.html
}

poisson_rank_and_uncertainty() {
    "$DIMI" simulate plate --cells 20 --law none -o elastic
    "$DIMI" poisson elastic/field-01.csv -o scan
    holds scan/poisson.json '(.nu - 0.3 | fabs) < 0.001 and .bracketed'
    "$DIMI" rank "${FIELDS[@]}" --nu 0.3 -o rank >summary
    grep -q '^mazars,2,.*,0,1,identified' rank/ranking.csv
    grep -q 'energy.*worse' summary
    "$DIMI" uncertainty "$P/0.pgm" --noise 2 -o shifts
    awk -F, '/^[0-9]/ { if (n++ && $3 >= last) exit 1; last = $3 } END { exit n != 6 }' shifts/uncertainty.csv
    grep -q '<img' scan/report.html
    grep -q '<img' shifts/report.html
}

a_seed_fixes_the_noise() {
    local run
    for run in 1a 1b 2a; do
        "$DIMI" simulate tension --cells 6 --noise 1e-5 --seed "${run%?}" -o $run
    done
    cmp 1a/field-03.csv 1b/field-03.csv
    [ "$(cksum <1a/field-03.csv)" != "$(cksum <2a/field-03.csv)" ]
}

bad_pictures_are_refused() {
    head -c 9000 "$P/1.pgm" >cut.pgm
    pamcut 0 0 100 100 "$P/1.pgm" >small.pgm
    pgmmake 0 176 144 >black.pgm
    echo text >text.tif
    refuses 1 'gone.pgm: No such file' "$DIMI" run "$P/0.pgm" "$P/1.pgm" gone.pgm -o out
    refuses 1 'cut.pgm: .*truncated' "$DIMI" run "$P/0.pgm" "$P/1.pgm" cut.pgm -o out
    refuses 1 'small.pgm: .*wrong size' "$DIMI" run "$P/0.pgm" "$P/1.pgm" small.pgm -o out
    refuses 1 'text.tif: not a' "$DIMI" run "$P/0.pgm" text.tif -o out
    refuses 1 'black.pgm: the mask is empty' "$DIMI" run "$P" --mask black.pgm -o out
    refuses 1 'small.pgm: the mask is the wrong size' "$DIMI" run "$P" --mask small.pgm -o out
    refuses 1 'black.pgm: no speckle' "$DIMI" run black.pgm "$P/1.pgm" -o out
    refuses 1 'black.pgm: .*blank' "$DIMI" run "$P/0.pgm" black.pgm -o out
    refuses 1 'outside the picture' "$DIMI" run "$P" --roi 0,0,500,100 -o out
    refuses 1 'no interior node' "$DIMI" run "$P" --roi 8,8,160,30 -o a/b
    refuses 1 'at least one more' "$DIMI" run "$P/0.pgm" -o out
    nothing_was_written
}

bad_fields_and_values_are_refused() {
    local command nu
    printf '%s\n' x,y,ux,uy 0,0,0,0 1,0,1e-3,0 0,1,0,0 1,1,1e-3,0 >one.csv
    for command in identify contrast poisson rank; do
        refuses 1 'one.csv: .*no interior node' "$DIMI" $command one.csv -o out
    done
    for nu in 0.5 -1 7; do
        refuses 1 'outside \(-1, 0.5\)' "$DIMI" identify "${FIELDS[@]}" --nu $nu -o out
    done
    refuses 1 'there are 6' "$DIMI" identify "${FIELDS[@]}" --steps 5-7 -o out
    refuses 1 'must increase' "$DIMI" identify "${FIELDS[@]}" --basis spline --scales 2,1 -o out
    refuses 1 '0.pgm: .*(not a text|no header)' "$DIMI" identify "$P/0.pgm" -o out
    refuses 1 'did not converge' "$DIMI" simulate compression --cells 16 --converged --load 0.01 -o out
    nothing_was_written
}

wrong_usage_has_status_2_and_a_suggestion() {
    refuses 2 'did you mean --method' "$DIMI" identify x --mehtod plain -o out
    refuses 2 'did you mean --regularize' "$DIMI" run x y --regularise 3 -o out
    refuses 2 'did you mean identify' "$DIMI" idnetify x -o out
    refuses 2 'not an option of identify' "$DIMI" identify x --mask m -o out
    refuses 2 'robust, reconditioned or plain' "$DIMI" identify x --method best -o out
    refuses 2 'expected a number' "$DIMI" identify x --nu 0,3 -o out
    refuses 2 'needs a value' "$DIMI" identify x -o out --nu
    refuses 2 'output folder is missing' "$DIMI" identify x
    refuses 2 'expected compression' "$DIMI" simulate torsion -o out
    refuses 2 'no command' "$DIMI"
    "$DIMI" --version | grep -q '^dimi [0-9]'
    nothing_was_written
}

a_terminal_gets_a_progress_bar() {
    script -qec "'$DIMI' correlate '$P' --no-report -o out" log
    grep -q 'correlating .*#.* 2/2' log
}

the_open_hole_series_runs_as_published() {
    skip_without_data
    "$DIMI" run "$DATA"/open-hole/oht_cfrp_*.tiff --mask "$DATA/open-hole/mask.png" \
        --method reconditioned --nu 0.3 --no-report -o out
    holds out/result.json '.steps[10].rho > .steps[10].rho_elastic and .verdict != "identified"
        and any(.warnings[]; test("worse than no damage"))'
}

run_tests identify_writes_the_fixed_files the_published_methods_have_no_band \
    run_is_correlate_then_identify a_rectangle_and_a_size_set_the_nodes \
    a_bad_frame_is_skipped_with_status_3 contrast_is_one_less_the_damage \
    poisson_rank_and_uncertainty a_seed_fixes_the_noise bad_pictures_are_refused \
    bad_fields_and_values_are_refused wrong_usage_has_status_2_and_a_suggestion \
    a_terminal_gets_a_progress_bar the_open_hole_series_runs_as_published
