# study: twin
eval page(15, 5.8)
set multiplot layout 1,2
set title "(a)" offset 0,-0.7
set xlabel strain
set ylabel "elements"
set logscale xy
set key top right
set xtics (0.002, 0.005, 0.01, 0.02)
plot [2e-3:0.03] [0.7:2000] for [k = 1:4] 'fig09-histogram.dat' using 1:(column(k + 1) + 1e-3) \
    with histeps lt k title sprintf("step %d", 7 + k)
unset logscale
set title "(b)"
set ylabel "damage {/:Italic D}"
set key bottom right
set xtics 0.01
plot [0:*] [0:1.08] for [k = 1:3] 'fig09-law.dat' using 1:(column(k + 2)) with lines lt word("2 1 3", k) + 0 \
        title word("'Mazars, {/:Italic m} = 1' 'Mazars, {/:Italic m} = 2' Marigo", k), \
    '' using 1:2 with lines lc 'black' lw 1.5 dt 2 title "true"
