# study: elastic
eval page(11.5, 5)
set xlabel "trial ν"
set ylabel "relative error ρ"
set key outside right center
set ytics 0.005
plot [0:0.5] [0:*] for [k = 1:3] 'scan.dat' using 1:(column(k + 1)) with linespoints lt k \
    title word("exact noisy damaged", k)
