/* A settled frame, as a field with error bars. */
#pragma once
#include "core/field.h"
#include "correlate/settle.h"

/* `unit` is the number of grey levels in a unit of the reference. */
Field *uncertain_field(Frame *frame, double unit, Error *err);
