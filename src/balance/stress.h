/* The stress that a material gives to the six modes of a cell. */
#pragma once
#include "materials/material.h"
#include "mechanics/hencky.h"

typedef struct {
    double entry[GRADIENTS][GRADIENTS];
} Tangent;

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

/* The nominal stress at a cell. The secant is given too, unless NULL. */
static inline Modes cell_stress(const Material *material, const Modes *gradient,
                                State *state, Stiffness *secant) {
    Stretch stretch;
    Response r;
    Modes stress;
    if (material->small_strain) {
        material->respond(material, gradient->mode, state, &r);
        stress = (Modes){{r.stress[XX], r.stress[YY], r.stress[XY]}};
    } else {
        hencky_strain(gradient->mode, &stretch);
        material->respond(material, stretch.strain, state, &r);
        hencky_piola(&stretch, r.stress, stress.mode);
    }
    hourglass_stress(&r.secant, gradient, &stress);
    if (secant)
        *secant = r.secant;
    return stress;
}

/* The same modes, with the strain that the material is given in the first three. */
Modes cell_strain(const Material *material, const Modes *gradient);
/* The derivative of `stress`, which the cell has after a step from `before`. */
Tangent cell_tangent(const Material *material, const Modes *gradient,
                     const State *before, const Modes *stress);
