# study: noise
eval page(15, 6)
set multiplot layout 1,2
set logscale xy
set format xy @decades
set xrange [5e-9:6e-4]
set xlabel "noise σ / side"
set arrow from 1e-5, graph 0 to 1e-5, graph 1 nohead dt 3
set bars 0.5
set key bottom right
set ylabel "error of the law Δ{/:Italic D}"
plot [] [3e-3:1] 'noise.dat' using 1:2:3:4 with yerrorlines lt 2 title "(27)", \
    '' using 1:5:6:7 with yerrorlines lt 1 title "(31)"
set ylabel "relative error ρ"
set key top left samplen 1.8
plot [] [1e-3:3] 'noise.dat' using 1:8:9:10 with yerrorlines lt 2 title "(27)", \
    '' using 1:11:12:13 with yerrorlines lt 1 title "(31)", \
    '' using 1:14 with lines lc 'black' dt 2 title "no damage"
