# The style of every figure. The Makefile sets `name`, and runs gnuplot in the
# folder that holds the data. A script starts with `eval page(width, height)`,
# in centimetres as printed; the text block is 15 cm wide.
set encoding utf8
page(w, h) = sprintf("set terminal pdfcairo enhanced size %gcm,%gcm \
font 'TeX Gyre Pagella,9' fontscale 0.56 linewidth 0.8; set output '%s.pdf'", \
    w, h, name)

# Okabe and Ito's colours, which survive colour blindness.
set linetype 1 lc rgb '#0072B2' lw 1.5 pt 7 ps 0.35
set linetype 2 lc rgb '#D55E00' lw 1.5 pt 5 ps 0.35
set linetype 3 lc rgb '#009E73' lw 1.5 pt 9 ps 0.45
set linetype 4 lc rgb '#CC79A7' lw 1.5 pt 13 ps 0.45
set linetype 5 lc rgb '#E69F00' lw 1.5 pt 11 ps 0.45
set linetype 6 lc rgb '#56B4E9' lw 1.5 pt 6 ps 0.35
set tics scale 0.6
set key samplen 2.5 spacing 1.15 Left reverse width 0.8

# `@sequential` for magnitudes (viridis); `@diverging` for differences, with a
# range that is symmetric about zero.
sequential = "set palette defined (0 '#440154', 1 '#472d7b', 2 '#3b528b', \
3 '#2c728e', 4 '#21918c', 5 '#28ae80', 6 '#5ec962', 7 '#addc30', 8 '#fde725')"
diverging = "set palette defined (0 '#2166ac', 1 '#67a9cf', 2 '#d1e5f0', \
3 '#f7f7f7', 4 '#fddbc7', 5 '#ef8a62', 6 '#b2182b')"
@sequential

decades = "'10^{%T}'"
strain = "equivalent strain"
