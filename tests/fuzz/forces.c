/* Any bytes, as a force file matched to three steps; and as a field's table. */
#include <stdint.h>

#include "files/text.h"
#include "logs/matching.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const columns[] = {NULL, NULL, NULL, "2", "force,1"};
    static const Shot shots[][3] = {
        {{"field-01.csv", 1}, {"field-02.csv", 2}, {"field-04.csv", 3}},
        {{"a1.csv", 1}, {"a2.csv", 2}, {"a3.csv", 3}},
        {{"a2.tif", 1}, {"a4.tif", 2}, {"a6.tif", 3}}};
    const char *reference = size % 7 < 2 ? "ref.tif" : "a0.tif";
    const Schedule schedule = {size % 7 < 4 ? reference : NULL, 3, 3,
                               shots[size % 11 % 3]};
    const ForceOptions options = {.column = columns[size % 5],
                                  .time_column = size % 13 ? NULL : "1",
                                  .unit = size % 3 ? NULL : "N",
                                  .interval = (double)(size % 2)};
    Pool pool = {0};
    Notes notes = {0};
    ForceLog log;
    Loads loads;
    Error err;
    const char *text = text_decode(&pool, (const char *)data, size, &err);
    if (text && log_parse(text, &options, &pool, &log, &notes, &err))
        log_match(&log, &schedule, &options, &pool, &loads, &notes, &err);
    if (text)
        log_of_field(text, &options, &pool, &log, &notes, &err);
    notes_free(&notes);
    pool_free(&pool);
    return 0;
}
