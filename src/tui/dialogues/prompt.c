#include "tui/dialogues/prompt.h"

#include "tui/widgets/line_editor.h"
#include "tui/widgets/pane.h"

enum { WIDTH = 54 };

typedef struct {
    Dialogue dialogue;
    Prompt prompt;
    Editor editor;
    Error error;
} OpenPrompt;

static void draw(App *app, Dialogue *dialogue, Canvas screen)
{
    const OpenPrompt *open = (OpenPrompt *)dialogue;
    (void)app;
    int width = pane_window_width(screen, WIDTH);
    int rows = pane_measure(screen, width, open->prompt.question) + 1 +
               pane_measure(screen, width, open->error.message);
    Canvas room = pane_window(screen, width, rows, open->prompt.title);
    pane_paragraph(&room, STYLE_TEXT, open->prompt.question);
    editor_draw(&open->editor, canvas_take_top(&room, 1));
    pane_paragraph(&room, STYLE_ERROR, open->error.message);
}

static bool act(App *app, Dialogue *dialogue, Verb verb, Input input)
{
    OpenPrompt *open = (OpenPrompt *)dialogue;
    open->error.message[0] = '\0';
    if (verb != VERB_ACCEPT)
        editor_type(&open->editor, input);
    else if (open->prompt.accept(app, open->editor.text, &open->error))
        app_close_dialogue(app);
    return true;
}

static const DialogueKind PROMPT_KIND = {SCOPE_PROMPT, sizeof(OpenPrompt), draw, act, NULL};

void prompt_open(App *app, const Prompt *prompt)
{
    OpenPrompt *open = app_open_dialogue(app, &PROMPT_KIND);
    if (!open)
        return;
    open->prompt = *prompt;
    open->prompt.text = NULL;
    editor_offer(&open->editor, prompt->text);
}
