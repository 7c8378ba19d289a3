/* A question that is answered with a line of text. */
#ifndef PARETOP_TUI_DIALOGUES_PROMPT_H
#define PARETOP_TUI_DIALOGUES_PROMPT_H

#include "tui/app_state.h"

typedef struct {
    const char *title; /* these two must outlive the prompt */
    const char *question;
    const char *text; /* copied, and offered as the answer */

    /* False keeps the prompt open, showing the error. It must open no dialogue. */
    bool (*accept)(App *app, const char *text, Error *error);
} Prompt;

void prompt_open(App *app, const Prompt *prompt);

#endif
