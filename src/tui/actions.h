/* Every key of the explorer, declared once. This table binds the keys and fills the key bar and
 * the help. */
#ifndef PARETOP_TUI_ACTIONS_H
#define PARETOP_TUI_ACTIONS_H

#include "tui/input_event.h"

/* Where an action applies. The views come first, in the order of their keys. */
typedef enum {
    SCOPE_DATA,
    SCOPE_FRONT,
    SCOPE_ANNEAL,
    SCOPE_RUNS,
    SCOPE_COMPARE,
    SCOPE_GLOBAL, /* in every view */
    SCOPE_ALWAYS, /* in dialogues too */
    SCOPE_TOUR,
    SCOPE_HELP,
    SCOPE_MENU,
    SCOPE_PROMPT,
    SCOPE_BROWSER,
    SCOPE_FORM,
    SCOPE_EXPORT,
} Scope;

enum { VIEW_COUNT = SCOPE_GLOBAL };

/* What a key asks for. A view or dialogue gives the general ones its own meaning. */
typedef enum {
    VERB_NONE,
    VERB_VIEW_DATA, /* these five are in the order of the scopes */
    VERB_VIEW_FRONT,
    VERB_VIEW_ANNEAL,
    VERB_VIEW_RUNS,
    VERB_VIEW_COMPARE,

    VERB_UP,
    VERB_DOWN,
    VERB_LEFT,
    VERB_RIGHT,
    VERB_PAGE_UP,
    VERB_PAGE_DOWN,
    VERB_FIRST,
    VERB_LAST,
    VERB_PREVIOUS,
    VERB_NEXT,
    VERB_ACCEPT,
    VERB_CANCEL,
    VERB_FIND,
    VERB_PAN_UP,
    VERB_PAN_DOWN,
    VERB_PAN_LEFT,
    VERB_PAN_RIGHT,
    VERB_ZOOM_IN,
    VERB_ZOOM_OUT,
    VERB_ZOOM_RESET,

    VERB_HELP,
    VERB_OPEN,
    VERB_SETTINGS,
    VERB_RUN,
    VERB_METHOD,
    VERB_PAUSE,
    VERB_RESUME,
    VERB_STOP,
    VERB_FILL,
    VERB_EXPORT,
    VERB_STUDY,
    VERB_PREVIOUS_ARCHIVE,
    VERB_NEXT_ARCHIVE,
    VERB_PREVIOUS_RUN,
    VERB_NEXT_RUN,
    VERB_VARIANCE,
    VERB_YEARLY,
    VERB_RISK_FREE,
    VERB_GLYPHS,
    VERB_THEME,
    VERB_TOUR,
    VERB_QUIT,
    VERB_INTERRUPT,
    VERB_REDRAW,
    VERB_SUSPEND,

    VERB_SORT,
    VERB_REVERSE,
    VERB_EXCLUDE,
    VERB_INCLUDE_ALL,
    VERB_SHARPE,
    VERB_KNEE,
    VERB_OVERLAY,
    VERB_UNLIMITED,
    VERB_COMPOSITION,
    VERB_NEXT_PLOT,
    VERB_BOUNDS,
    VERB_AXES,
    VERB_COLOUR,
    VERB_FILTER,
    VERB_STEP,
    VERB_REPLAY,
    VERB_STEP_MODE,
    VERB_MARK_A,
    VERB_MARK_B,
    VERB_RENAME,
    VERB_DELETE,
    VERB_SAVE,
    VERB_LAYOUT,
    VERB_RELATIVE,
    VERB_STATISTICS,
    VERB_PLOT,
    VERB_SWAP,
} Verb;

/* What the problem in sight must be, for an action to mean anything. */
typedef enum {
    NEEDS_PORTFOLIOS = 1 << 0,
    NEEDS_NO_PORTFOLIOS = 1 << 1,
    NEEDS_FRONT = 1 << 2, /* two objectives or more */
    NEEDS_TWO_OBJECTIVES = 1 << 3,
    NEEDS_MORE_OBJECTIVES = 1 << 4,
} Need;

typedef struct {
    Scope scope;
    Verb verb;
    const char *keys;  /* as input_name spells them, with spaces between */
    const char *help;  /* at most 50 columns */
    const char *label; /* for the key bar, where earlier actions come first; NULL to stay off it */
    const char *cap;   /* what the key bar shows, if not the first key */
    unsigned needs;    /* a union of Need; if one is unmet, it is not even in the help */
} Action;

/* Ends with an action that has no keys. Actions of one scope may share a key, if they are never
 * on offer together. */
extern const Action ACTIONS[];

bool action_has_key(const Action *action, Input input);

#endif
