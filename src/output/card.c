#include "output/card.h"

#include <math.h>
#include <string.h>

static void put_orientation(FILE *file, Moduli m) {
    const double c = cos(m.angle), s = sin(m.angle);
    fprintf(file,
            "** Axis 1 lies %.6g degrees from x towards y, in the axes of the "
            "fields.\n"
            "** (In a picture y runs down, so there the angle is clockwise.)\n"

            "** Use with: *SOLID SECTION, ELSET=..., MATERIAL=DIMI, "
            "ORIENTATION=DIMI_AXES\n"
            "*ORIENTATION, NAME=DIMI_AXES\n"
            "%.9f, %.9f, 0., %.9f, %.9f, 0.\n3, 0.\n",
            m.angle * 180 / M_PI, c, s, -s, c);
}

static void put_elasticity(FILE *file, const Material *material) {
    const Moduli m = material->moduli;
    if (material->symmetry == SYMMETRY_ISOTROPIC)
        fputs("** Use with: *SOLID SECTION, ELSET=..., MATERIAL=DIMI\n", file);
    if (material_is_isotropic_in_stiffness(material)) {
        fprintf(file, "*MATERIAL, NAME=DIMI\n*ELASTIC\n%.7g, %.7g\n", m.e1,
                m.nu12);
        return;
    }
    fprintf(file,
            "** Not measured, and of no effect in plane stress: E3 = E2,\n"
            "** nu13 = nu23 = 0, G13 = G23 = G12. Replace them for a solid "
            "model,\n"
            "** and G13 and G23 for a thick shell.\n"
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

typedef enum { CARD_PART = 1, CARD_MODEL = 2, CARD_WHOLE = 3 } Piece;
typedef struct {
    const char *stem, *comment;
    const Material *material;
    Keywords keywords;
    bool simulated;
} Card;

static bool write_piece(Folder *folder, const Card *card, Piece piece,
                        Error *err) {
    static const char *const endings[] = {NULL, "-part", "-model", ""};
    const Material *m = card->material;
    const bool turned = m->symmetry == SYMMETRY_ORTHOTROPIC;
    FileName name;
    snprintf(name.text, sizeof name.text, "%s%s.inp", card->stem,
             endings[piece]);
    FILE *file = folder_begin(folder, name.text, err);
    if (!file)
        return false;
    fprintf(file,
            "** A material for Abaqus or CalculiX, written by dimi%s.\n** "
            "Units: N, mm, MPa. %s\n",
            card->simulated ? " from a simulated test" : "",
            m->small_strain
                ? "Small strains: do not use NLGEOM."
                : "True stress and logarithmic strain, for NLGEOM.");
    if (turned)
        fprintf(file,
                "** In a deck with parts, include %s-part.inp inside the "
                "*PART,\n** and %s-model.inp after *END ASSEMBLY. Otherwise "
                "use %s.inp.\n",
                card->stem, card->stem, card->stem);
    put_comment(file, card->comment);
    if (turned && piece != CARD_MODEL)
        put_orientation(file, m->moduli);
    if (piece != CARD_PART) {
        put_elasticity(file, m);
        fputs(card->keywords.text, file);
    }
    return folder_end(folder, file, err);
}

bool card_write(Folder *folder, const char *stem, const Material *material,
                bool simulated, const char *comment, Error *err) {
    Card card = {stem, comment, material, .simulated = simulated};
    if (!material_keywords(material, &card.keywords))
        return fail(err, "%s.inp: there are no keywords for %s", stem,
                    type_words(material->type));
    return write_piece(folder, &card, CARD_WHOLE, err) &&
           (material->symmetry == SYMMETRY_ISOTROPIC ||
            (write_piece(folder, &card, CARD_PART, err) &&
             write_piece(folder, &card, CARD_MODEL, err)));
}
