/* A first, cheap fit of every rival. */
#pragma once
#include "verdict/rival.h"

/* Enters the rivals that the request allows, each fitted on a few stages. */
bool screen_all(Contest *contest, Error *err);
/* Has damage done worse than the elasticity that it contains? Then restart it from that. */
bool screen_is_lost(const Contest *c, const Rival *r);
bool screen_restart(const Contest *c, Rival *r, Error *err);
