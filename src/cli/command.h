/* A command of the program, and what it is given. Each is defined in a file of its own. */
#ifndef PARETOP_CLI_COMMAND_H
#define PARETOP_CLI_COMMAND_H

#include "io/load.h"
#include "report/output_format.h"
#include "results/settings.h"

/* The shared tables of options that a command takes. */
typedef enum {
    TAKES_SETTINGS = 1 << 0, /* SETTINGS_OPTIONS and --preset */
    TAKES_READING = 1 << 1,  /* READ_OPTIONS */
    TAKES_OUTPUT = 1 << 2,   /* --format and -o */
} OptionGroup;

/* The defaults, then the configuration file, then the flags. */
typedef struct {
    Settings settings;
    Settings configured; /* as they stood before the flags */
    ReadOptions reading;
    Format format;      /* one of the command's formats; never FORMAT_AUTO */
    const char *output; /* NULL for standard output */
    const void *own;    /* the struct that the command's own options describe */
    char *const *files;
    size_t file_count;
    const char *const *flags; /* the long names of those on the command line */
    size_t flag_count;
} Invocation;

bool invocation_has(const Invocation *invocation, const char *flag);

/* Names those of its options that bear on a search or its input, and so not on finished runs. */
void invocation_say_idle_on_runs(const Invocation *invocation);

typedef struct {
    const char *name;
    const char *operands;      /* for the usage line: "A B" */
    const char *summary;       /* one line */
    const char *examples;      /* whole lines, each indented by two spaces */
    const char *const *common; /* the options that --help lists first, ending with NULL; or NULL */
    size_t least_files, most_files;
    unsigned groups;       /* a union of OptionGroup */
    const Format *formats; /* with TAKES_OUTPUT: the default first, ending with FORMAT_AUTO */

    Seed seed; /* with TAKES_SETTINGS: the default, if it is not to be random */

    const Option *options; /* its own, or NULL */
    const void *defaults;  /* the struct that they describe */
    size_t defaults_size;

    /* main prints the error, and picks the exit status from its kind or from a caught signal. */
    bool (*run)(const Invocation *invocation, Error *error);
} Command;

/* The common options of the commands that search. */
extern const char *const COMMAND_SEARCH_COMMON[];

/* Its built-in defaults. */
Settings command_settings(const Command *command);

#endif
