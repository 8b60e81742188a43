#!/usr/bin/env bash
# Whichever allocation fails, a command says so or gives its usual results.
. tests/support/tap.sh
cc -shared -fPIC -O1 tests/preload/hunger.c -o "$SHARED/hunger.so"

simulate() { "$DIMI" simulate "$@" --quiet --no-report -o data; }

# starve ARGUMENT...: fails each of that command's allocations in turn.
starve() {
    (ulimit -v 2000000 && "$DIMI" --version) || exit $SKIPPED # a sanitizer has its own allocator
    rm -rf hunger
    mkdir hunger
    LD_PRELOAD=$SHARED/hunger.so "$DIMI" "$@" --threads 1 --no-report -o out >/dev/null 2>&1
    grep -qx 'status 0' hunger/0
    [ -e hunger/100 ]
    gawk 'BEGIN { RS = "^$" }
        FILENAME ~ /calls$/ { next }
        NR == 1 { usual = $0 }
        $0 != usual && !/(out of|Cannot allocate) memory\nstatus 1\n$/ {
            print FILENAME ": " substr($0, length($0) - 200)
            wrong = 1
        }
        END { exit wrong }' hunger/0 hunger/*
}

the_fit_and_its_rivals() {
    simulate strip --cells 8 --steps 3 --noise 1e-4
    starve identify data --forces data/forces.csv --thickness 1
}

the_published_methods() {
    simulate plate --cells 10 --steps 3
    starve identify data --method reconditioned
    starve contrast data/field-03.csv
}

correlation() {
    local k
    simulate plate --cells 24 --images
    for k in 0 1; do pamcut 200 60 112 96 "data/image-0$k.pgm" >$k.pgm; done
    pamtopng 0.pgm >0.png
    pnmtojpeg -quality 98 1.pgm >1.jpg
    starve correlate 0.png 1.jpg --regularize auto
    starve uncertainty 0.pgm --element 24
}

run_tests the_fit_and_its_rivals the_published_methods correlation
