# Turns a solver's report into one line `{a, b}` for each answer set, with atoms and lines sorted.

# Quicksort, since not every awk can sort.
function order(items, low, high,    pivot, left, right, held) {
    if (low >= high) return
    pivot = items[int((low + high) / 2)]; left = low; right = high
    while (left <= right) {
        while (items[left] < pivot) left++
        while (items[right] > pivot) right--
        if (left <= right) { held = items[left]; items[left++] = items[right]; items[right--] = held }
    }
    order(items, low, right)
    order(items, left, high)
}

# The numbering starts again once the optimum is proven, which discards the answer sets that led up to it.
/^Answer: / {
    count = $2
    getline rest
    for (size = 0; match(rest, /([^ "]|"([^"\\]|\\.)*")+/); rest = substr(rest, RSTART + RLENGTH))
        atoms[++size] = substr(rest, RSTART, RLENGTH)
    order(atoms, 1, size)
    sets[count] = ""
    for (i = 1; i <= size; i++) sets[count] = sets[count] (i > 1 ? ", " : "") atoms[i]
}
/^Optimization:/ { closing = $0 }
/^(UNSATISFIABLE|UNKNOWN)$/ { closing = $0 }

END {
    order(sets, 1, count)
    for (i = 1; i <= count; i++) print "{" sets[i] "}"
    if (closing) print closing
}
