/* Any bytes, as a material.json; what is accepted is then strained. */
#include <stdint.h>

#include "files/text.h"
#include "output/description.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Pool pool = {0};
    Description d;
    Error err;
    const char *text = text_decode(&pool, (const char *)data, size, &err);
    if (text && description_parse(&d, text, &err))
        material_tangent(&d.material, (double[]){0.01, -0.004, 0.02},
                         &(State){0});
    pool_free(&pool);
    return 0;
}
