# study: twin
columns = 3; rows = 2; pixels = 1
load 'maps.gp'
data = 'fig11.dat'; first = 0; gain = 1; fine = 1
names = "measured identified difference"
load 'fields.gp'
