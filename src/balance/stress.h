/* The stress that a material gives to the five strains of a cell. */
#pragma once
#include "materials/material.h"
#include "mechanics/cells.h"

/* Sets the two hourglass stresses, for a stiffness and a strain. */
static inline void hourglass_stress(const Stiffness *C, const Modes *strain,
                                    Modes *stress) {
    const double qx = strain->mode[HOURGLASS_X] * (1.0 / 12);
    const double qy = strain->mode[HOURGLASS_Y] * (1.0 / 12);
    const double shear = C->entry[XY][XY];
    const double mixed = C->entry[XX][XY] + C->entry[YY][XY];
    stress->mode[HOURGLASS_X] = (C->entry[XX][XX] + shear) * qx + mixed * qy;
    stress->mode[HOURGLASS_Y] = (C->entry[YY][YY] + shear) * qy + mixed * qx;
}

/* The material's stress at a cell. The secant is given too, unless NULL. */
static inline Modes cell_stress(const Material *material, const Modes *strain,
                                State *state, Stiffness *secant) {
    Response r;
    material->respond(material, strain->mode, state, &r);
    Modes stress = {{r.stress[XX], r.stress[YY], r.stress[XY]}};
    hourglass_stress(&r.secant, strain, &stress);
    if (secant)
        *secant = r.secant;
    return stress;
}
