# study: elastic
columns = 3; rows = 1
load 'maps.gp'
set cbrange [0:2.2]
set cbtics 0.5
do for [k = 0:2] {
    eval panel(k, 0)
    set title "{/:Italic d}, " . word("exact noisy 'noisy, coarse'", k + 1)
    plot @frame 'inclusions.dat' using 1:2:(column(3 + k)) with image
}
