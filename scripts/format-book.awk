# Carries clang-format's changes to src/ back into the chapters named as
# arguments. src/ must be freshly tangled. A change that spans two chunks is
# reported and left.

{ text[FILENAME][FNR] = $0; length_of[FILENAME] = FNR }
/^<<.*>>=$/ { chunk = substr($0, 3, length($0) - 5); next }
/^@( |$)/ { chunk = "" }
chunk != "" { n = ++lines[chunk]; file_of[chunk, n] = FILENAME; line_of[chunk, n] = FNR }

# Notes where each tangled line of a chunk comes from.
function trace(name, indent,    i, use) {
    for (i = 1; i <= lines[name]; i++)
        if (match(text[file_of[name, i]][line_of[name, i]], /^( *)<<(.*)>>$/, use))
            trace(use[2], indent + length(use[1]))
        else {
            from_file[++tangled] = file_of[name, i]
            from_line[tangled] = line_of[name, i]
            from_indent[tangled] = indent
        }
}

function as_chunk_line(code, indent) {
    sub("^ {0," indent "}", "", code)
    if (code ~ /<</) gsub(/<<|>>/, "@&", code)
    return code "\n"
}

# Replaces the tangled lines first..last, or adds after them.
function apply(root, first, last, action, new,    file, i) {
    file = from_file[first]
    if (from_file[last] != file || from_line[last] - from_line[first] != last - first) {
        printf "src/%s:%d: format this in the book yourself\n", root, first >"/dev/stderr"
        return
    }
    if (action == "a") new = text[file][from_line[first]] "\n" new
    for (i = first; i <= last; i++) edit[file][from_line[i]] = ""
    edit[file][from_line[first]] = new
}

function format(root,    command, line, head, first, last, action, new) {
    tangled = 0
    trace(root, 0)
    command = "clang-format src/" root " | diff src/" root " -"
    while ((command | getline line) > 0)
        if (match(line, /^([0-9]+),?([0-9]*)([acd])/, head)) {
            if (action) apply(root, first, last, action, new)
            first = head[1] + 0; last = head[2] ? head[2] + 0 : first
            action = head[3]; new = ""
        } else if (line ~ /^>/)
            new = new as_chunk_line(substr(line, 3), from_indent[first])
    close(command)
    if (action) apply(root, first, last, action, new)
}

END {
    for (name in lines)
        if (name ~ /^[a-z_0-9\/]+\.[ch]$/) format(name)
    for (file in edit) {
        for (i = 1; i <= length_of[file]; i++)
            printf "%s", ((i in edit[file]) ? edit[file][i] : text[file][i] "\n") >file
        close(file)
    }
}
