#include "mechanics/thermodynamics.h"

double free_energy(Tensor eps, double D, double nu) {
    return contract(eps, stress_of(eps, D, nu)) / 2;
}

StateForces state_forces(Tensor eps, double D, double nu) {
    return (StateForces){stress_of(eps, D, nu), release_rate(eps, nu)};
}

double release_rate(Tensor eps, double nu) {
    const double normal =
        eps.xx * eps.xx + 2 * nu * eps.xx * eps.yy + eps.yy * eps.yy;
    return normal / (2 * (1 - nu * nu)) + eps.xy * eps.xy / (1 + nu);
}

double dissipation(double Y, double D_before, double D) {
    return Y * (D - D_before);
}

bool never_heals(double D_before, double D) {
    return D >= D_before;
}

bool obeys_flow_rule(double f, double D_before, double D, double tolerance) {
    const bool loading = f >= -tolerance;
    return never_heals(D_before, D) && f <= tolerance &&
           (loading || D - D_before <= tolerance);
}
