/* The options that one command takes, gathered from its own table and the shared ones. */
#ifndef PARETOP_CLI_FLAGS_H
#define PARETOP_CLI_FLAGS_H

#include "cli/command.h"

/* Which struct an option sets. --help lists them in this order. */
typedef enum {
    TARGET_OWN,
    TARGET_SETTINGS,
    TARGET_PRESET,
    TARGET_READING,
    TARGET_OUTPUT,
    TARGET_GENERAL,
} FlagTarget;

typedef struct {
    const Option *option;
    FlagTarget target;
} Flag;

enum { FLAGS_MOST = 96 };

typedef struct {
    Flag items[FLAGS_MOST];
    size_t count;
} Flags;

/* What the options of the last three targets set. */
typedef struct {
    Preset preset;
    Format format;
    const char *output;
    bool help;
    bool version;
} General;

/* A command's own option hides a shared one of the same name. */
Flags flags_of(const Command *command);

const Flag *flags_find(const Flags *flags, const char *name);

#endif
