# gawk -f chunks.awk roots=FILE errors=FILE CHAPTER...
# Gives each fault of the book its chapter and line. The files hold the chunks
# that nothing uses, and noweb's complaints about the joined chapters, book.nw.

{ place[NR] = FILENAME ":" FNR }

/^<<.*>>=[ \t\r]*$/ {
    in_code = 1
    name = gensub(/^<<|>>=[ \t\r]*$/, "", "g")
    if (!(name in defined)) defined[name] = NR
    next
}
/^@([ \t\r]|$)/ { in_code = 0 }
in_code {
    for (rest = gensub(/@<<|@>>/, "", "g"); match(rest, /<<(([^>]|>[^>])*)>>/, use); ) {
        used[++uses] = use[1]
        used_at[uses] = NR
        rest = substr(rest, RSTART + RLENGTH)
    }
}

function complain(line, text) {
    if (!told[line, text]++) print (line in place ? place[line] ": " : "") text
    faults++
}

END {
    for (k = 1; k <= uses; k++)
        if (!(used[k] in defined))
            complain(used_at[k], "the chunk <<" used[k] ">> is not defined")
    # A mistyped continuation is a chunk that nothing uses: a root but no file.
    while ((getline name <roots) > 0)
        if (name !~ /^([a-z]+\/)?[a-z_0-9]+\.[ch]$/)
            complain(defined[name], "the chunk <<" name ">> is never used")
    while ((getline text <errors) > 0)
        if (match(text, /book\.nw:([0-9]+): *(.*)/, part))
            complain(part[1], part[2])
        else
            complain(match(text, /<<(([^>]|>[^>])*)>>/, part) ? defined[part[1]] : 0, text)
    exit faults > 0
}
