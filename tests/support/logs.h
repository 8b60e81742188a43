/* What the suites of force files share: a log, matched, and its notes. */
#pragma once
#include "logs/matching.h"
#include "tests/support/check.h"

static Pool pool;
static Notes notes;
static Error err;
static Loads loads;
static ForceLog forces;

static int start_afresh(void **state __attribute__((unused))) {
    notes_free(&notes);
    pool_free(&pool);
    pool = (Pool){0};
    return 0;
}

static bool match(const char *text, ForceOptions options, Schedule schedule) {
    start_afresh(NULL);
    return log_parse(text, &options, &pool, &forces, &notes, &err) &&
           log_match(&forces, &schedule, &options, &pool, &loads, NULL, &err) &&
           log_match(&forces, &schedule, &options, &pool, &loads, &notes, &err);
}

static bool holds(char *const *texts, size_t count, const char *part) {
    while (count > 0 && !strstr(texts[count - 1], part))
        count--;
    return count > 0;
}
#define assert_remark(part)                                                    \
    assert_true(holds(notes.remark, notes.remarks, part))
#define assert_warning(part) assert_true(holds(notes.text, notes.count, part))
