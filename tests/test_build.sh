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

# faulty PATTERN LINE...: a second chapter of those lines is refused so.
faulty() {
    printf '%s\n' "${@:2}" >two.nw
    refuses 1 "$1" "$ROOT/scripts/tangle.sh" write src one.nw two.nw
}

a_fault_of_the_book_has_its_chapter_and_line() {
    printf '<<core/a.c>>=\nint a = 1 @<< 2 @>> 1;\n@' >one.nw
    faulty '^two.nw:2: unescaped <<' 'Prose,' 'and << more.'
    faulty '^two.nw:1: open quote' 'A [[quote.'
    faulty '^two.nw:3: .*<<Set \[\[p->x\]\]>> is not defined' '<<b.c>>=' '{' '    <<Set [[p->x]]>>' '@'
    faulty '^two.nw:2: .*<<Spare part>> is never used' 'Prose.' '<<Spare part>>=' 'int c;' '@'
    faulty '^two.nw:3: Cyclic' '<<b.c>>=' '<<Loop>>' '<<Loop>>=' '<<Loop>>' '@'
}

small_book() {
    printf '%s\n' '<<core/a.c>>=' 'int a = 1;' '' '' '' 'int z = 1;' '<<b.c>>=' 'int b;' '@' >book.nw
    tangle write
}

# book_sets NAME VALUE: an edit of the book, which tangles without a word.
book_sets() {
    sed -i "s/int $1 = .*/int $1 = $2;/" book.nw
    tangle write 2>&1 | tee said
    [ ! -s said ]
    tangle compare
}

# edit_is_kept FILE: its last line, which is not the book's, is in the copy that is named.
edit_is_kept() {
    local line
    line=$(tail -n 1 "$1")
    tangle write 2>said
    grep -q "$1 was edited" said
    grep -qFx "$line" "$(grep -o '\.tangle/[^:]*' said)"
    tangle compare
}

an_edit_of_src_is_kept_without_git() {
    small_book
    book_sets a 2
    echo 'int mine;' >>src/core/a.c
    edit_is_kept src/core/a.c
    echo 'int again;' >>src/core/a.c
    sed -i 's/a = 2/a = 3/' book.nw
    edit_is_kept src/core/a.c
    grep -rq mine .tangle/edits
    echo 'int added;' >src/new.c
    edit_is_kept src/new.c
    tar -cf packed.tar --mtime=2020-01-01 book.nw src
    rm -r .tangle && tar -xf packed.tar
    book_sets a 4
    rm -r .tangle && tar -xf packed.tar
    echo 'int mine;' >>src/b.c
    edit_is_kept src/b.c
}

commit() { git add book.nw src && git commit -qm "$1"; }

what_git_writes_in_src_is_no_edit() {
    git --version || exit $SKIPPED
    export GIT_CONFIG_GLOBAL=/dev/null GIT_EDITOR=true GIT_{AUTHOR,COMMITTER}_{NAME,EMAIL}=test
    git init -q -b main origin
    (cd origin && small_book && commit first && [ -z "$(git status --porcelain)" ])
    git clone -q origin clone
    cd clone
    book_sets a 2
    (cd ../origin && book_sets z 2 && commit z)
    git pull -q --rebase --autostash
    book_sets a 3
    commit a
    (cd ../origin && book_sets z 3 && commit z)
    git pull -q --rebase
    book_sets a 4
    git checkout -q src
    book_sets a 4
    commit a
    (cd ../origin && book_sets a 5 && commit a)
    if git pull -q --rebase; then false; fi
    git checkout -q --theirs book.nw
    book_sets a 6
    git rebase --abort
    git checkout -q origin/main~1
    sed -i 's/z = .*/z = 7;/' book.nw
    commit 'the book alone'
    book_sets z 7
    commit src
    echo 'int added;' >>src/b.c
    git add src
    edit_is_kept src/b.c
    git clone -q ../origin ../fresh
    cd ../fresh
    echo 'int mine;' >>src/core/a.c
    sed -i 's/z = .*/z = 8;/' book.nw
    edit_is_kept src/core/a.c
}

clang_compiles_without_a_word() {
    echo '#include <omp.h>' | clang -fopenmp -E - >/dev/null || exit $SKIPPED
    MAKEFLAGS='' make -s -C "$ROOT" CC=clang BUILD="$PWD" \
        "$PWD"/obj/{src/core/error,tests/support/check}.o 2>said
    [ ! -s said ]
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

# A study that writes this value, a table with this cell, and a map with this row.
study_gives() {
    mkdir -p out/results out/figures
    printf '#!/bin/sh\ncp value out/results/s.tex; cp cell out/results/s-a.tab\n' >study
    echo "echo ${3:-1.00 NaN} >out/figures/s-b.dat" >>study
    chmod +x study
    printf '\\defval{s/a}{%s}\n' "$1" >value
    printf 'Row & %s\n' "$2" >cell
    records run
}

a_record_is_held_to_a_fresh_run() {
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

a_recorded_map_is_held_to_a_fresh_run() {
    study_gives 1.5 2.5 '0.00 NaN'
    records keep
    study_gives 1.5 2.5 '-0.01 NaN'
    records check
    study_gives 1.5 2.5 '0.05 NaN'
    refuses 1 's-b.dat' records check
    study_gives 1.5 2.5 '0.00 0.00'
    refuses 1 's-b.dat' records check
    sed -i /s-b.dat/d study
    records run
    refuses 1 'files that are on record' records check
}

a_record_stands_in_for_absent_data() {
    study_gives 1.5 2.5
    records keep
    rm out/results/* out/figures/*
    printf '#!/bin/sh\nexit 77\n' >study
    records run
    grep -q 's/a}{1.5}' out/results/s.tex
    grep -q 's/recorded}{1}' out/results/s.tex
    grep -q 2.5 out/results/s-a.tab
    grep -qx '1.00 NaN' out/figures/s-b.dat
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
    a_recorded_map_is_held_to_a_fresh_run a_full_run_is_recorded_under_its_own_name \
    wrapping_changes_only_the_spaces_of_prose an_include_may_not_point_up \
    only_materials_may_look_inside_a_material a_fault_of_the_book_has_its_chapter_and_line \
    an_edit_of_src_is_kept_without_git what_git_writes_in_src_is_no_edit \
    clang_compiles_without_a_word
