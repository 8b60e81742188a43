# study: fitting
eval page(14, 5.4)
set xlabel "{/:Italic y} of the section (mm)"
set ylabel "resultant / force"
set key outside right center invert
plot [0:32] [0.85:1.12] 'rim.dat' using 1:($3 - $4):($3 + $4) with filledcurves fc rgb '#b5e3d6' \
    title "its uncertainty", '' using 1:3 with lines lt 3 title "with the rim", \
    '' using 1:2 with lines lt 2 title "the grid alone", 1 lc 'black' dt 2 notitle
