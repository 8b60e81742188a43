/* A first, cheap fit of every rival. */
#pragma once
#include "materials/extension.h"
#include "verdict/rival.h"

/* Enters the rivals that the request allows, each fitted on a few stages. */
bool screen_all(Contest *contest, Error *err);
/* The likeliest of those that have been screened. */
const Rival *screen_leader(const Contest *c);
/* Enters a material that has grown from one of them. */
bool screen_extension(Contest *c, const Rival *parent, const Extension *e,
                      Error *err);
/* Has damage done worse than the elasticity that it contains? Then restart it from that. */
bool screen_is_lost(const Contest *c, const Rival *r);
bool screen_restart(const Contest *c, Rival *r, Error *err);
