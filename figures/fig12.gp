# study: twin
eval page(8, 6.6)
set size ratio -1
set xlabel "Mazars' strain, {/:Italic m} = 2"
set ylabel "Marigo's strain, rescaled"
set xtics 0.01; set ytics 0.01
stats 'fig12.dat' using 1 nooutput
top = 1.05 * STATS_max
plot [0:top] [0:top] 'fig12.dat' with points lt 1 ps 0.15 notitle, x lc 'black' notitle
