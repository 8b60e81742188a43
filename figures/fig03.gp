# study: compression
columns = 3; rows = 2
load 'maps.gp'
data = 'fig03.dat'; first = 0; gain = 1e3; fine = 1e6
names = "reference identified difference"
load 'fields.gp'
