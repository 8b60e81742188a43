#include "workflow/pipeline.h"

#include "pictures/picture.h"

/* A folder that has both is taken for its fields, unless an option is for pictures. */
static bool find_kind(const Settings *s, const char *const *inputs,
                      size_t count, bool *pictures, Error *err) {
    Paths paths = {0};
    const bool tables = paths_gather(&paths, inputs, count, INPUT_TABLES,
                                     s->forces.file, NULL, err);
    *pictures = !tables || s->mask || s->element_given ||
                s->correlate.has_roi || picture_recognised(paths.path[0]);
    pool_free(&paths.pool);
    return tables || !error_is_memory(err);
}

bool material_to_prediction(Workflow *w, const char *material,
                            const char *const *inputs, size_t count,
                            const char *folder, Error *err) {
    const Settings *s = w->settings;
    if (count == 0)
        return fail(err, "give the fields or the pictures after the material");
    if (s->method != METHOD_ROBUST || s->request.fixes > 0)
        return fail(err,
                    "a prediction fits nothing: leave out --method and --fix");
    if (!description_read(&w->held, material, err))
        return false;
    if (!w->held.in_mpa && s->forces.thickness > 0)
        return fail(err,
                    "%s: \"stress_unit\" is null, so it predicts no force: "
                    "leave out --forces and --thickness",
                    material);
    if (s->request.angle_given)
        material_turn(&w->held.material, s->request.angle);
    w->held.material.small_strain |= s->request.small_strain;
    w->held_in = material;
    bool pictures;
    return find_kind(s, inputs, count, &pictures, err) &&
           (pictures ? pictures_to_law : fields_to_law)(w, inputs, count,
                                                        folder, err);
}
