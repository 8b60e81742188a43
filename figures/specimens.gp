# study: laboratory
eval page(15, 3.9)
set multiplot
unset key
unset tics
unset border
set cbtics 1
set cbrange [0:3]
set yrange [*:*] reverse
set autoscale fix
set title offset 0,-0.8
set bmargin at screen 0.03; set tmargin at screen 0.03 + 3.2 / 3.9
set colorbox user origin screen 0.94, 0.03 size screen 0.2 / 15, 3.2 / 3.9
do for [k = 0:3] {
    shape = word("compression cruciform plate shear", k + 1)
    set lmargin at screen (0.1 + 3.5 * k) / 15; set rmargin at screen (3.3 + 3.5 * k) / 15
    set title shape
    if (k == 1) { unset colorbox }
    plot 'specimen-' . shape . '.dat' using 1:2:3 with image
}
