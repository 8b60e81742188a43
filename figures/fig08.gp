# study: twin
columns = 3; rows = 2; pixels = 1; extra = 4.6
load 'maps.gp'
data = 'fig08-fields.dat'; first = 0; gain = 1; fine = 1
names = "'(b) measured' elastic difference"
load 'fields.gp'
set lmargin at screen 0.3; set rmargin at screen 0.75
set bmargin at screen 1 - 3.6 / height; set tmargin at screen 1 - 0.5 / height
set title "(a)"
set xtics 0.1 format '%g'; set ytics 0.0002 format '%g'
set xlabel "trial ν"
set ylabel "relative error ρ" offset 0,0
set key top center
plot 'fig08-scan.dat' with points lt 1 title "scan", '' using 1:3 with lines lt 2 title "parabola"
