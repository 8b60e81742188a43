# Two rows of maps, from row `first` on: the measured and computed displacements
# in the file `data`, and their difference. `gain` and `fine` multiply the
# displacements and the difference, and `names` holds the three titles.
power(g) = pixels ? " (px)" : sprintf(" (10^{−%d} side)", log10(g) + 0.5)
do for [alpha = 0:1] {
    component = sprintf(" {/:Italic u_%s}", alpha ? "y" : "x")
    stats data using (gain * column(3 + alpha)) nooutput
    set cbrange [STATS_min:STATS_max]
    @sequential
    do for [k = 0:1] {
        eval panel(k, first + alpha)
        set title word(names, k + 1) . component . power(gain)
        plot @frame data using 1:2:(gain * column(3 + alpha + 2 * k)) with image
    }
    stats data using (fine * (column(3 + alpha) - column(5 + alpha))) nooutput
    @centred
    @diverging
    eval panel(2, first + alpha)
    set title word(names, 3) . power(fine)
    plot @frame data using 1:2:(fine * (column(3 + alpha) - column(5 + alpha))) with image
}
