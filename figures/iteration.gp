# study: speckle
columns = 3; rows = 1; pixels = 1
load 'maps.gp'
set xtics 0,40; set ytics 0,40
stats 'iteration-map.dat' using 3 nooutput
@centred
@diverging
do for [k = 0:1] {
    eval panel(k, 0)
    set title (k ? "after" : "before") . " (grey levels)"
    plot [8:104] [104:8] 'iteration-map.dat' using 1:2:(column(3 + k)) with image
}
set lmargin at screen 0.8; set rmargin at screen 0.98
set logscale y
set title "correction (px)"
set xlabel "iteration"
set xtics 1
set ytics 100 format @decades
plot [0.5:7.5] 'iteration.dat' with linespoints
