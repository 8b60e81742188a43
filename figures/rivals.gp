# study: fitting
eval page(15, 5.4)
set multiplot layout 1,4 margins 0.24, 0.985, 0.2, 0.9 spacing 0.025
set logscale x
set xtics (1, 2, 5, 10)
set xlabel "misfit"
set grid ytics lc rgb '#dddddd' dt solid
set arrow 1 from 2, graph 0 to 2, graph 1 nohead dt 3
unset key
name_of(k) = k > 0 ? '' : strcol(1)
do for [k = 0:3] {
    set title word("'stiff in shear' plastic damage thinned", k + 1)
    plot [0.7:14] [5.6:-0.6] 'rivals.dat' index k \
        using 2:0:($3 > 0 ? 7 : 2):($3 > 0 ? 3 : 2):ytic(name_of(k)) \
        with points pt variable ps 0.55 lw 1.5 lc variable
}
