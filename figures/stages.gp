# study: fitting
eval page(13, 5)
set xlabel "frame"
set ylabel "motion of the grips"
set key bottom right
plot [0:202] [0:1.08] 'stages.dat' index 1 with lines lc 'grey60' title "frames", \
    '' index 0 using 1:3:($2 - $1):(0) with vectors nohead lt 1 lw 3 title "stages", \
    '' index 0 using (($1 + $2) / 2):($4 > 0 ? $3 : NaN) with points lt 2 pt 6 ps 0.9 \
    title "a turn, or the end"
