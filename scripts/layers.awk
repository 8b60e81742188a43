# Fails if a file of src/ includes one that is not in its folder or below it,
# or looks inside a material.
BEGIN {
    count = split("core|correlate mechanics|materials|egm|balance noise|fit|verdict lab|files|" \
        "tables|pictures fields logs|output|report|workflow|.|cli", layer, "|")
    for (k = 1; k <= count; k++)
        for (n = split(layer[k], folders, " "); n > 0; n--) level[folders[n]] = k
}

function folder(path,    part) { return split(path, part, "/") > 1 ? part[1] : "." }

match($0, /^#include "(.*)"/, included) {
    here = folder(substr(FILENAME, length("src/") + 1))
    there = folder(included[1])
    if (here != there && (!level[there] || level[there] >= level[here])) {
        printf "%s:%d: %s may not include %s\n", FILENAME, FNR, here, included[1]
        failed = 1
    }
}

# Only materials/ knows the types of material, their parameters' order and their state.
FILENAME !~ /^src\/materials\// && /ingredient\.h|(\.|->)variable\[|[ &](elastic|plastic|[a-z_]*damage)_type/ {
    printf "%s:%d: this depends on a material's type or state\n", FILENAME, FNR
    failed = 1
}

END { exit failed }
