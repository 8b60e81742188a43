# study: laboratory
eval page(15, 9)
set multiplot
names = "damage 'shear damage' plasticity"
unset key
set xlabel "opening of the grips (mm)"
set ylabel "force (kN)"
set xtics 0.1
set title offset 0,-0.7
set size 1.0 / 3, 0.55
do for [k = 0:2] {
    stats 'film.dat' index k every ::0::0 using ($2 / $1) name 'SLOPE' nooutput
    set origin k / 3.0, 0.45
    set title word(names, k + 1)
    set ytics 0, k < 2 ? 0.5 : 2
    plot [0:0.2] [0:(k < 2 ? 2 : 9)] SLOPE_max * x lc 'black' lw 1 dt 2, \
        'film.dat' index k using 1:2 with lines lt k + 1
}
unset title
set origin 0, 0
set size 1, 0.45
set key outside right center
set xlabel "frame"
set xtics 100
set ylabel "rms error (µm)"
set logscale y
set ytics 100 format @decades
plot [0:400] [1e-7:1] 0.2 lc 'black' lw 1 dt 3 title "a noise of 0.2 µm", \
    for [k = 2:0:-1] 'film.dat' index k using 0:3 with lines lt k + 1 lw 1 title word(names, k + 1)
