# equations.awk BOOK TEST...: prints the rows of the index of equations, and
# fails if one of the paper's is not typeset, implemented and tested.
# A test of (22.a) and (23) has a name that begins eq22a_eq23_.
BEGIN {
    for (n = 1; n <= 32; n++) wanted = wanted (n == 22 ? " 22a 22b" : " " n)
    count = split(wanted " 29p 30p", equation)
}

ARGIND == 1 {
    if (match($0, /^\\begin\{paperequation\}\{(.*)\}/, m)) typeset[m[1]]++
    for (rest = $0; match(rest, /\\implements\{([^}]*)\}\{([^}]*)\}(.*)/, m); rest = m[3])
        routine[m[1]] = m[2]
    if (match($0, /^<<(.*)>>=$/, m)) chunk = m[1]
    else if (/^@( |$)/) chunk = ""
    else if (chunk != "" && chunk !~ /\.h$/ && match($0, /^[A-Za-z][^(=]*[ *]([a-z_0-9]+)\(/, m))
        chunk_of[m[1]] = chunk
    next
}

match($0, /^TEST\(((eq[0-9]+[abp]?_)+)(.*)\)/, m) {
    for (k = split(m[1], tag, "_") - 1; k > 0; k--)
        if (!(substr(tag[k], 3) in test)) {
            test[substr(tag[k], 3)] = m[1] m[3]
            suite[substr(tag[k], 3)] = FILENAME
        }
}

{ for (rest = $0; match(rest, /cmocka_unit_test\(([a-z_0-9]+)\)(.*)/, m); rest = m[2]) runs[m[1]] = 1 }

function require(holds, eq, what) {
    if (holds) return
    printf "equation (%s) %s\n", eq, what >"/dev/stderr"
    failed = 1
}

function breakable(name) { gsub(/_/, "\\_\\allowbreak{}", name); return name }

END {
    for (k = 1; k <= count; k++) {
        eq = equation[k]
        require(typeset[eq] == 1, eq, "is not typeset exactly once")
        require(routine[eq] in chunk_of, eq, "has no code")
        require(test[eq] in runs, eq, "has no test")
        printf "\\equationrow{%s}{%s}{%s}{%s}{%s}{%s}\n", eq, chunk_of[routine[eq]],
            routine[eq], breakable(routine[eq]), suite[eq], breakable(test[eq])
    }
    exit failed
}
