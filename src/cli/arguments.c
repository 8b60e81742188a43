#include "cli/arguments.h"

#include <string.h>

#include "cli/simulation.h"
#include "workflow/parse.h"

static const Command *const commands[] = {
    &run_command,      &correlate_command,
    &identify_command, &predict_command,
    &rank_command,     &contrast_command,
    &poisson_command,  &uncertainty_command,
    &simulate_command, NULL};

static const Command *find_command(const char *word, Error *err) {
    const Command *best = &run_command;
    for (const Command *const *c = commands; *c; c++)
        if (edit_distance(word, (*c)->name) < edit_distance(word, best->name))
            best = *c;
    if (strcmp(word, best->name) == 0)
        return best;
    if (edit_distance(word, best->name) <= 1 + strlen(word) / 4)
        fail(err, "unknown command \"%.60s\": did you mean %s?", word,
             best->name);
    else
        fail(err, "unknown command \"%.60s\": see dimi --help", word);
    return NULL;
}

static bool unknown_option(const Command *command, const char *name,
                           Error *err) {
    const Option *best = NULL;
    size_t least = 2 + strlen(name) / 4;
    if (option_named(name, FOR_ALL))
        return fail(err, "--%s is not an option of %s: see dimi %s --help",
                    name, command->name, command->name);
    for (const Option *option = option_table; option->name; option++) {
        const size_t distance = strlen(name) > 2 && strstr(option->name, name)
                                    ? 1
                                    : edit_distance(name, option->name);
        if ((option->audience & command->audience) && distance < least) {
            least = distance;
            best = option;
        }
    }
    return best ? fail(err, "unknown option --%s: did you mean --%s?", name,
                       best->name)
                : fail(err, "unknown option --%s: see dimi %s --help", name,
                       command->name);
}

static bool read_option(char *const **word, const Command *command,
                        Settings *settings, Arguments *arguments, Error *err) {
    const char *start = **word + strspn(**word, "-"),
               *equals = strchr(start, '=');
    char name[40];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(start, "="), start);
    const bool is_folder =
        strcmp(name, "o") == 0 || strcmp(name, "output") == 0;
    const Option *option = option_named(name, command->audience);
    if (!option && !is_folder)
        return unknown_option(command, name, err);
    const bool takes_next =
        (is_folder || option->value) && !equals && (*word)[1];
    const char *value = equals ? equals + 1 : takes_next ? *++*word : NULL;
    if (is_folder)
        arguments->folder = value;
    return is_folder || option_apply(option, settings, value, err);
}

static bool check_usage(const Command *command, const Arguments *a,
                        Error *err) {
    if (!command)
        return fail(err, "no command was given: see dimi --help");
    if (a->count == 0 || a->count > command->most || !a->folder)
        return fail(err, "%s; usage: dimi %s %s -o DIR",
                    a->count == 0 ? "an argument is missing"
                    : a->folder   ? "too many arguments"
                                  : "the output folder is missing",
                    command->name, command->operands);
    return true;
}

Ask arguments_read(char *const *argv, const Command **command,
                   Settings *settings, Arguments *arguments, Error *err) {
    bool ok = true, only_operands = false;
    for (char *const *word = argv + 1; ok && *word; word++) {
        const bool is_option =
            !only_operands && (*word)[0] == '-' && (*word)[1];
        if (is_option &&
            (strcmp(*word, "--help") == 0 || strcmp(*word, "-h") == 0))
            return ASK_HELP;
        if (is_option && strcmp(*word, "--version") == 0)
            return ASK_VERSION;
        if (!*command)
            ok = (*command = find_command(*word, err)) != NULL;
        else if (is_option && strcmp(*word, "--") == 0)
            only_operands = true;
        else if (is_option)
            ok = read_option(&word, *command, settings, arguments, err);
        else
            arguments->operand[arguments->count++] = *word;
    }
    ok = ok && check_usage(*command, arguments, err) &&
         (*command != &simulate_command ||
          simulation_check(arguments->operand[0], &settings->simulate, err));
    return ok ? ASK_WORK : ASK_WRONG;
}

void arguments_help(const Command *command) {
    if (!command) {
        puts("usage: dimi COMMAND ARGUMENT... -o DIR [OPTION...]\n\n"
             "From photographs of a mechanical test to a damage law.\n");
        for (const Command *const *c = commands; *c; c++)
            printf("  %-12s %-17s %s\n", (*c)->name, (*c)->operands,
                   (*c)->purpose);
        puts("\ndimi COMMAND --help lists its options; dimi --version gives "
             "the version.\n"
             "Status: 0 done, 1 failed, 2 wrong usage, 3 done but an input "
             "was skipped.");
        return;
    }
    printf("usage: dimi %s %s -o DIR [OPTION...]\n\n%s.\n\n", command->name,
           command->operands, command->purpose);
    for (const Option *option = option_table; option->name; option++)
        if (option->audience & command->audience)
            printf("  --%s %-*s %s\n", option->name,
                   21 - (int)strlen(option->name),
                   option->value ? option->value : "", option->help);
}

char *arguments_quoted(int argc, char *const *argv, Pool *pool) {
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRST"
                                "UVWXYZ0123456789_-+=.,/:";
    size_t size = sizeof "dimi";
    for (int k = 1; k < argc; k++)
        size += 4 * strlen(argv[k]) + 3;
    char *line = POOL_NEW(pool, size, char);
    if (pool->failed)
        return NULL;
    char *out = stpcpy(line, "dimi");
    for (int k = 1; k < argc; k++) {
        const char *quote =
            *argv[k] && !argv[k][strspn(argv[k], plain)] ? "" : "'";
        out = stpcpy(stpcpy(out, " "), quote);
        for (const char *c = argv[k]; *c; c++)
            out = stpcpy(out, *c == '\'' ? "'\\''" : (char[]){*c, '\0'});
        out = stpcpy(out, quote);
    }
    return line;
}
