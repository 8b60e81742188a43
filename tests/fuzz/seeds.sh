#!/bin/sh
# Writes small valid files into $1, for the fuzzers to start from.
set -eu
mkdir -p "$1/table-corpus" "$1/picture-corpus"

cd "$1/table-corpus"
grid() { # HEADER FORMAT Y-SPACING JITTER
    awk -v header="$1" -v format="$2" -v dy="$3" -v jitter="$4" 'BEGIN {
        print header
        for (k = 0; k < 81; k++)
            printf format "\n", k % 9 + jitter * rand(), dy * int(k / 9) + jitter * rand(), k / 800, k / 900
    }'
}
grid 'x,y,ux,uy,cell' '%g,%g,%.3f,%.3f,1' 1 0 >native
grid '"X [mm]";"Y [mm]";U [px];V [px];sigma;ZNCC' '%g;%g;%.3f;%.3f;0;0.99' 2 0 | tr . , >semicolons
grid '# id x_def y_def dx dy' '7 %.2f %.2f %.3f %.3f' 1 0.5 >scattered
grid '#DaVis 8.4 2D-vector 1 9 9 "" "mm" "" "mm" "d" "mm"' '%g\t%g\t%.3f\t%.3f' 1 0 >davis
iconv -t UTF-16 native >wide

cd ../picture-corpus
pgmnoise -randomseed=1 9 7 >grey
pamdepth 65535 grey >deep
pgmtoppm red grey >colour
pamdepth 3 grey | pnmtoplainpnm >plain
{
    for picture in grey deep colour plain; do
        pamtotiff "$picture" >"$picture.tif"
        pnmtopng "$picture" >"$picture.png"
    done
    for bits in 4 8 24; do ppmtobmp -bpp "$bits" plain >"$bits.bmp"; done
    pnmtojpeg grey >grey.jpg
    tiffcp -t -w 16 -l 16 -c lzw grey.tif deep.tif pages.tif
} 2>/dev/null
