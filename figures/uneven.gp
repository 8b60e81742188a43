# study: fitting
eval page(11, 7)
set multiplot layout 1,2 margins 0.11, 0.84, 0.15, 0.91 spacing 0.04
set size ratio -1
set cbrange [-12:12]
set cbtics 4
set cblabel "stiffness, % from nominal"
set xlabel "{/:Italic x} (mm)"
set xtics 5
unset key
do for [k = 0:1] {
    set title word("true found", k + 1)
    set ylabel (k ? "" : "{/:Italic y} (mm)")
    if (k) { set colorbox; set format y "" } else { unset colorbox }
    plot [0:20] [0:32] 'uneven.dat' using 1:2:(100 * (column(3 + k) - 1)) with image
}
