#!/usr/bin/env bash
# Picture formats, written by Netpbm's and libtiff's own tools.
. tests/support/tap.sh
make_samples
P=$SHARED/p
"$DIMI" correlate "$P" --no-report --quiet -o "$SHARED/plain"

# same TOLERANCE FIELD: the displacements are those measured from the PGM files.
same() {
    paste -d, "$2" "$SHARED/plain/field-02.csv" | awk -F, -v most="$1" '
        /^[0-9]/ { n++; if ($1 != $9 || ($3 - $11)^2 + ($4 - $12)^2 > most^2) exit 1 }
        END { exit n < 50 }'
}

# through TOLERANCE FILTER: converts each picture, and measures the results.
through() {
    local k
    echo "$2"
    for k in 0 1 2; do eval "$2" <"$P/$k.pgm" >"$k.picture" 2>/dev/null; done
    "$DIMI" correlate [012].picture --no-report --quiet -o out
    same "$1" out/field-02.csv
}

colour() { ppmtoppm; }
twelve_in_sixteen() { pamdepth 65535 | pamfunc -andmask=0xff | pamfunc -multiplier=16; }
recode() { pamtotiff -truecolor -color >plain.tif && tiffcp "$@" plain.tif coded.tif && cat coded.tif; }
as_float() {
    pamtopfm | tail -c $((176 * 144 * 4)) >raw
    raw2tiff -M -w 176 -l 144 -d float -c none raw float.tif
    tiffset -s 274 4 float.tif # PFM's rows run upwards
    cat float.tif
}
turned() { pamflip -r90 | pamtotiff >turned.tif && tiffset -s 274 6 turned.tif && cat turned.tif; }

pnm() {
    through 0 pnmtoplainpnm
    through 0 colour
    through 1e-5 'pamdepth 65535'
}

png() {
    through 0 pamtopng
    through 0 'pnmtopng -interlace'
    through 0 'colour | pamtopng'
    through 0 "pnmtopng -alpha=$P/0.pgm"
    through 1e-5 'twelve_in_sixteen | pamtopng'
}

tiff() {
    through 0 'recode -c lzw:2'
    through 0 'recode -c zip -t -w 48 -l 64'
    through 0 'recode -B -r 7 -c packbits'
    through 0 'pamtotiff -miniswhite'
    through 0 'colour | pamtotiff -color'
    through 0 'colour | recode'
    through 0 'colour | recode -p separate'
    through 0 turned
    through 1e-5 'twelve_in_sixteen | recode -B -c lzw'
    through 1e-5 as_float
}

bmp_and_jpeg() {
    through 0 'ppmtobmp -bpp 8'
    through 0 'ppmtobmp -bpp 24'
    through 0 'ppmtobmp -os2 -bpp 8'
    through 0.05 'pnmtojpeg -quality 98'
    through 0.05 'colour | pnmtojpeg -quality 98 -progressive'
}

the_pages_of_a_tiff_are_a_series() {
    local k
    for k in 0 1 2; do pamtotiff "$P/$k.pgm" >$k.tif; done
    tiffcp [012].tif stack.tif
    "$DIMI" correlate stack.tif --no-report -o out
    same 0 out/field-02.csv
}

every_truncated_format_is_refused() {
    local writer
    for writer in pamtopng pamtotiff ppmtobmp pnmtojpeg pnmtoplainpnm; do
        $writer "$P/1.pgm" >whole 2>/dev/null
        head -c $(($(wc -c <whole) * 2 / 3)) whole >short
        refuses 1 '^dimi: short: .*truncated' "$DIMI" correlate "$P/0.pgm" short -o out
    done
}

a_huge_header_is_refused_at_once() {
    printf 'P5 20000 20000 255 ' >huge.pgm
    pamtotiff "$P/0.pgm" >huge.tif
    tiffset -s 256 3000000 huge.tif
    ppmtobmp "$P/0.pgm" >huge.bmp 2>/dev/null
    printf '\377\377\377\017' | dd of=huge.bmp bs=1 seek=18 conv=notrunc 2>/dev/null
    local picture
    for picture in huge.*; do
        refuses 1 'past the limit of 250 megapixels' "$DIMI" correlate "$picture" "$picture" -o out
    done
}

a_folder_is_read_in_natural_order() {
    mkdir "l'été 1"
    cp "$P/0.pgm" "l'été 1/img 1.pgm"
    cp "$P/1.pgm" "l'été 1/img 2.pgm"
    cp "$P/2.pgm" "l'été 1/img 10.PGM"
    touch "l'été 1/notes.txt" "l'été 1/._img 1.pgm"
    "$DIMI" correlate "l'été 1" --no-report -o out 2>stderr
    same 0 out/field-02.csv
    absent 'out of order' stderr
    mv "l'été 1/img 10.PGM" "l'été 1/img 10.pgm"
    "$DIMI" correlate "l'été 1"/img*.pgm --no-report -o out 2>stderr
    grep -q 'out of order' stderr
}

run_tests pnm png tiff bmp_and_jpeg the_pages_of_a_tiff_are_a_series \
    every_truncated_format_is_refused a_huge_header_is_refused_at_once \
    a_folder_is_read_in_natural_order
