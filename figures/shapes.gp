# study: laboratory
# One plot, in the specimens' millimetres. Specimen k has its origin at (X[k], Y[k]).
eval page(15, 10)
set margins 0, 0, 0, 0
unset key
unset tics
unset border
names = "strip notched panel waisted crank straight beam beam-4"
array X[8] = [12, 48, 84, 132, 172, 30, 2, 107]
array Y[8] = [94, 94, 98, 92, 92, 48, 10, 10]
array NAME_Y[8] = [79, 79, 79, 79, 79, 43.5, 3, 3]
data(k) = 'drawing-' . word(names, k) . '.dat'
turned(k) = word(names, k) eq "straight"
x(k, a, b) = X[k] + (turned(k) ? b : a)
y(k, a, b) = Y[k] + (turned(k) ? a : b)
do for [k = 1:8] {
    stats data(k) index 0 using 2:4 nooutput
    set label sprintf("{/:Bold %s}, %g × %g", word(names, k), STATS_max_x, STATS_max_y) \
        at x(k, STATS_max_x / 2, STATS_max_y / 2), NAME_Y[k] center
}
set arrow from 2, 82 rto 8, 0 head filled size 1.6, 20 lw 0.8
set arrow from 2, 82 rto 0, 8 head filled size 1.6, 20 lw 0.8
set label "{/:Italic x}" at 10, 85 center
set label "{/:Italic y}" at 2, 93 center

# A grip lies outside its end, and an arrow outside the grip.
out(b, by) = b + (b > 0 ? by : -by)
box = "(x(k, $1, $3)):(y(k, $1, $3)):(x(k, $1, $3)):(x(k, $2, $4)):(y(k, $1, $3)):(y(k, $2, $4))"
grip = "($2 > $1 ? x(k, $1, $3) : NaN):(y(k, $1, $3)):(x(k, $1, $3)):(x(k, $2, out($3, 2))):\
(y(k, $1, $3)):(y(k, $2, out($3, 2)))"
tail(b, way) = out(b, 6.5) - 3.5 * sgn(way)
arrow = "($4 != 0 ? x(k, ($1 + $2) / 2, tail($3, $4)) : NaN):(y(k, ($1 + $2) / 2, tail($3, $4))):\
(turned(k) ? 7 * sgn($4) : 0):(turned(k) ? 0 : 7 * sgn($4))"
plot [0:210] [0:140] \
    for [k = 1:8] data(k) index 0 using @box with boxxyerror fs solid lc 'black' lw 4.6, \
    for [k = 1:8] data(k) index 0 using @box with boxxyerror fs solid lc '#D1E5F0' lw 2, \
    for [k = 1:8] data(k) index 1 using @grip with boxxyerror fs solid lc '#404040', \
    for [k = 1:8] data(k) index 1 using ($2 > $1 ? NaN : x(k, $1, 0)):(y(k, 0, out($3, 1.4))):(1.3) \
        with circles fs solid lc '#404040', \
    for [k = 1:8] data(k) index 1 using @arrow with vectors head filled size 2.2, 22 fixed lt 2
