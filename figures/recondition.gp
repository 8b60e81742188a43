# study: compression
columns = 2; rows = 1
load 'maps.gp'
@diverging
do for [k = 0:1] {
    stats 'recondition.dat' using (1e4 * column(4 + 2 * k)) nooutput
    @centred
    eval panel(k, 0)
    set title k ? "{/:Italic Sr} (10^{−4} side)" : "{/:Italic r} (10^{−4} {/:Italic E}_0 side)"
    plot @frame 'recondition.dat' using 1:2:(1e4 * column(4 + 2 * k)) with image
}
