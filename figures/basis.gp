# study: compression
eval page(15, 5.4)
set multiplot layout 1,2
set xlabel strain . " (10^{−3})"
set xrange [0:1.65]; set yrange [0:1.02]; set xtics 0.5
set ylabel "φ_{/:Italic p}"
set key bottom right title "scale (10^{−3})" maxrows 2 samplen 1.5
plot for [p = 1:4] 'basis.dat' using (1e3 * $1):(column(4 + p)) with lines lt p title word("0.35 0.7 1.4 2.8", p)
set ylabel "damage {/:Italic D}"
set key notitle maxrows 3 samplen 2.5
plot 'basis.dat' using (1e3 * $1):2 with lines lc 'black' dt 2 title "true", \
    '' using (1e3 * $1):3 with lines lt 1 title "exact fields", \
    '' using (1e3 * $1):4 with lines lt 2 title "noisy fields"
