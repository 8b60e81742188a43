/* A first, cheap fit of every rival. */
#pragma once
#include "verdict/rival.h"

/* Enters the rivals that the request allows, each fitted on a few stages. */
bool screen_all(Contest *contest, Error *err);
