# study: compression
eval page(15, 5.6)
set multiplot layout 1,2
stats 'fig04-law.dat' using 4 nooutput
set title "(a)" offset 0,-0.7
set xlabel strain . " (10^{−3})"
set ylabel "damage {/:Italic D}"
set key bottom right
set arrow 1 from 1e3 * STATS_max, graph 0 to 1e3 * STATS_max, graph 1 nohead dt 3
plot [0:5] [0:1.02] 'fig04-law.dat' using (1e3 * $1):3 with lines lt 1 title "identified", \
    '' using (1e3 * $1):2 with lines lc 'black' lw 1.5 dt 2 title "imposed"
unset arrow 1
set title "(b)"
set ylabel "elements"
set logscale y
set xtics 0.5
plot [0:1.8] [1:*] 'fig04-histogram.dat' using (1e3 * $1):($2 + 1e-3) with histeps lt 1 notitle
