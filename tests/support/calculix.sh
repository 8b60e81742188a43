# shellcheck shell=bash
# Runs a material card in CalculiX, on a specimen that `dimi simulate` made in
# millimetres and without noise: its grid is the mesh, and its first and last
# rows move as its fields say.
readonly THIN=0.002

# calculix_deck CARD FOLDER. CalculiX turns its plane element, CPS4, into a brick
# whose thinning is continuous from one element to the next, so it is in plane
# stress only on average. With ELEMENT=C3D8 each brick has top nodes of its own,
# tied to those below in x and y alone, and every Gauss point is in plane stress.
# With NLGEOM=1 the steps are at finite strain.
calculix_deck() {
    awk -F, -v card="$1" -v element="${ELEMENT:-CPS4}" -v thin=$THIN \
        -v geometry="${NLGEOM:+, NLGEOM}" '
        function gripped(n) { return y[n] == y[1] || y[n] == y[nodes] }
        function add_element(n,    m, corner, k, line) {
            m = at[x[n], above[y[n]]]
            split(n " " n + 1 " " m + 1 " " m, corner, " ")
            line = n ", " corner[1] ", " corner[2] ", " corner[3] ", " corner[4]
            for (k = 1; element == "C3D8" && k <= 4; k++) {
                base[++all] = corner[k]
                line = line ", " all
            }
            elements = elements "\n" line
        }
        function print_model(    n, k, line, axes) {
            print "*NODE"
            for (n = 1; n <= all; n++)
                printf "%d, %.12g, %.12g, %g\n", n, x[base[n]], y[base[n]], (n > nodes) * thin
            print "*ELEMENT, TYPE=" element ", ELSET=SHEET" elements
            print "*NSET, NSET=GRID, GENERATE\n1, " nodes "\n*NSET, NSET=GRIP"
            for (n = 1; n <= all; n++) if (y[base[n]] == y[nodes]) print n ","
            for (n = nodes + 1; n <= all; n++)
                for (k = 1; k <= 2 && !gripped(base[n]); k++)
                    printf "*EQUATION\n2\n%d, %d, 1., %d, %d, -1.\n", n, k, base[n], k
            while ((getline line <card) > 0) {
                print line
                if (line ~ /^\*ORIENTATION/) axes = ", ORIENTATION=DIMI_AXES"
            }
            print "*SOLID SECTION, ELSET=SHEET, MATERIAL=DIMI" axes
            print element == "CPS4" ? thin : "*BOUNDARY\nGRID, 3, 3"
        }
        function print_step(t,    n) {
            print "*STEP, INC=1000" geometry "\n*STATIC\n0.125, 1., 1e-4, 0.125\n*BOUNDARY"
            for (n = 1; n <= all; n++)
                if (gripped(base[n]))
                    printf "%d, 1, 1, %.9e\n%d, 2, 2, %.9e\n", n, u[t, base[n]], n, v[t, base[n]]
            print "*NODE PRINT, NSET=GRID, FREQUENCY=1000\nU"
            print "*NODE PRINT, NSET=GRIP, TOTALS=ONLY, FREQUENCY=1000\nRF\n*END STEP"
        }
        /^[#x]/ { steps += FNR == 1; next }
        steps == 1 {
            at[$1, $2] = all = ++nodes
            x[nodes] = $1; y[nodes] = $2; cell[nodes] = $5; base[nodes] = nodes
            if (nodes > 1 && $2 != y[nodes - 1]) above[y[nodes - 1]] = $2
        }
        { u[steps, at[$1, $2]] = $3; v[steps, at[$1, $2]] = $4 }
        END {
            for (n = 1; n <= nodes; n++) if (cell[n]) add_element(n)
            print_model()
            for (t = 1; t <= steps; t++) print_step(t)
        }' "$2"/field-*.csv
}

# calculix_forces CARD FOLDER: the force along y at each step, in N. It leaves
# the displacements of the last step in calculix.u, a node a line.
calculix_forces() {
    calculix_deck "$1" "$2" >calculix.inp
    OMP_NUM_THREADS=1 ccx calculix >calculix.log
    if grep -E -A3 '\*(ERROR|WARNING)' calculix.log >&2; then return 1; fi
    awk -v thin=$THIN -v thickness="$(jq .thickness "$2/truth.json")" '
        /displacements/ { nodes = 0; next }
        /total force/ { getline; getline; print $2 * thickness / thin; next }
        NF == 4 { u[++nodes] = $2 "," $3 }
        END { for (n = 1; n <= nodes; n++) print u[n] >"calculix.u" }' calculix.dat
}

# agree SHARE: each line holds two lists of numbers, which differ by no more
# than that share of the largest number.
agree() {
    awk -F, -v share="$1" '
        NF % 2 || $1 == "" || $NF == "" { broken = 1 }
        {
            for (k = 1; k <= NF / 2; k++) {
                if ($k ^ 2 > top) top = $k ^ 2
                if (($k - $(k + NF / 2)) ^ 2 > worst) worst = ($k - $(k + NF / 2)) ^ 2
            }
        }
        END {
            print "they differ by", sqrt(worst / top)
            exit broken || worst > share ^ 2 * top
        }'
}

# card_gives_the_forces CARD FOLDER SHARE
card_gives_the_forces() {
    calculix_forces "$1" "$2" >calculix.forces
    tail -n +3 "$2/forces.csv" | paste -d, - calculix.forces | agree "$3"
}
