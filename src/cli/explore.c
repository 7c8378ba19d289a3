/* paretop [FILE]...: the interactive explorer. */
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "cli/batch.h"
#include "cli/commands.h"
#include "cli/console.h"
#include "report/archive_export.h"
#include "tui/explorer.h"

#define FIELD(member) .offset = offsetof(ExplorerOptions, member)

static const Option OPTIONS[] = {
    {"theme", "NAME", "dark, light, colour-blind, projector, mono, or your own", &OPTION_TEXT,
     FIELD(theme)},
    {"glyphs", "G", "what plots are drawn with", &OPTION_CHOICE, FIELD(glyphs),
     .choices = GLYPH_CHOICE_NAMES},
    {"frontier", "FILE", "a reference frontier to draw behind the front", &OPTION_TEXT,
     FIELD(frontier)},
    {"risk-free", "RATE", "for Sharpe ratios: a year's if the data has dates, else a period's",
     &OPTION_FRACTION, FIELD(risk_free), .least = -1, .most = 1},
    {"yearly", NULL, "figures for a year if the data has dates; on unless =off", &OPTION_SWITCH,
     FIELD(yearly)},
    {"axes", "X,Y", "of three or more objectives, the two to plot, by number", &OPTION_AXES,
     FIELD(axes)},
    {"tour", NULL, "a short guided lesson on the demo", &OPTION_SWITCH, FIELD(tour)},
    {0},
};

static const ExplorerOptions DEFAULTS = {.yearly = true};

/* NULL if there is no terminal to draw on and type at. */
static FILE *open_keyboard(const Invocation *invocation)
{
    const char *name = getenv("TERM");
    if (!isatty(STDOUT_FILENO) || (name && strcmp(name, "dumb") == 0))
        return NULL;
    for (size_t i = 0; i < invocation->file_count; i++)
        if (strcmp(invocation->files[i], "-") == 0)
            return isatty(STDIN_FILENO) ? NULL : fopen("/dev/tty", "re");
    return isatty(STDIN_FILENO) ? stdin : NULL;
}

/* For a file that could not be searched. If it holds no runs either, `error` stays as it is. */
static bool report_saved(const Invocation *invocation, Error *error)
{
    struct stat status;
    Loaded loaded = {0};
    Error ignored;
    /* A pipe cannot be read a second time. */
    if (invocation->file_count == 1 && stat(invocation->files[0], &status) == 0 &&
        S_ISREG(status.st_mode))
        load_any(invocation->files[0], &invocation->reading, NULL, &loaded, &ignored);
    bool reported =
        loaded.runs && archive_export(loaded.runs, &(Presentation){0}, FORMAT_TEXT, NULL, error);
    archive_destroy(loaded.runs);
    instance_free(loaded.instance);
    return reported;
}

/* The notice comes last, so that a failure has only its own line. */
static bool report_instead(const Invocation *invocation, Error *error)
{
    const ExplorerOptions *options = invocation->own;
    if (options->tour)
        return error_set(error, "the tour needs a terminal");
    if (invocation->file_count > 2)
        return error_set(error, "more than two files need a terminal");
    Invocation batch = *invocation;
    batch.format = FORMAT_TEXT;
    batch.output = NULL;
    const char *command = NULL;
    if (invocation->file_count == 2) {
        batch.own = COMMAND_COMPARE.defaults;
        command = COMMAND_COMPARE.run(&batch, error) ? COMMAND_COMPARE.name : NULL;
    } else if (batch_run(&batch, error)) {
        command = COMMAND_RUN.name;
    } else if (report_saved(&batch, error)) {
        command = COMMAND_EXPORT.name;
    }
    if (command)
        console_say("no terminal to explore in, so this is the report of 'paretop %s'", command);
    return command != NULL;
}

static bool says_how_to_search(const Invocation *invocation)
{
    static const char *const flags[] = {"fill",  "method", "lambdas", "top",
                                        "moves", "runs",   "preset",  "solver-command"};
    for (size_t i = 0; i < COUNT_OF(flags); i++)
        if (invocation_has(invocation, flags[i]))
            return true;
    return false;
}

static bool explore(const Invocation *invocation, Error *error)
{
    const ExplorerOptions *options = invocation->own;
    if (options->tour && invocation->file_count > 0)
        return error_usage(error, "--tour runs on the demo, and takes no FILE");
    ExplorerStart start = {
        .options = options,
        .settings = &invocation->settings,
        .configured = &invocation->configured,
        .reading = &invocation->reading,
        .files = invocation->files,
        .file_count = invocation->file_count,
        .keyboard = open_keyboard(invocation),
        .search_is_given = says_how_to_search(invocation),
    };
    if (!start.keyboard)
        return report_instead(invocation, error);
    ExplorerEnd end;
    bool fine = explorer_run(&start, &end, error);
    if (start.keyboard != stdin)
        fclose(start.keyboard);
    console_warn(&end.notes);
    notes_clear(&end.notes);
    if (end.signal) {
        /* Hands the signal on, so that the exit status tells of it. */
        batch_catch_signals();
        raise(end.signal);
    }
    return fine;
}

const Command COMMAND_EXPLORE = {
    .name = "explore",
    .operands = "[FILE]...",
    .summary = "watch the front grow, and explore it, in the terminal",
    .examples = "  paretop                          the demo\n"
                "  paretop --tour                   a guided lesson\n"
                "  paretop prices.csv --hold 5..8   your own data\n"
                "  paretop prices.csv --fill=off    as run does: it fills only if asked\n"
                "  paretop a.json b.json            compare saved runs\n",
    .common = COMMAND_SEARCH_COMMON,
    .most_files = SIZE_MAX,
    .groups = TAKES_SETTINGS | TAKES_READING,
    .options = OPTIONS,
    .defaults = &DEFAULTS,
    .defaults_size = sizeof DEFAULTS,
    .run = explore,
};
