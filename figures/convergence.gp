# study: elements
eval page(10, 5.2)
set logscale xy
set format y @decades
set xtics ("1/128" 1./128, "1/64" 1./64, "1/32" 1./32, "1/16" 1./16, "1/8" 0.125)
set xlabel "{/:Italic h} / side"
set ylabel "rms (dimensionless)"
set key outside right center
plot [0.006:0.16] 'convergence.dat' using 1:3 with linespoints lt 2 title "residual of (7)", \
    '' using 1:2 with linespoints lt 1 title "error of {/:Bold u}", \
    x**2 lc 'grey50' dt 2 title "{/:Italic h}^2"
