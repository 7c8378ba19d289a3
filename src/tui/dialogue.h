/* A window over the view that takes all keys until it closes. Each kind is a struct that starts
 * with a Dialogue. */
#ifndef PARETOP_TUI_DIALOGUE_H
#define PARETOP_TUI_DIALOGUE_H

#include "tui/actions.h"

typedef struct App App;
typedef struct Dialogue Dialogue;

typedef struct {
    Scope scope;
    size_t size; /* of the whole struct */
    void (*draw)(App *app, Dialogue *dialogue, Canvas screen);

    /* The verb is VERB_NONE for input that is bound to nothing. VERB_CANCEL never gets here.
     * Returns false to pass a verb on to the shared actions. It may close the dialogue. */
    bool (*act)(App *app, Dialogue *dialogue, Verb verb, Input input);
    void (*release)(Dialogue *dialogue); /* frees what it owns; may be NULL */
} DialogueKind;

struct Dialogue {
    const DialogueKind *kind;
};

#endif
