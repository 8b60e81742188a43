# study: increments
eval page(11, 5.8)
set xlabel "mean strain between the platens (10^{−3})"
set ylabel "largest equivalent strain (10^{−3})"
set key top left
plot [1.4:2.9] [0.4:1.8] for [k = 1:3] 'collapse.dat' index k using (1e3 * $1):(1e3 * $2) with lines lt k + 1 \
        title word("24 66 132", k) . " explicit increments", \
    '' index 0 using (1e3 * $1):(1e3 * $2) with points lt 1 title "converged"
