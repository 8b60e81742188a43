/* Any bytes, as a table, all the way to a series; and as an option. */
#include <stdint.h>
#include <string.h>

#include "fields/import.h"
#include "workflow/settings.h"

static void try_as_option(const uint8_t *data, size_t size) {
    char text[64] = "";
    Settings settings = settings_default();
    Error err;
    memcpy(text, data, size < sizeof text ? size : sizeof text - 1);
    for (const Option *option = option_table; option->name; option++)
        option_apply(option, &settings, text, &err);
    pool_free(&settings.pool);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const columns[] = {NULL, NULL, "1,2,3,4", "x,y,u,v"};
    const TableOptions options = {.columns = columns[size % 4],
                                  .pixel_size = size % 3 ? 0 : 0.1,
                                  .incremental = size % 5 == 0};
    Pool pool = {0};
    Notes notes = {0};
    Table tables[2] = {{.name = "one"}, {.name = "two"}};
    Import import = {0};
    Error err;
    size_t count = 0; /* a second step, which lacks the last bytes */
    while (count < 1 + size % 2 &&
           table_parse((const char *)data, size - count * (size / 8), &options,
                       &pool, &tables[count], &notes, &err))
        count++;
    if (count > 0)
        import_tables(tables, count, &options, &import, &notes, &err);
    import_close(&import);
    notes_free(&notes);
    pool_free(&pool);
    try_as_option(data, size);
    return 0;
}
