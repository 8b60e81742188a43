/* The materials, fitted to one test and compared. */
#pragma once
#include "verdict/rival.h"

/* Fits the rivals. The contest must be closed even if this fails. */
bool contest_run(Contest *contest, const Dataset *x, Error *err);
void contest_close(Contest *contest);
/* The likeliest of the contenders; of one type, unless that is NULL. */
const Rival *contest_likeliest(const Contest *contest,
                               const MaterialType *type);
