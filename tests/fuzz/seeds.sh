#!/bin/sh
# Writes small valid files into $1, for the fuzzers to start from.
set -eu
mkdir -p "$1/forces-corpus" "$1/table-corpus" "$1/picture-corpus"

mkdir -p "$1/material-corpus"
ROOT=$PWD SHARED=$1/material-corpus bash tests/support/materials.sh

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
grid 'x,y,u,ux,uy,v,vx,vy' '%g,%g,%.3f,0,0,%.3f,0,0' 1 0 >gradients
grid 'X,Z,U,W,Y,V,x,y,sx,sy' '%g,%g,%.3f,%.3f,400,0.1,1,2,0.01,0.01' 1 0.1 >stereo
grid '# Units: length:mm force:N\nforce\n12.5\ny;z;id;x' '%g;%g;%.5fe5;%.3f' 1 0 >ids
grid '"subset_x","subset_y","disp_u","disp_v","converged",' '%g,%g,%.3f,%.3f,1' 1 0 >subsets
grid '' '%g;%g;%.3f;%.3f;NaN;0;0;0;0;0' 1 0 >matrix
sed '20s/,[^,]*,1$/,9,1/; 40,44s/,[^,]*,[^,]*,1$/,0,0,1/; 60s/^/0.3/' native >faults
iconv -t UTF-16 native >wide

cd ../forces-corpus
printf '# simulated\nforce x [N],force y [N]\n0,0\n1.5,1\n3,2\n4.5,3\n6,4\n' >plain
printf 'File;Force [V];Force [N]\nC:\\a\\ref.tif;0;0,5\nfield-01;1;1.250,5\nfield-02;1;3\nfield-04;1;4\n' >names
printf 'Acquisition\tTime:\t1\tSec\nTime\tAxial Force\nSec\tlbf\n%s\t1\n%s\t2\n\n' 0 1 0:02 5 >blocks
printf '# Units: length:mm force:N\nforce\n311.0\nid;x;y\n0;0;0\n' >preamble
printf '# step=3, load = 1 250,5 kN\nx y u v\n0 0 1 1\n' >statement
printf 't,Frame,F [N],,t,Index,F\n0,0,0,,0,0,0\n1,2,1,,2,2,1\n2,4,2,,4,4,2\n3,6,3\n' >numbers
printf '1,Time,Force\n,(s),(N)\n,0,0\n,9,9\n\n,Force at break\n,(N)\n1,9\n' >results
printf '# force : value_element : 14.5\n# ID; x; y\n 1; 0; 0\n' >signals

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
    cat grey plain colour >stack.pnm
    pamstack -tupletype GRAYSCALE_ALPHA grey grey >clear.pam
    pamtopng clear.pam >clear.png
    tiffcp -c jpeg -r 8 grey.tif jpeg.tif
    cp grey.tif imagej.tif
    tiffset -s 270 "$(printf 'ImageJ=1.54\nimages=3')" imagej.tif
    {
        printf '\377\330\377\341\0\36Exif\0\0MM\0*\0\0\0\10\0\1\1\22\0\3\0\0\0\1\0\6\0\0'
        tail -c +3 grey.jpg
    } >turned.jpg
    tiffcp grey.tif grey.tif grey.tif grey.tif hyper.tif
    cp hyper.tif ome.tif
    tiffset -s 270 "$(printf 'ImageJ=1.54\nimages=4\nchannels=2\nframes=2\norder=tcz')" hyper.tif
    tiffset -s 270 '<OME UUID="a"><Pixels DimensionOrder="XYTCZ" SizeC="2" SizeZ="1" SizeT="3">
<TiffData IFD="0" FirstT="1" PlaneCount="4"><UUID>a</UUID></TiffData><TiffData><UUID>b</UUID>' ome.tif
    tiffcp -t -w 16 -l 16 -c lzw grey.tif deep.tif pages.tif
} 2>/dev/null
