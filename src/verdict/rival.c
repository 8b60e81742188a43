#include "verdict/rival.h"

bool rival_damages(const Rival *rival) {
    return rival->fit.material.type->curve == CURVE_DAMAGE;
}

bool rival_is_sane(const Rival *r) {
    const Material *m = &r->fit.material;
    return !material_bound(m) &&
           !(rival_damages(r) && material_curve(m, r->reach.top) > 0.95);
}
