/* A material in the keywords of Abaqus and CalculiX. */
#pragma once
#include "materials/material.h"
#include "output/folder.h"

/* Is it elastic or plastic? No other material has a card. */
bool card_describes(const Material *material);
/* For a material whose moduli are in MPa. The comment is wrapped. It writes
   STEM.inp; and for one with axes, STEM-part.inp and STEM-model.inp too. */
bool card_write(Folder *folder, const char *stem, const Material *material,
                bool simulated, const char *comment, Error *err);
