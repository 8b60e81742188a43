# study: elements
eval page(13, 7.2)
set size ratio -1
set xlabel "ε_1 / ε^{eq}"
set ylabel "ε_2 / ε^{eq}"
set zeroaxis lt 1 lc 'grey70' lw 0.5
set xtics 1; set ytics 1
set key outside right center
names = "'Mazars, {/:Italic m} = 2' 'Mazars, {/:Italic m} = 1' 'Marigo, (22.a)' '(22.b) as printed' 'energy, (17)'"
plot [-3:1.5] [-3:1.5] for [k = 1:5] 'fig01.dat' \
    using (column(k + 1) * cos($1)):(column(k + 1) * sin($1)) \
    with lines lt k dashtype 1 + (k > 3) title word(names, k)
