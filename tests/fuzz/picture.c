/* Any bytes, as a picture file. */
#include <stdint.h>
#include <stdlib.h>

#include "pictures/picture.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char path[40];
    Error err;
    FILE *file = tmpfile();
    if (!file || fwrite(data, 1, size, file) != size || fflush(file) != 0)
        abort();
    snprintf(path, sizeof path, "/dev/fd/%d", fileno(file));
    Pages pages = {0};
    if (picture_list((const char *[]){path}, 1, &pages, NULL, &err))
        image_free(picture_read_page(&pages.page[pages.count - 1], &err));
    pool_free(&pages.pool);
    image_free(picture_read_cut_out(path, &err));
    fclose(file);
    return 0;
}
