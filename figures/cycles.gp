# study: laboratory
eval page(15, 5.2)
set multiplot layout 1,3
names = "'damage and flow' 'damage alone' 'no memory'"
set xlabel "strain"
set xtics 0.005
set ylabel "stress (MPa)"
set ytics 10
unset key
do for [k = 0:2] {
    set title word(names, k + 1)
    plot [0:0.016] [0:50] 'cycles.dat' index k using 1:2 with lines lt k + 1
}
