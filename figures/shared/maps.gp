# A page of square maps, each with its colour bar. Set `columns` and `rows`, and
# `extra` centimetres to keep free at the top; load this; then start each map with
# `eval panel(column, row)`. `pixels` chooses the axes of the cruciform.
if (!exists("extra")) { extra = 0 }
if (!exists("pixels")) { pixels = 0 }
side = 3.2
pitch_x = 4.55
pitch_y = side + 0.68
width = 1.3 + columns * pitch_x
height = 1.0 + rows * pitch_y + extra
left(c) = 1.3 + c * pitch_x
bottom(r) = 0.95 + (rows - 1 - r) * pitch_y
unit = pixels ? " (px)" : " / side"

panel(c, r) = sprintf("set lmargin at screen %f; set rmargin at screen %f; \
set bmargin at screen %f; set tmargin at screen %f; \
set colorbox user origin screen %f,%f size screen %f,%f; \
set format x '%s'; set xlabel '%s'; set format y '%s'; set ylabel '%s'", \
    left(c) / width, (left(c) + side) / width, \
    bottom(r) / height, (bottom(r) + side) / height, \
    (left(c) + side + 0.1) / width, bottom(r) / height, 0.2 / width, side / height, \
    r == rows - 1 ? "%g" : "", r == rows - 1 ? "{/:Italic x}" . unit : "", \
    c == 0 ? "%g" : "", c == 0 ? "{/:Italic y}" . unit : "")

# A colour range that is symmetric about zero, for the last `stats`.
centred = "set cbrange [-(STATS_max > -STATS_min ? STATS_max : -STATS_min):\
(STATS_max > -STATS_min ? STATS_max : -STATS_min)]"
# `stats` obeys the ranges of the axes, so they are given with each plot.
frame = pixels ? "[0:1024] [1024:0]" : "[0:1] [0:1]"
axes = pixels ? "set xtics 0,400; set ytics 0,400" : "set xtics 0,0.5; set ytics 0,0.5"

eval page(width, height)
set multiplot
@axes
set title offset 0,-0.65
set xlabel offset 0,0.6
set ylabel offset 0.2,0
set xtics offset 0,0.3
set cbtics offset -0.6,0
unset key
