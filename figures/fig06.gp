# study: compression
columns = 2; rows = 1
load 'maps.gp'
@diverging
do for [k = 0:1] {
    stats 'fig06.dat' using (1e3 * column(3 + k)) nooutput
    @centred
    eval panel(k, 0)
    set title sprintf("noise in {/:Italic u_%s} (10^{−3} side)", k ? "y" : "x")
    plot @frame 'fig06.dat' using 1:2:(1e3 * column(3 + k)) with image
}
