/* More ingredients, while the data ask for them. */
#pragma once
#include "verdict/rival.h"

/* Adds to the screened rivals those that grow from them, takes away those that
   the request excludes, and sorts them from the simplest. */
bool growth_follow(Contest *contest, Error *err);
