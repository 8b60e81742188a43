# study: others
width = 15.; height = 9.6
eval page(width, height)
set multiplot
# A map with its left and bottom, width and height in centimetres, and its colour bar.
place(x, y, w, h) = sprintf("set lmargin at screen %f; set rmargin at screen %f; \
set bmargin at screen %f; set tmargin at screen %f; \
set colorbox user origin screen %f,%f size screen %f,%f", x / width, (x + w) / width, \
    y / height, (y + h) / height, (x + w + 0.1) / width, y / height, 0.2 / width, h / height)
map = "nonuniform matrix using 1:2:($3 == 999 ? NaN : $3) with image"
unset key
set title offset 0,-0.7
set xtics offset 0,0.3; set cbtics offset -0.6,0
set xlabel offset 0,0.6
set ylabel offset 0.8,0
x(unit) = "{/:Italic x} (" . unit . ")"; y(unit) = "{/:Italic y} (" . unit . ")"

eval place(1.2, 4.9, 2.5, 4.1)
set title "(a) orthotropic plate"; set xlabel x("px"); set ylabel y("px")
set xtics 200; set ytics 200; set cbrange [0:20]; set cbtics 5
plot [95:515] [1095:406] 'others-orthotropic.dat' @map

eval place(5.8, 4.9, 4.1, 4.1)
set title "(b) plate that yields"; set xlabel x("mm"); set ylabel y("mm")
set xtics 50; set ytics 50; set cbrange [0:4]; set cbtics 1
plot [0:100] [0:100] 'others-plastic.dat' @map

eval place(12.2, 4.9, 1.64, 4.1)
set title "(c) laminate"; set xlabel x("px"); set ylabel y("px")
set xtics 200; set ytics 400; set cbrange [0:16]; set cbtics 4
plot [0:400] [1020:20] 'others-laminate.dat' @map

eval place(1.2, 0.9, 11.2, 2.8)
set title "(d) steel bar"; set xlabel x("mm"); set ylabel y("mm")
set xtics 20; set ytics 10; set cbrange [0:1.5]; set cbtics 0.5
plot [-1:83] [-0.5:20.5] 'others-steel.dat' @map
