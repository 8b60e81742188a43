#!/usr/bin/env bash
# The tarball, installed with neither noweb nor TeX, and used from elsewhere.
. tests/support/tap.sh
make_samples
PREFIX=$SHARED/prefix
export PKG_CONFIG_PATH=$PREFIX/lib/pkgconfig

from_tarball() { PATH=$SHARED/absent:$PATH make -C "$SHARED"/dimi-*/ -j2 "$@"; }

# The tarball's sources are ours, so our objects will do. It still compiles one
# file of each folder.
lend_objects() {
    local folder objects
    diff -r "$ROOT/src" "$1/src"
    mkdir -p "$1/build/obj"
    cp -R "$(dirname "$DIMI")/obj/src" "$1/build/obj"
    find "$1/build" -name '*.d' -delete
    for folder in "$1"/build/obj/src/*/; do
        objects=("$folder"*.o)
        rm -f "${objects[0]}"
    done
}

the_tarball_installs_without_the_tools_of_the_book() {
    local tool
    mkdir "$SHARED/absent"
    for tool in noweb notangle noweave noroots pdflatex gawk git; do
        ln -s /bin/false "$SHARED/absent/$tool"
    done
    make -C "$ROOT" dist BUILD="$PWD"
    tar -xzf dimi-*.tar.gz -C "$SHARED"
    lend_objects "$SHARED"/dimi-*/
    from_tarball install PREFIX="$PREFIX"
    "$PREFIX/bin/dimi" run "$SHARED/plate" --element 32 -o out
    holds out/result.json '.verdict == "identified"'
    MANWIDTH=80 man --warnings -l "$PREFIX/share/man/man1/dimi.1" 2>warnings >page
    grep -q correlate page
    [ ! -s warnings ]
}

the_example_links_against_the_library() {
    local flags
    read -ra flags <<<"$(pkg-config --cflags --libs dimi)"
    cc -std=c11 -Wall -Wextra -Werror "$ROOT/examples/law.c" "${flags[@]}" -o law
    ./law out "$SHARED/plate" >printed 2>/dev/null
    grep -q '^identified' printed
    tr '()' '  ' <printed | awk '/^D/ { n++; if (($4 - 0.6 * (1 - exp(-$2 / 0.002)))^2 > 0.05^2) exit 1 }
        END { exit n != 5 }'
    refuses 1 '^gone.png: No such file' ./law other gone.png gone.png
    read -ra flags <<<"$(pkg-config --cflags --libs --static dimi | sed 's/-ldimi/-l:libdimi.a/')"
    cc "$ROOT/examples/law.c" "${flags[@]}" -o static
    ./static out "$SHARED/plate" 2>/dev/null | cmp - printed
}

the_library_shows_only_its_own_names_and_keeps_no_state() {
    nm -D --defined-only "$PREFIX/lib/libdimi.so" >names
    nm -g --defined-only "$PREFIX/lib/libdimi.a" >>names
    grep -q ' T dimi_run' names
    [ -z "$(awk '$2 == "T" && $3 !~ /^dimi_/' names)" ]
    nm -u "$PREFIX/lib/libdimi.a" >used
    absent ' (exit|_exit|abort|printf|puts|perror|stdout|stderr|system|popen)$' used
    objdump -t "$PREFIX/lib/libdimi.a" >symbols
    absent ' O \.(bss|data)[[:space:]].* [a-z][a-z_0-9.]*$' symbols
}

destdir_and_uninstall() {
    from_tarball install PREFIX=/usr DESTDIR="$PWD/a stage"
    [ "$(find 'a stage/usr' ! -type d | wc -l)" -eq 7 ]
    grep -qx libdir=/usr/lib 'a stage/usr/lib/pkgconfig/dimi.pc'
    from_tarball uninstall PREFIX=/usr DESTDIR="$PWD/a stage"
    [ -z "$(find 'a stage' ! -type d)" ]
}

run_tests the_tarball_installs_without_the_tools_of_the_book \
    the_example_links_against_the_library \
    the_library_shows_only_its_own_names_and_keeps_no_state destdir_and_uninstall
