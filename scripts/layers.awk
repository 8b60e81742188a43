# Fails if a file of src/ includes one that is not in its folder or below it.
BEGIN {
    level["core"] = 1
    level["correlate"] = level["mechanics"] = 2
    level["identify"] = level["lab"] = 3
    level["io"] = 4; level["report"] = 5; level["."] = 6; level["cli"] = 7
}

function folder(path,    part) { return split(path, part, "/") > 1 ? part[1] : "." }

match($0, /^#include "(.*)"/, included) {
    here = folder(substr(FILENAME, length("src/") + 1))
    there = folder(included[1])
    if (here != there && level[there] >= level[here]) {
        printf "%s:%d: %s may not include %s\n", FILENAME, FNR, here, included[1]
        failed = 1
    }
}

END { exit failed }
