/* How the library speaks, since it never prints. */
#pragma once
#include <stdbool.h>
#include <stddef.h>

#define PRINTF_LIKE(f, a) __attribute__((format(printf, f, a)))

typedef struct {
    char message[1024]; /* one line, without a full stop */
} Error;

/* Sets the message; puts "place: " before the message. */
void error_set(Error *err, const char *format, ...) PRINTF_LIKE(2, 3);
void error_locate(Error *err, const char *place);
/* Whether the cause was want of memory, and so no fault of the data. */
bool error_is_memory(const Error *err);
/* After another library's failure, begun with errno 0: makes want of memory
   the cause, if an allocation failed. */
void error_heed_errno(Error *err);

/* The same, as expressions that a compiler can see are false. */
#define fail(...) (error_set(__VA_ARGS__), failure())
#define fail_in(err, place) (error_locate(err, place), failure())
static inline bool failure(void) {
    return false;
}

typedef struct { /* starts as {0} */
    size_t count, remarks, skips;
    char **text, **remark; /* warnings and remarks, as whole sentences */
    char **skip;           /* those warnings that tell of a skipped input */
    bool dropped;          /* one of them, for want of memory */
} Notes;

/* Add a warning, or a remark, unless it is there. Null notes take nothing. */
void notes_add(Notes *notes, const char *format, ...) PRINTF_LIKE(2, 3);
void notes_remark(Notes *notes, const char *format, ...) PRINTF_LIKE(2, 3);
void notes_skip(Notes *notes, const char *format, ...) PRINTF_LIKE(2, 3);
/* Takes back all that was added since `then` was copied from the notes. */
void notes_rewind(Notes *notes, const Notes *then);
/* Takes back the warnings that begin so, which must tell of no skipped input. */
void notes_withdraw(Notes *notes, const char *beginning);
void notes_free(Notes *notes);

typedef struct { /* {0} is silent */
    void (*show)(void *context, const char *task, size_t done, size_t total);
    void *context;
} Progress;

/* Tells the caller how far a task has come; never from a parallel region. */
void progress_show(Progress progress, const char *task, size_t done,
                   size_t total);
