# study: openhole
eval page(15, 6.6)
set multiplot
set bmargin at screen 0.15; set tmargin at screen 0.91
set title offset 0,-0.7
set xlabel "{/:Italic x} (px)"; set ylabel "{/:Italic y} (px)"
set xtics 0,300; set ytics 200; set cbtics offset -0.6,0
do for [k = 0:2] {
    set lmargin at screen 0.085 + 0.2 * k; set rmargin at screen 0.2135 + 0.2 * k
    set colorbox user origin screen 0.219 + 0.2 * k, 0.15 size screen 0.012, 0.76
    set title word("'{/:Italic u_y} (px)' 'left in {/:Italic u_x} (px)' 'left in {/:Italic u_y} (px)'", k + 1)
    if (k == 1) { @diverging; set cbrange [-0.2:0.2]; set cbtics 0.1; unset ylabel; set format y '' }
    plot [0:400] [1040:0] 'openhole-' . word("uy left-x left-y", k + 1) . '.dat' nonuniform matrix \
        using 1:2:($3 == 999 ? NaN : $3) with image notitle
}
set lmargin at screen 0.745; set rmargin at screen 0.99
set title "relative error ρ"
set xlabel "step"
set xtics 2; set ytics 0.05 format '%g'
set key top right samplen 2
plot [0.5:11.5] [0:0.18] 'openhole-rho.dat' using 1:2 with linespoints lt 1 title "(31)", \
    '' using 1:3 with lines lc 'black' lw 1.5 dt 2 title "no damage"
