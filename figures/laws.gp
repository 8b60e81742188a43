# study: cruciform
eval page(15, 5.8)
set multiplot layout 1,2
set xlabel strain
set ylabel "damage {/:Italic D}"
set xtics 0.005
set key at graph 0.88, 0.04 bottom right
do for [law in "standard threshold"] {
    data = 'laws-' . law . '.dat'
    stats data using 7 nooutput
    set arrow 1 from STATS_max, graph 0 to STATS_max, graph 1 nohead dt 3
    plot [0:1.08 * STATS_max] [0:*] data using 1:4:5 with filledcurves fc rgb '#b5e3d6' title "95% band", \
        '' using 1:6 with lines lt 1 title "(31)", \
        '' using 1:3 with lines lt 3 title "robust", \
        '' using 1:2 with lines lc 'black' dt 2 title "true"
}
