# study: twin
columns = 3; rows = 2; pixels = 1
load 'maps.gp'
set cbrange [0.4:0.95]
set cbtics 0.1
do for [k = 0:2] {
    eval panel(k, 0)
    set title sprintf("(%s) {/:Italic D} at step %d", word("a b c", k + 1), 9 + k)
    plot @frame 'fig14.dat' using 1:2:(column(3 + k)) with image
}
@diverging
set cbrange [-0.04:0.04]
set cbtics 0.02
set object circle at 212,212 size 96 front fillstyle empty border lc 'black' lw 0.8
do for [k = 0:2] {
    eval panel(k, 1)
    set title sprintf("excess at step %d", 9 + k)
    plot @frame 'fig14.dat' using 1:2:(column(6 + k)) with image
}
