# study: compression
columns = 3; rows = 2
load 'maps.gp'
data = 'fig05.dat'; first = 0; gain = 1e3; fine = 1e3
names = "corrupted identified difference"
load 'fields.gp'
