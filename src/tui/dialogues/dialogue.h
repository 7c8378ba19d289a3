/* A window over the view that takes all keys until it closes. Each kind is a struct that starts
 * with a Dialogue. */
#ifndef PARETOP_TUI_DIALOGUES_DIALOGUE_H
#define PARETOP_TUI_DIALOGUES_DIALOGUE_H

#include "tui/views/view.h"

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

/* Returns the zeroed struct, which the app owns; or NULL, with a message. */
void *dialogue_open(App *app, const DialogueKind *kind);

/* These three are about the topmost one. */
Dialogue *dialogue_top(const App *app);
bool dialogue_act(App *app, Verb verb, Input input);
void dialogue_close(App *app);

#endif
