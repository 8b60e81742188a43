# study: prediction
eval page(10, 5.6)
set xlabel "step"
set ylabel "force (kN)"
set ytics 1
set key top left
plot [0.5:8.5] [0:*] 'prediction.dat' index 0 using 1:3 with lines lt 1 title "as found on the strip", \
    '' index 1 using 1:3 with lines lt 2 title "a quarter stiffer", \
    '' index 0 using 1:2 with points lc 'black' pt 7 ps 0.5 title "measured"
