#include "output/card.h"

#include <math.h>
#include <string.h>

static void put_orientation(FILE *file, Moduli m) {
    const double c = cos(m.angle), s = sin(m.angle);
    fprintf(file,
            "** Axis 1 lies %.6g degrees from x towards y, in the axes of the "
            "fields.\n"
            "** (In a picture y runs down, so there the angle is clockwise.)\n"
            "** Not measured, and of no effect in plane stress: E3 = E2,\n"
            "** nu13 = nu23 = 0, G13 = G23 = G12. Replace them for a solid "
            "model,\n"
            "** and G13 and G23 for a thick shell.\n"
            "** Use with: *SOLID SECTION, ELSET=..., MATERIAL=DIMI, "
            "ORIENTATION=DIMI_AXES\n"
            "*ORIENTATION, NAME=DIMI_AXES\n"
            "%.9f, %.9f, 0., %.9f, %.9f, 0.\n3, 0.\n",
            m.angle * 180 / M_PI, c, s, -s, c);
}

static void put_elasticity(FILE *file, const Material *material) {
    const Moduli m = material->moduli;
    if (material->symmetry == SYMMETRY_ISOTROPIC) {
        fprintf(file,
                "** Use with: *SOLID SECTION, ELSET=..., MATERIAL=DIMI\n"
                "*MATERIAL, NAME=DIMI\n*ELASTIC\n%.7g, %.7g\n",
                m.e1, m.nu12);
        return;
    }
    put_orientation(file, m);
    fprintf(file,
            "*MATERIAL, NAME=DIMI\n*ELASTIC, TYPE=ENGINEERING CONSTANTS\n"
            "%.7g, %.7g, %.7g, %.7g, 0., 0., %.7g, %.7g\n%.7g\n",
            m.e1, m.e2, m.e2, m.nu12, m.g12, m.g12, m.g12);
}

bool card_describes(const Material *material) {
    return material_keywords(material, &(Keywords){""});
}

static void put_comment(FILE *file, const char *text) {
    while (*text) {
        size_t length = strcspn(text, "\n");
        length = length < 76 ? length : 76;
        while (length > 1 && !strchr(" \n", text[length]))
            length--;
        fprintf(file, "** %.*s\n", (int)length, text);
        text += length + (text[length] == ' ' || text[length] == '\n');
    }
}

bool card_write(Folder *folder, const char *name, const Material *material,
                bool simulated, const char *comment, Error *err) {
    Keywords keywords;
    if (!material_keywords(material, &keywords))
        return fail(err, "%s: there are no keywords for %s", name,
                    type_words(material->type));
    FILE *file = folder_begin(folder, name, err);
    if (!file)
        return false;
    fprintf(file,
            "** A material for Abaqus or CalculiX, written by dimi%s.\n"
            "** Units: N, mm, MPa. Small strains.\n",
            simulated ? " from a simulated test" : "");
    put_comment(file, comment);
    put_elasticity(file, material);
    fputs(keywords.text, file);
    return folder_end(folder, file, err);
}
