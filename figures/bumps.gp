# study: fitting
eval page(15, 6.2)
set multiplot layout 1,3 margins 0.07, 0.92, 0.15, 0.91 spacing 0.1
set size ratio -1
set xlabel "{/:Italic x} (mm)"
set xtics 5
set cbtics offset -0.5,0
unset key
titles = "'the weight ω' 'two bumps, {/:Italic w_y}' 'their strain, ∂{/:Italic w_y}/∂{/:Italic y}'"
do for [k = 0:2] {
    set title word(titles, k + 1) offset 0,-0.5
    set ylabel (k ? "" : "{/:Italic y} (mm)")
    if (k) { set format y "" }
    if (k == 2) { eval diverging }
    set cbrange [(k == 2 ? -0.15 : 0):(k == 2 ? 0.15 : k ? 0.5 : 1)]
    plot [0:20] [0:32] 'bumps.dat' using 1:2:(column(3 + k)) with image
}
