# study: compression
columns = 3; rows = 1
load 'maps.gp'
set cbrange [0:2]
set cbtics 0.5
do for [k = 0:2] {
    eval panel(k, 0)
    set title word("exact noisy filtered", k + 1) . " ε^{eq} (10^{−3})"
    plot @frame 'filter.dat' using 1:2:(1e3 * column(3 + k)) with image
}
