# study: laboratory
eval page(15, 9.6)
set multiplot layout 2,2
names = "'1. flow alone' '2. damage alone' '3. damage and flow' '4. neither: nonlinear elasticity'"
set xtics 0.005
set ylabel "stress (MPa)"
set xlabel "strain" offset 0,0.5
set ytics 0,10
set title offset 0,-0.7
set xzeroaxis lt -1 lw 0.5
unset key
stats 'cycles.dat' index 0 every ::1::1 using ($2 / $1) name 'E' nooutput
do for [k = 0:3] {
    # The last peak, and the foot of the last unloading.
    stats 'cycles.dat' index k using (foot = $1):2 nooutput
    top = STATS_max_x
    peak = STATS_max_y
    unset label
    unset arrow
    set title word(names, k + 1)
    set label "slope {/:Italic E}" at 0.0004, 32
    set arrow from 0.0014, 29 to 0.002, 18.5 head filled size screen 0.01, 20 fixed lw 0.5
    if (k < 3) {
        set arrow from top, peak to top - peak / E_max, 0 nohead dt 2 front
    }
    if (k == 0 || k == 2) {
        set arrow from 0, -2.5 to foot, -2.5 heads filled size screen 0.01, 20 fixed
        set label "permanent strain {/:Italic ε^p}" at foot / 2, -6 center
    }
    if (k == 0) { set label "slope {/:Italic E}" at 0.0128, 12 }
    if (k == 1) { set label "slope (1 − {/:Italic D}){/:Italic E}" at 0.0053, 10.5 }
    if (k == 2) {
        set arrow from 0.013, 0.3 * peak to foot + 0.3 * (top - foot), 0.3 * peak \
            head filled size screen 0.01, 20 fixed lw 0.5
        set label "slope (1 − {/:Italic D}){/:Italic E}" at 0.0132, 0.3 * peak
    }
    if (k == 3) { set label "returns along the same curve" at 0.005, 22 }
    plot [0:0.019] [-10:42] 'cycles.dat' index k using 1:2 with lines lt 1
}
