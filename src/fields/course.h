/* How the strain rises and falls, if the steps are taken in some order. */
#pragma once
#include "fields/links.h"

typedef struct {
    size_t steps;
    const Sketch **sketch; /* the reference, and then each step */
    double *level;         /* of the same */
    double *force;         /* the same, less the reference's; or NULL */
    size_t peak;           /* the step whose level is 1 */
} Course;

/* Fills in the levels and the peak. */
void course_measure(Course *course);
/* Does the strain rise, and never fall? Does it fall from the first load on? */
bool course_grows(const Course *course);
bool course_falls(const Course *course);
/* How often the force moves against the strain. */
size_t course_discords(const Course *course);
/* Is the specimen squeezed at the peak, and not bent, sheared or pulled? */
bool course_shortens(const Course *course);
/* In a course that grows: does it get stiffer, or its strain more even? */
bool course_heals(const Course *course);
