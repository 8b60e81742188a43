/* The commands of dimi. */
#pragma once
#include "workflow/workflow.h"

typedef struct {
    const char **operand; /* the arguments that are not options */
    size_t count;
    const char *folder;
} Arguments;

typedef struct {
    const char *name, *operands, *purpose;
    unsigned audience; /* of its options */
    size_t most;       /* operands; there is at least one */
    /* Does everything, and writes a summary for standard output. */
    bool (*work)(Workflow *w, const Arguments *arguments, FILE *summary,
                 Error *err);
} Command;

extern const Command run_command, correlate_command, identify_command,
    contrast_command, poisson_command, rank_command, uncertainty_command,
    simulate_command, predict_command;
/* The summaries that run shares with its two halves. */
void summarise_fields(const Workflow *w, FILE *summary);
void summarise_law(const Workflow *w, FILE *summary);
void summarise_steps(const Workflow *w, FILE *summary);
