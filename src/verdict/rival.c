#include "verdict/rival.h"

bool rival_damages(const Rival *rival) {
    return material_has(&rival->fit.material, CURVE_DAMAGE);
}

bool rival_is_sane(const Rival *r) {
    const Material *m = &r->fit.material;
    return !material_bound(m) &&
           !(rival_damages(r) &&
             material_curve(m, CURVE_DAMAGE, r->reach.top) > 0.95);
}
