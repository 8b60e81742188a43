/* From argv to a command and its settings. */
#pragma once
#include "cli/command.h"

typedef enum { ASK_WORK, ASK_HELP, ASK_VERSION, ASK_WRONG } Ask;

/* *command stays NULL until one is named. arguments->operand needs argc places. */
Ask arguments_read(char *const *argv, const Command **command,
                   Settings *settings, Arguments *arguments, Error *err);
/* The help for one command, or for the program if it is NULL. */
void arguments_help(const Command *command);
/* The command line, quoted so that a shell would read it back. */
char *arguments_quoted(int argc, char *const *argv, Pool *pool);
