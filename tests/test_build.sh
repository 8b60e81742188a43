#!/usr/bin/env bash
# The guards of the build can fail.
. tests/support/tap.sh

tangle() { "$ROOT/scripts/tangle.sh" "$1" src book.nw; }

src_is_held_to_the_book() {
    printf '%s\n' '<<core/a.c>>=' 'int a;' '@' >book.nw
    tangle write
    tangle compare
    echo 'int b;' >>src/core/a.c
    if tangle compare; then false; fi
    printf '%s\n' '<<Mistyped>>=' 'int c;' '@' >>book.nw
    if tangle write 2>stderr; then false; fi
    grep -q Mistyped stderr
}

only_materials_may_look_inside_a_material() {
    local line layers=(gawk -f "$ROOT/scripts/layers.awk")
    mkdir -p src/fit src/materials
    for line in '#include "materials/ingredient.h"' 'p = state->variable[2];' 't = &plastic_type;'; do
        echo "$line" | tee src/materials/a.c >src/fit/a.c
        "${layers[@]}" src/materials/a.c
        if "${layers[@]}" src/fit/a.c; then false; fi
    done
}

an_equation_needs_its_code_and_its_test() {
    local index=(gawk -f "$ROOT/paper/filters/equations.awk")
    cat "$ROOT"/paper/*.nw "$ROOT"/paper/*/*.nw "$ROOT"/paper/*/*/*.nw >book.nw
    cat "$ROOT"/tests/test_*.c >tests.c
    [ "$("${index[@]}" book.nw tests.c | wc -l)" -eq 35 ]
    sed 's/^double release_rate/double other/' book.nw >less.nw
    refuses 1 '\(17\) has no code' "${index[@]}" less.nw tests.c
    sed 's/cmocka_unit_test(eq24/cmocka_unit_test(x/' tests.c >less.c
    refuses 1 '\(24\) has no test' "${index[@]}" book.nw less.c
}

the_audit_notices_a_changed_outcome() {
    local audit=(gawk -f "$ROOT/validation/audit.awk" -v mode=check claims.tsv ours)
    printf 'a\tA claim\t1 2\t0.1\tA reason\treproduced\n' >claims.tsv
    echo 'a 1.05 2' >ours
    "${audit[@]}"
    echo 'a 1.05 3' >ours
    refuses 1 'now reproduced in part' "${audit[@]}"
    echo 'b 1' >ours
    refuses 1 'now not measured' "${audit[@]}"
    sed -i 's/reproduced$/calibrated/' claims.tsv
    echo 'a 1 2' >ours
    "${audit[@]/=check/=published}" | grep -Fx '\defval{audit/yes}{0}'
    echo 'a 3 4' >ours
    refuses 1 'now not reproduced' "${audit[@]}"
}

printed_code_is_held_to_the_source() {
    local compare=(gawk -f "$ROOT/paper/filters/pasted.awk" text book.nw)
    printf '%s\n' 'Prose' '<<a.c>>=' '<<Other>>' 'k = n-- @<< 2;' '@' '\begin{shell}' "grep 'a'" '\end{shell}' >book.nw
    printf '%s\n' '  k = n-- << 2;' "grep 'a'" >text
    "${compare[@]}"
    sed -i 's/--/\xe2\x80\x93/' text
    refuses 1 'n-- @<< 2' "${compare[@]}"
    printf '%s\n' 'k = n-- << 2;' 'grep a' >text
    refuses 1 "grep 'a'" "${compare[@]}"
}

records() { "$ROOT/validation/records.sh" "$1" kept s out ./study; }

# A study that writes this value, and a table with this cell.
study_gives() {
    printf '#!/bin/sh\ncp value out/results/s.tex; cp cell out/results/s-a.tab\n' >study
    chmod +x study
    printf '\\defval{s/a}{%s}\n' "$1" >value
    printf 'Row & %s\n' "$2" >cell
    records run
}

a_record_is_held_to_a_fresh_run() {
    mkdir -p out/results
    study_gives '9.9\times10^{-5}' 0.020
    refuses 1 'make record' records check
    records keep
    study_gives '1.0\times10^{-4}' 0.021
    records check
    study_gives '9.9\times10^{-4}' 0.020
    refuses 1 's.tex' records check
    study_gives '9.9\times10^{-5}' -0.020
    refuses 1 's-a.tab' records check
    study_gives '9.9\times10^{-5}' '0.020 identified'
    refuses 1 's-a.tab' records check
}

a_record_stands_in_for_absent_data() {
    mkdir -p out/results
    study_gives 1.5 2.5
    records keep
    rm out/results/*
    printf '#!/bin/sh\nexit 77\n' >study
    records run
    grep -q 's/a}{1.5}' out/results/s.tex
    grep -q 's/recorded}{1}' out/results/s.tex
    grep -q 2.5 out/results/s-a.tab
    refuses 1 'without its data' records keep
    printf '#!/bin/sh\nexit 1\n' >study
    if records run; then false; fi
}

a_full_run_is_recorded_under_its_own_name() {
    cat >study <<'END'
#!/bin/sh
printf '\\defval{s/size}{%s}\n' "$2" >"$1/results/s.tex"
touch "$1/results/s-a.tab" "$1/figures/s-b.dat"
END
    chmod +x study
    records full
    grep -qFx '\defval{s-full/size}{full}' kept/s-full.tex
    [ -e kept/s-full-a.tab ]
    [ -e kept/s-full-b.dat ]
}

wrapping_changes_only_the_spaces_of_prose() {
    local wrap=(gawk -f "$ROOT/scripts/wrap-prose.awk") long
    long=$(printf 'word %.0s' {1..19})
    printf '%s\n' "${long}[[a + b]] 5\\% and" 'more.' '' "$long$long% a comment" 'After it.' '<<a.c>>=' \
        "$long$long;" "@ $long@ $long." '\begin{shell}' "$long$long" '\end{shell}' >book.nw
    cp book.nw before.nw
    refuses 1 'book.nw:1: ' "${wrap[@]}" -v mode=check book.nw
    "${wrap[@]}" book.nw
    "${wrap[@]}" -v mode=check book.nw
    [ "$(tr '\n' ' ' <book.nw)" = "$(tr '\n' ' ' <before.nw)" ]
    grep -qFx '[[a + b]] 5\% and more.' book.nw
    grep -q '% a comment$' book.nw
    [ "$(grep -c '^@' book.nw)" -eq 1 ]
    [ "$(grep -cE '^.{101}' book.nw)" -eq 2 ]
}

an_include_may_not_point_up() {
    mkdir -p src/mechanics
    echo '#include "correlate/spline.h"' >src/mechanics/a.c
    if gawk -f "$ROOT/scripts/layers.awk" src/mechanics/a.c; then false; fi
}

run_tests src_is_held_to_the_book an_equation_needs_its_code_and_its_test \
    the_audit_notices_a_changed_outcome printed_code_is_held_to_the_source \
    a_record_is_held_to_a_fresh_run a_record_stands_in_for_absent_data \
    a_full_run_is_recorded_under_its_own_name \
    wrapping_changes_only_the_spaces_of_prose an_include_may_not_point_up \
    only_materials_may_look_inside_a_material
