# Prints the book as one file: a line \chapterfile{NAME} stands for paper/NAME.nw.
function emit(line,    name, file, status) {
    if (!match(line, /^\\chapterfile\{(.*)\}$/, name)) {
        print line
        return
    }
    file = "paper/" name[1] ".nw"
    while ((status = (getline line <file)) > 0) emit(line)
    if (status < 0) {
        print "there is no " file >"/dev/stderr"
        exit 1
    }
}

{ emit($0) }
