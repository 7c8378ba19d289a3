#include "tui/actions.h"

#include <string.h>

/* The last arguments are the help and, if there are any, the needs. */
#define BAR(in, what, names, text, ...)                                              \
    {                                                                                \
        .scope = in, .verb = what, .keys = names, .label = text, .help = __VA_ARGS__ \
    }
#define CAP(in, what, names, shown, text, ...)                                                     \
    {                                                                                              \
        .scope = in, .verb = what, .keys = names, .cap = shown, .label = text, .help = __VA_ARGS__ \
    }
#define KEY(in, what, names, ...)                                     \
    {                                                                 \
        .scope = in, .verb = what, .keys = names, .help = __VA_ARGS__ \
    }

#define FOR_PORTFOLIOS .needs = NEEDS_PORTFOLIOS
#define FOR_FRONTS .needs = NEEDS_FRONT
#define FOR_OTHER_FRONTS .needs = (NEEDS_NO_PORTFOLIOS | NEEDS_FRONT)
#define FOR_TWO .needs = NEEDS_TWO_OBJECTIVES
#define FOR_MORE .needs = NEEDS_MORE_OBJECTIVES
#define FOR_RISK_AND_RETURN .needs = (NEEDS_PORTFOLIOS | NEEDS_TWO_OBJECTIVES)

#define PAGING(scope)                                     \
    KEY(scope, VERB_PAGE_UP, "PgUp Ctrl-B", "a page up"), \
        KEY(scope, VERB_PAGE_DOWN, "PgDn Ctrl-F", "a page down")

#define ENDS(scope) \
    KEY(scope, VERB_FIRST, "Home ^", "the first"), KEY(scope, VERB_LAST, "End $", "the last")

#define ZOOMING(scope, need)                                        \
    CAP(scope, VERB_ZOOM_IN, "+ =", "+-", "Zoom", "zoom in", need), \
        KEY(scope, VERB_ZOOM_OUT, "- _", "zoom out", need)

#define PANNING(scope)                                                                    \
    BAR(scope, VERB_ZOOM_RESET, "0", "Fit", "fit everything in sight", FOR_FRONTS),       \
        CAP(scope, VERB_PAN_LEFT, "H Shift-Left", "HJKL", "Pan", "pan left", FOR_FRONTS), \
        KEY(scope, VERB_PAN_DOWN, "J Shift-Down", "pan down", FOR_FRONTS),                \
        KEY(scope, VERB_PAN_UP, "K Shift-Up", "pan up", FOR_FRONTS),                      \
        KEY(scope, VERB_PAN_RIGHT, "L Shift-Right", "pan right", FOR_FRONTS)

const Action ACTIONS[] = {
    BAR(SCOPE_DATA, VERB_NEXT, "Tab", "Next page", "the next page"),
    KEY(SCOPE_DATA, VERB_PREVIOUS, "Shift-Tab", "the page before"),
    CAP(SCOPE_DATA, VERB_UP, "Up k", "↑↓", "Move", "move up"),
    KEY(SCOPE_DATA, VERB_DOWN, "Down j", "move down"),
    KEY(SCOPE_DATA, VERB_LEFT, "Left h", "move left in a heat map"),
    KEY(SCOPE_DATA, VERB_RIGHT, "Right l", "move right in a heat map"),
    BAR(SCOPE_DATA, VERB_SORT, "s", "Sort", "sort the assets by the next column", FOR_PORTFOLIOS),
    BAR(SCOPE_DATA, VERB_FIND, "/", "Search", "list only the assets whose name has some text",
        FOR_PORTFOLIOS),
    BAR(SCOPE_DATA, VERB_EXCLUDE, "Enter d", "Leave out",
        "leave the asset out of the next run, or not", FOR_PORTFOLIOS),
    BAR(SCOPE_DATA, VERB_BOUNDS, "b", "Bounds", "bound the asset's weight in the next run",
        FOR_PORTFOLIOS),
    BAR(SCOPE_DATA, VERB_INCLUDE_ALL, "a", "All in", "put every asset back in", FOR_PORTFOLIOS),
    BAR(SCOPE_DATA, VERB_REVERSE, "i", "Invert", "invert the order", FOR_PORTFOLIOS),
    ZOOMING(SCOPE_DATA, .needs = 0),
    PAGING(SCOPE_DATA),
    ENDS(SCOPE_DATA),

    CAP(SCOPE_FRONT, VERB_LEFT, "Left h", "←→", "Walk", "walk left along the front", FOR_FRONTS),
    KEY(SCOPE_FRONT, VERB_RIGHT, "Right l", "walk right along the front", FOR_FRONTS),
    KEY(SCOPE_FRONT, VERB_UP, "Up k", "walk up the front", FOR_FRONTS),
    KEY(SCOPE_FRONT, VERB_DOWN, "Down j", "walk down the front", FOR_FRONTS),
    KEY(SCOPE_FRONT, VERB_PREVIOUS, ",", "the very next point with less risk", FOR_PORTFOLIOS),
    KEY(SCOPE_FRONT, VERB_PREVIOUS, ",", "the very next point with a better f1", FOR_OTHER_FRONTS),
    KEY(SCOPE_FRONT, VERB_NEXT, ".", "the very next point with more return", FOR_PORTFOLIOS),
    KEY(SCOPE_FRONT, VERB_NEXT, ".", "the very next point with a worse f1", FOR_OTHER_FRONTS),
    BAR(SCOPE_FRONT, VERB_FIND, "/", "Jump", "jump to an end, the knee or a target", FOR_FRONTS),
    BAR(SCOPE_FRONT, VERB_NEXT_PLOT, "Tab", "Next plot",
        "the next plot, such as that of a test period", FOR_FRONTS),
    BAR(SCOPE_FRONT, VERB_AXES, "a", "Axes", "plot the next pair of objectives", FOR_MORE),
    BAR(SCOPE_FRONT, VERB_FILTER, "F", "Filter", "show only a range of each objective", FOR_MORE),
    BAR(SCOPE_FRONT, VERB_COLOUR, "z", "Colour", "colour by the next objective", FOR_MORE),
    KEY(SCOPE_FRONT, VERB_FIRST, "Home ^", "jump to the least risk", FOR_PORTFOLIOS),
    KEY(SCOPE_FRONT, VERB_FIRST, "Home ^", "jump to the best f1", FOR_OTHER_FRONTS),
    KEY(SCOPE_FRONT, VERB_LAST, "End $", "jump to the most return", FOR_PORTFOLIOS),
    KEY(SCOPE_FRONT, VERB_LAST, "End $", "jump to the best f2", FOR_OTHER_FRONTS),
    KEY(SCOPE_FRONT, VERB_SHARPE, "s", "jump to the best Sharpe ratio", FOR_PORTFOLIOS),
    KEY(SCOPE_FRONT, VERB_KNEE, "b", "jump to the knee, where the front bends most", FOR_FRONTS),
    ZOOMING(SCOPE_FRONT, FOR_FRONTS),
    PANNING(SCOPE_FRONT),
    BAR(SCOPE_FRONT, VERB_OVERLAY, "w", "Overlays", "choose what else is drawn, such as other runs",
        FOR_TWO),
    BAR(SCOPE_FRONT, VERB_COMPOSITION, "c", "Composition",
        "how the holdings change along the front", FOR_RISK_AND_RETURN),
    BAR(SCOPE_FRONT, VERB_UNLIMITED, "u", "Unlimited",
        "the exact frontier with no limit but max-weight", FOR_RISK_AND_RETURN),
    KEY(SCOPE_FRONT, VERB_PAGE_UP, "PgUp Ctrl-B", "scroll the side panel up"),
    KEY(SCOPE_FRONT, VERB_PAGE_DOWN, "PgDn Ctrl-F", "scroll the side panel down"),

    BAR(SCOPE_ANNEAL, VERB_STEP, "n Enter", "Next λ", "anneal one λ, and wait", FOR_FRONTS),
    BAR(SCOPE_ANNEAL, VERB_REPLAY, "n Enter", "Replay a λ",
        "replay a finished run, one λ at a time", FOR_FRONTS),
    BAR(SCOPE_ANNEAL, VERB_STEP_MODE, "s", "Run step by step",
        "start a run that waits before each λ", FOR_FRONTS),
    CAP(SCOPE_ANNEAL, VERB_UP, "Up k Left h", "↑↓", "Look back",
        "the run as it stood one λ earlier", FOR_FRONTS),
    KEY(SCOPE_ANNEAL, VERB_DOWN, "Down j Right l", "the run as it stood one λ later", FOR_FRONTS),
    PAGING(SCOPE_ANNEAL),
    KEY(SCOPE_ANNEAL, VERB_FIRST, "Home ^", "the first λ", FOR_FRONTS),
    BAR(SCOPE_ANNEAL, VERB_LAST, "End $", "Latest", "the run as it stands", FOR_FRONTS),

    KEY(SCOPE_RUNS, VERB_UP, "Up k", "the archive above"),
    KEY(SCOPE_RUNS, VERB_DOWN, "Down j", "the archive below"),
    BAR(SCOPE_RUNS, VERB_STUDY, "S", "20 of each method", "queue 20 runs of each method",
        FOR_FRONTS),
    CAP(SCOPE_RUNS, VERB_MARK_A, "a", "a/b", "Mark", "mark the archive as A, to compare"),
    KEY(SCOPE_RUNS, VERB_MARK_B, "b", "mark the archive as B"),
    BAR(SCOPE_RUNS, VERB_OVERLAY, "w", "Overlay", "show the archive behind the others, or not",
        FOR_TWO),
    BAR(SCOPE_RUNS, VERB_SAVE, "s", "Save", "save the archive as JSON"),
    BAR(SCOPE_RUNS, VERB_RENAME, "n", "Rename", "give the archive a new name"),
    BAR(SCOPE_RUNS, VERB_DELETE, "d Delete", "Delete", "drop the archive; its file, if any, stays"),
    BAR(SCOPE_RUNS, VERB_ACCEPT, "Enter", "Show", "show the archive's front"),
    PAGING(SCOPE_RUNS),
    ENDS(SCOPE_RUNS),

    BAR(SCOPE_COMPARE, VERB_STUDY, "S", "20 runs of each method", "queue 20 runs of each method",
        FOR_FRONTS),
    CAP(SCOPE_COMPARE, VERB_LEFT, "Left h", "Arrows", "Move", "move the cursor left", FOR_FRONTS),
    KEY(SCOPE_COMPARE, VERB_RIGHT, "Right l", "move the cursor right", FOR_FRONTS),
    KEY(SCOPE_COMPARE, VERB_UP, "Up k", "move the cursor up", FOR_FRONTS),
    KEY(SCOPE_COMPARE, VERB_DOWN, "Down j", "move the cursor down", FOR_FRONTS),
    BAR(SCOPE_COMPARE, VERB_AXES, "a", "Axes", "project on the next pair of objectives", FOR_MORE),
    BAR(SCOPE_COMPARE, VERB_FIND, "d /", "Largest", "jump to the largest difference", FOR_FRONTS),
    BAR(SCOPE_COMPARE, VERB_RELATIVE, "b", "Relative", "plot risk relative to the best known",
        FOR_PORTFOLIOS),
    BAR(SCOPE_COMPARE, VERB_RELATIVE, "b", "Relative",
        "plot how far each falls short of the best known", FOR_OTHER_FRONTS),
    BAR(SCOPE_COMPARE, VERB_LAYOUT, "c", "Panels", "two panels, or one in two colours", FOR_FRONTS),
    BAR(SCOPE_COMPARE, VERB_STATISTICS, "Tab", "Stats", "all the indicators and tests", FOR_FRONTS),
    BAR(SCOPE_COMPARE, VERB_PLOT, "Tab", "Plot", "back from those to the plot", FOR_FRONTS),
    ZOOMING(SCOPE_COMPARE, FOR_FRONTS),
    PANNING(SCOPE_COMPARE),
    BAR(SCOPE_COMPARE, VERB_SWAP, "s", "Swap", "swap A and B"),

    BAR(SCOPE_GLOBAL, VERB_HELP, "?", "Help", "this list"),
    BAR(SCOPE_GLOBAL, VERB_OPEN, "o", "Open", "open data, a QUBO or saved runs"),
    BAR(SCOPE_GLOBAL, VERB_SETTINGS, "p", "Settings", "change the limits, the data or the search"),
    BAR(SCOPE_GLOBAL, VERB_RUN, "r", "Run", "start a new run"),
    BAR(SCOPE_GLOBAL, VERB_PAUSE, "Space", "Pause", "pause the search"),
    BAR(SCOPE_GLOBAL, VERB_RESUME, "Space", "Resume", "let the search go on"),
    BAR(SCOPE_GLOBAL, VERB_STOP, "x", "Stop", "stop the search and empty the queue"),
    BAR(SCOPE_GLOBAL, VERB_FILL, "f", "Fill", "complete the front by local search", FOR_FRONTS),
    BAR(SCOPE_GLOBAL, VERB_EXPORT, "e", "Export", "write runs, a figure or a portfolio to a file"),
    BAR(SCOPE_GLOBAL, VERB_METHOD, "m", "Method", "run again with the next method", FOR_FRONTS),
    BAR(SCOPE_GLOBAL, VERB_TOUR, "T", "Tour", "a short guided lesson, which opens the demo"),
    BAR(SCOPE_GLOBAL, VERB_VARIANCE, "v", "Variance", "risk as deviation or as variance",
        FOR_PORTFOLIOS),
    BAR(SCOPE_GLOBAL, VERB_YEARLY, "y", "Yearly", "figures for a year or for one period",
        FOR_PORTFOLIOS),
    BAR(SCOPE_GLOBAL, VERB_THEME, "t", "Theme", "the next theme"),
    BAR(SCOPE_GLOBAL, VERB_GLYPHS, "g", "Glyphs", "plot with braille, blocks or ASCII"),
    KEY(SCOPE_GLOBAL, VERB_RISK_FREE, "%", "set the risk-free rate", FOR_PORTFOLIOS),
    KEY(SCOPE_GLOBAL, VERB_VIEW_DATA, "1", "the Data view"),
    KEY(SCOPE_GLOBAL, VERB_VIEW_FRONT, "2", "the Front view"),
    KEY(SCOPE_GLOBAL, VERB_VIEW_ANNEAL, "3", "the Anneal view"),
    KEY(SCOPE_GLOBAL, VERB_VIEW_RUNS, "4", "the Runs view"),
    KEY(SCOPE_GLOBAL, VERB_VIEW_COMPARE, "5", "the Compare view"),
    KEY(SCOPE_GLOBAL, VERB_PREVIOUS_ARCHIVE, "[", "show the archive before"),
    KEY(SCOPE_GLOBAL, VERB_NEXT_ARCHIVE, "]", "show the next archive"),
    KEY(SCOPE_GLOBAL, VERB_PREVIOUS_RUN, "<", "show the archive's run before"),
    KEY(SCOPE_GLOBAL, VERB_NEXT_RUN, ">", "show the archive's next run"),
    KEY(SCOPE_GLOBAL, VERB_CANCEL, "Esc", "cancel loading, a search by name or a message"),
    BAR(SCOPE_GLOBAL, VERB_QUIT, "q", "Quit", "quit, asking first about unsaved work"),

    KEY(SCOPE_ALWAYS, VERB_INTERRUPT, "Ctrl-C", "close the dialogue, or quit"),
    KEY(SCOPE_ALWAYS, VERB_REDRAW, "Ctrl-L", "draw the screen afresh"),
    KEY(SCOPE_ALWAYS, VERB_SUSPEND, "Ctrl-Z", "suspend; fg brings it back"),

    BAR(SCOPE_TOUR, VERB_NEXT, "Enter", "Go on", "the next page of the tour"),
    BAR(SCOPE_TOUR, VERB_PREVIOUS, "Backspace", "Back", "the page before"),
    BAR(SCOPE_TOUR, VERB_CANCEL, "Esc", "End tour", "leave the tour"),

    CAP(SCOPE_HELP, VERB_UP, "Up k", "↑↓", "Scroll", "scroll up"),
    KEY(SCOPE_HELP, VERB_DOWN, "Down j", "scroll down"),
    KEY(SCOPE_HELP, VERB_PAGE_UP, "PgUp Ctrl-B", "a page up"),
    BAR(SCOPE_HELP, VERB_PAGE_DOWN, "Space PgDn Ctrl-F", "Next page", "a page down"),
    BAR(SCOPE_HELP, VERB_GLYPHS, "g", "Glyphs", "plot with braille, blocks or ASCII"),
    BAR(SCOPE_HELP, VERB_CANCEL, "Esc q ? Enter", "Close", "close the help"),

    CAP(SCOPE_MENU, VERB_UP, "Up k", "↑↓", "Move", "the answer above"),
    KEY(SCOPE_MENU, VERB_DOWN, "Down j Tab", "the answer below"),
    BAR(SCOPE_MENU, VERB_ACCEPT, "Enter Space", "Choose", "choose it; so does its own key"),
    BAR(SCOPE_MENU, VERB_CANCEL, "Esc", "Close", "choose nothing"),

    BAR(SCOPE_PROMPT, VERB_ACCEPT, "Enter", "Accept", "accept the text"),
    BAR(SCOPE_PROMPT, VERB_CANCEL, "Esc", "Cancel", "change nothing"),

    CAP(SCOPE_BROWSER, VERB_UP, "Up Ctrl-P", "↑↓", "Move", "the file above"),
    KEY(SCOPE_BROWSER, VERB_DOWN, "Down Ctrl-N", "the file below"),
    BAR(SCOPE_BROWSER, VERB_ACCEPT, "Enter", "Open", "open the file, or enter the folder"),
    BAR(SCOPE_BROWSER, VERB_NEXT, "Tab", "Complete", "copy the name to the line being typed"),
    BAR(SCOPE_BROWSER, VERB_OPEN, "Ctrl-O", "Folder as data",
        "read a folder with a file for each ticker"),
    PAGING(SCOPE_BROWSER),
    BAR(SCOPE_BROWSER, VERB_CANCEL, "Esc", "Cancel", "open nothing"),

    CAP(SCOPE_FORM, VERB_UP, "Up Shift-Tab", "↑↓", "Field", "the field before"),
    KEY(SCOPE_FORM, VERB_DOWN, "Down Tab", "the next field"),
    CAP(SCOPE_FORM, VERB_RIGHT, "Right Space", "←→", "Change", "the next choice"),
    KEY(SCOPE_FORM, VERB_LEFT, "Left", "the choice before"),
    BAR(SCOPE_FORM, VERB_PAGE_DOWN, "PgDn", "Page", "the next page: portfolio, data or search",
        FOR_PORTFOLIOS),
    KEY(SCOPE_FORM, VERB_PAGE_UP, "PgUp", "the page before"),
    BAR(SCOPE_FORM, VERB_ACCEPT, "Enter", "Run", "keep the settings and run"),
    BAR(SCOPE_FORM, VERB_SAVE, "Ctrl-S", "Keep, no run", "keep the settings without a run"),
    BAR(SCOPE_FORM, VERB_CANCEL, "Esc", "Cancel", "change nothing"),

    CAP(SCOPE_EXPORT, VERB_UP, "Up Shift-Tab", "↑↓", "Format", "the format above"),
    KEY(SCOPE_EXPORT, VERB_DOWN, "Down Tab", "the format below"),
    BAR(SCOPE_EXPORT, VERB_ACCEPT, "Enter", "Write", "write the file"),
    BAR(SCOPE_EXPORT, VERB_CANCEL, "Esc", "Cancel", "write nothing"),
    {0},
};

bool action_has_key(const Action *action, Input input)
{
    KeyName name = input_name(input);
    for (const char *key = action->keys; *key; key += strspn(key, " ")) {
        size_t length = strcspn(key, " ");
        if (length == strlen(name.text) && memcmp(key, name.text, length) == 0)
            return true;
        key += length;
    }
    return false;
}
