# study: elements
columns = 3; rows = 1
load 'maps.gp'
set cbrange [0:1]
do for [k = 0:1] {
    eval panel(k, 0)
    set title k ? "interpolated" : "a bump"
    plot @frame 'shape-map.dat' using 1:2:(column(3 + k)) with image
}
set lmargin at screen 0.8; set rmargin at screen 0.98
set logscale xy
set title "largest error"
set xlabel "{/:Italic h} / side"
set xtics ("1/64" 1./64, "1/16" 1./16, "1/4" 0.25)
set ytics autofreq format @decades
plot [0.01:0.4] [5e-4:0.5] 'shape.dat' with linespoints
