# study: speckle
eval page(12.5, 5.2)
set logscale xy
set format y @decades
set xtics (8, 12, 16, 24, 32, 48)
set xlabel "side of an element (px)"
set ylabel "error (px)"
set key outside right center
plot [7:55] 'apriori.dat' using 1:5 with linespoints lt 2 title "deviation, with noise", \
    '' using 1:3 with linespoints lt 1 title "deviation", \
    '' using 1:4 with linespoints lt 2 dt 2 pt 4 title "bias, with noise", \
    '' using 1:2 with linespoints lt 1 dt 2 pt 6 title "bias"
