#include "tui/dialogues/dialogue.h"

#include <stdlib.h>

#include "base/memory.h"
#include "tui/app.h"

void *dialogue_open(App *app, const DialogueKind *kind)
{
    Dialogue *dialogue =
        app->dialogue_count < APP_MAX_DIALOGUES ? memory_array(1, kind->size) : NULL;
    if (!dialogue) {
        app_say(app, STYLE_ERROR, "Out of memory.");
        return NULL;
    }
    dialogue->kind = kind;
    app->dialogues[app->dialogue_count++] = dialogue;
    return dialogue;
}

Dialogue *dialogue_top(const App *app)
{
    return app->dialogue_count > 0 ? app->dialogues[app->dialogue_count - 1] : NULL;
}

bool dialogue_act(App *app, Verb verb, Input input)
{
    Dialogue *dialogue = app->dialogues[app->dialogue_count - 1];
    if (verb != VERB_CANCEL)
        return dialogue->kind->act(app, dialogue, verb, input);
    dialogue_close(app);
    return true;
}

void dialogue_close(App *app)
{
    Dialogue *dialogue = app->dialogues[--app->dialogue_count];
    if (dialogue->kind->release)
        dialogue->kind->release(dialogue);
    free(dialogue);
}
