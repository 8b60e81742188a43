# study: twin cruciform
# `make picture` draws it again, as the README's bitmap.
columns = 3; rows = 1; pixels = 1
if (exists("bitmap")) {
    page(w, h) = sprintf("set terminal pngcairo size %d,%d font 'TeX Gyre Pagella,9' \
fontscale 2.1 linewidth 2.5; set output '%s'", 90 * w, 90 * h, bitmap)
}
load 'maps.gp'
eval panel(0, 0)
set title "simulated picture"
set palette grey; unset colorbox
plot @frame 'fig07-b.raw' binary array=(1024,1024) format='%uchar' with image
eval panel(1, 0)
set lmargin at screen 0.33; set rmargin at screen 0.33 + side / width
set colorbox user origin screen 0.337 + side / width, bottom(0) / height
set title "measured {/:Italic u_x} (px)"
@sequential
plot @frame 'fig10-a.dat' using 1:2:3 with image
set lmargin at screen 0.7; set rmargin at screen 0.98
set title "damage {/:Italic D}"
set xlabel strain
set xtics 0.005; set ytics 0.2 format '%g'
set key bottom right
plot [0:0.016] [0:1] 'laws-standard.dat' using 1:3 with lines lt 3 lw 2 title "identified", \
    '' using 1:2 with lines lc 'black' dt 2 title "true"
