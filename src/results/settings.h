/* Everything that decides a search. A plain value: copy it freely. */
#ifndef PARETOP_RESULTS_SETTINGS_H
#define PARETOP_RESULTS_SETTINGS_H

#include "base/option.h"
#include "base/shell_word.h"
#include "problem/portfolio/general_bounds.h"
#include "problem/summary.h"
#include "solver/choices.h"

typedef enum {
    METHOD_RANDOM,
    METHOD_UNIFORM,
    METHOD_ITERATIVE,
    METHOD_DICHOTOMIC,
    METHOD_COUNT
} Method;

typedef enum { PRESET_QUICK, PRESET_PAPER, PRESET_DEFAULT } Preset;

/* By value, ending with NULL. */
extern const char *const METHOD_NAMES[];
extern const char *const MOVES_NAMES[];
extern const char *const PRESET_NAMES[];

typedef struct {
    double seconds;
    bool per_bit; /* written "0.05/bit" */
} Duration;

typedef struct {
    uint64_t value;
    bool chosen; /* otherwise "random" */
} Seed;

typedef struct {
    char text[OPTION_VALUE_SIZE];
    bool from_saved_run; /* so it is to be shown, and never run; parsing the option clears this */
} SolverCommand;

typedef struct {
    Method method;
    uint64_t lambdas;
    uint64_t top;
    Duration time;
    uint64_t steps;    /* for each lambda; 0 leaves the budget to `time` */
    SolverKind solver; /* see settings_solver */
    SolverCommand command;
    Moves moves;
    bool moves_were_forced; /* by settling, so that they are no choice to repeat */
    double penalty;         /* 0 for MOMC */
    bool fill;
    double fill_seconds;
    uint64_t max_points;
    Constraints constraints;
    char excluded[OPTION_VALUE_SIZE]; /* as market_mark reads it */
    uint64_t runs;
    Seed seed;        /* run r, counted from 0, uses the seed value + r */
    uint64_t threads; /* 0 for every allowed CPU */
} Settings;

/* Describes Settings. A preset is not a setting but a way to set several. */
extern const Option SETTINGS_OPTIONS[];

Settings settings_default(void);

/* Sets the number of lambdas, `top` and the budget. */
void settings_apply_preset(Settings *settings, Preset preset);

/* Picks a seed if none was chosen, and flip moves where no others can be used. */
void settings_settle(Settings *settings, const ProblemSummary *summary);

/* The solver that will be used: never SOLVER_AUTO. */
SolverKind settings_solver(const Settings *settings, ProblemKind kind);

/* Makes the automatic choice the Digital Annealer, unless there is a command. */
void settings_prefer_annealer(Settings *settings);

/* The lambdas of one run: at least one for each objective, and for one objective only one. */
size_t settings_lambdas(const Settings *settings, const ProblemSummary *summary);

/* Whether an option bears on this kind of problem: a QUBO has no weights to bound. */
bool settings_option_applies(const Option *option, ProblemKind kind);

/* The annealing time of one run on a problem of that many bits. */
double settings_seconds(const Settings *settings, size_t bits);

/* The flags that give `settings`, quoted for a shell, each with a space before it. It lists what
 * differs from the built-in defaults or from `configured`, which may be NULL. */
void settings_flags(const Settings *settings, const Settings *configured, char *text, size_t size);

#endif
