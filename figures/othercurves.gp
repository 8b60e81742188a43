# study: others
eval page(15, 5.4)
set multiplot layout 1,2
set title offset 0,-0.7
set bmargin 3.2; set tmargin 1.5
set title "(a) plate that yields"
set xlabel "plastic strain {/:Italic p} (10^{−3})"
set ylabel "flow stress σ_y (MPa)"
set key bottom right
plot [0:*] [210:260] 'others-flow.dat' using 1:3:4 with filledcurves fc rgb '#c6dff0' title "95% band", \
    '' using 1:2 with lines lt 1 title "identified", \
    240 with lines lc 'black' dt 2 title "true"
set title "(b) steel bar"
set xlabel "{/:Italic x} (mm)"
set ylabel "mean strain of a section (10^{−3})"
set key top left samplen 1.5
set xtics 20
plot [0:80] [0.3:1.1] 'others-sections.dat' index 0 with lines lt 1 lw 1 title "section", \
    '' index 1:2 with lines lt 2 lw 2.5 title "side"
