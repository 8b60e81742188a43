# study: twin
columns = 3; rows = 4; pixels = 1
load 'maps.gp'
gain = 1; fine = 1
data = 'fig10-a.dat'; first = 0; names = "'(a) measured' identified difference"
load 'fields.gp'
data = 'fig10-b.dat'; first = 2; names = "'(b) measured' identified difference"
load 'fields.gp'
