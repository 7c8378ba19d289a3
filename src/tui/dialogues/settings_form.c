#include "tui/dialogues/settings_form.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "tui/search_actions.h"
#include "tui/widgets/line_editor.h"
#include "tui/widgets/pane.h"

enum { MOST_FIELDS = 32, WIDTH = 74, NAME_WIDTH = 13, COLUMN_GAP = 2, NOTE_ROWS = 2 };

static const char *const SWITCH_NAMES[] = {"off", "on", NULL};
static const char NO_PRESET[] = "custom";
static const Option PRESET_OPTION = {
    .name = "preset",
    .help = "sets lambdas, top and time together",
    .choices = PRESET_NAMES,
};

typedef struct {
    const Option *option;
    Editor editor;
    bool wrong;
    Canvas area; /* where it was last drawn */
} Field;

/* The first field is the preset. */
typedef struct {
    Dialogue dialogue;
    Field fields[MOST_FIELDS];
    size_t count;
    size_t current;
    Settings settings; /* with every field that can be read */
    bool valid;
    Error verdict; /* why it is not valid, or else a warning, or else empty */
} Form;

static const char *const *choices_of(const Option *option)
{
    return option->type == &OPTION_SWITCH ? SWITCH_NAMES : option->choices;
}

static const char *preset_of(const Settings *settings)
{
    for (int preset = 0; PRESET_NAMES[preset]; preset++) {
        Settings model = *settings;
        settings_apply_preset(&model, (Preset)preset);
        if (model.lambdas == settings->lambdas && model.top == settings->top &&
            model.steps == settings->steps && model.time.seconds == settings->time.seconds &&
            model.time.per_bit == settings->time.per_bit)
            return PRESET_NAMES[preset];
    }
    return NO_PRESET;
}

static void show_value(Field *field, const Settings *settings)
{
    char value[OPTION_VALUE_SIZE];
    option_format(field->option, settings, value, sizeof value);
    editor_offer(&field->editor, value);
}

static bool check_constraints(const Market *market, const Settings *settings, Error *verdict)
{
    bool *excluded = memory_array(market->count, sizeof(bool));
    bool known = excluded ? market_mark(market, settings->excluded, excluded, verdict)
                          : error_no_memory(verdict);
    size_t assets = market->count;
    for (size_t i = 0; known && i < market->count; i++)
        assets -= excluded[i];
    free(excluded);
    Limits limits;
    Notes notes = {0};
    bool possible =
        known && constraints_resolve(&settings->constraints, assets, &limits, &notes, verdict);
    if (possible && notes.count > 0)
        error_format(verdict, ERROR_FAILURE, "%s", notes.items[0].text);
    notes_clear(&notes);
    return possible;
}

static void check(const App *app, Form *form)
{
    form->valid = true;
    form->verdict.message[0] = '\0';
    for (size_t i = 1; i < form->count; i++) {
        Field *field = &form->fields[i];
        Error error;
        field->wrong = !option_parse(field->option, field->editor.text, &form->settings, &error);
        if (field->wrong && (form->valid || i == form->current))
            form->verdict = error;
        form->valid &= !field->wrong;
    }
    editor_set(&form->fields[0].editor, preset_of(&form->settings));
    if (form->valid && app_market(app))
        form->valid = check_constraints(app_market(app), &form->settings, &form->verdict);
}

static void apply_preset(Form *form, Preset preset)
{
    Settings before = form->settings;
    settings_apply_preset(&form->settings, preset);
    for (size_t i = 1; i < form->count; i++) {
        Field *field = &form->fields[i];
        char old[OPTION_VALUE_SIZE];
        char new[OPTION_VALUE_SIZE];
        option_format(field->option, &before, old, sizeof old);
        option_format(field->option, &form->settings, new, sizeof new);
        if (strcmp(old, new) != 0)
            show_value(field, &form->settings);
    }
}

/* By a step either way, or to the next choice that starts with a letter. */
static void change_choice(Form *form, int step, uint32_t letter)
{
    Field *field = &form->fields[form->current];
    const char *const *choices = choices_of(field->option);
    int count = 0;
    int index = step < 0 ? 0 : -1;
    for (; choices[count]; count++)
        if (strcmp(choices[count], field->editor.text) == 0)
            index = count;
    for (int tries = 0; tries < count; tries++) {
        index = (index + step + count) % count;
        if (letter && letter != (uint32_t)choices[index][0])
            continue;
        editor_set(&field->editor, choices[index]);
        if (form->current == 0)
            apply_preset(form, (Preset)index);
        return;
    }
}

static void move_to(Form *form, size_t index)
{
    Editor *editor = &form->fields[index].editor;
    form->current = index;
    editor->offered = true;
    editor->caret = strlen(editor->text);
}

static void edit(Form *form, Verb verb, Input input)
{
    Field *field = &form->fields[form->current];
    if (!choices_of(field->option))
        editor_type(&field->editor, input);
    else if (verb == VERB_LEFT || verb == VERB_RIGHT)
        change_choice(form, verb == VERB_LEFT ? -1 : 1, 0);
    else if (input_is_text(input))
        change_choice(form, 1, input.key);
}

static bool act(App *app, Dialogue *dialogue, Verb verb, Input input)
{
    Form *form = (Form *)dialogue;
    if ((verb == VERB_ACCEPT || verb == VERB_SAVE) && form->valid) {
        app->settings = form->settings;
        app->automatic = 0;
        app_close_dialogue(app);
        if (verb == VERB_ACCEPT)
            search_actions_run(app);
        else
            app_say(app, STYLE_TEXT, "The next run will use these settings.");
        return true;
    }
    if (verb == VERB_UP || verb == VERB_DOWN)
        move_to(form, (form->current + (verb == VERB_UP ? form->count - 1 : 1)) % form->count);
    else if (!input_is_mouse(input))
        edit(form, verb, input);
    for (size_t i = 0; input.key == INPUT_CLICK && i < form->count; i++)
        if (input_is_over(input, form->fields[i].area))
            move_to(form, i);
    check(app, form);
    return true;
}

static void draw_field(Field *field, Canvas row, bool current)
{
    field->area = row;
    canvas_put(row, 0, 0, field->wrong ? STYLE_ERROR : STYLE_KEY,
               field->wrong ? '!'
               : current    ? U'›'
                            : ' ');
    canvas_text(row, 2, 0,
                field->wrong ? STYLE_ERROR
                : current    ? STYLE_KEY
                             : STYLE_MUTED,
                field->option->name);
    canvas_take_left(&row, NAME_WIDTH + 2);
    const char *text = field->editor.text;
    if (!current) {
        canvas_text(row, 0, 0, *text ? STYLE_TEXT : STYLE_BORDER, *text ? text : "none");
    } else if (choices_of(field->option)) {
        int end = canvas_format(row, 0, 0, STYLE_TEXT, "‹ %s ›", text);
        canvas_set_backdrop(canvas_take_left(&row, end), STYLE_SELECTED);
    } else {
        editor_draw(&field->editor, row);
    }
}

static void draw_fields(Form *form, Canvas room, int columns, int rows)
{
    int width = (room.width - COLUMN_GAP * (columns - 1)) / columns;
    int top = int_max(0, (int)form->current % rows - room.height + 1);
    for (int i = 0; i < (int)form->count; i++)
        draw_field(&form->fields[i],
                   canvas_part(room, i / rows * (width + COLUMN_GAP), i % rows - top, width, 1),
                   (size_t)i == form->current);
}

static void draw_note(const Form *form, Canvas note)
{
    const Option *option = form->fields[form->current].option;
    canvas_text(canvas_take_top(&note, 1), 0, 0, STYLE_TEXT, option->help);
    if (*form->verdict.message) {
        canvas_paragraph(note, 0, form->valid ? STYLE_WARNING : STYLE_ERROR, form->verdict.message);
        return;
    }
    int x = 0;
    for (const char *const *choice = option->choices; choice && *choice; choice++)
        x = canvas_format(note, x, 0, STYLE_MUTED, "%s%s", x ? ", " : "", *choice);
}

static void draw(App *app, Dialogue *dialogue, Canvas screen)
{
    Form *form = (Form *)dialogue;
    Settings settings = form->settings;
    if (!settings.seed.chosen)
        settings.seed = (Seed){app->next_seed, true};
    char command[4 * OPTION_VALUE_SIZE];
    app_command(app, app->queue.input, &settings, command, sizeof command);

    int width = pane_window_width(screen, WIDTH);
    int columns = width >= 60 ? 2 : 1;
    int rows = ((int)form->count + columns - 1) / columns;
    int command_rows = int_clamp(pane_measure(screen, width, command), 2, 4);
    Canvas room = pane_window(screen, width, rows + NOTE_ROWS + command_rows + 3, "Settings");
    Canvas below = canvas_take_bottom(&room, room.height >= 14 ? command_rows + 1 : 0);
    pane_heading(&below, "The same from a shell");
    canvas_paragraph(below, 0, STYLE_GOOD, command);
    draw_note(form, canvas_take_bottom(&room, NOTE_ROWS + 1));
    canvas_fill(canvas_take_bottom(&room, 1), STYLE_BORDER, U'─');
    draw_fields(form, room, columns, rows);
}

static const DialogueKind FORM_KIND = {SCOPE_FORM, sizeof(Form), draw, act, NULL};

void form_open(App *app)
{
    Form *form = app_open_dialogue(app, &FORM_KIND);
    if (!form)
        return;
    const Instance *instance = app->queue.instance;
    ProblemKind kind = instance && instance->qubo ? PROBLEM_QUBO : PROBLEM_PORTFOLIO;
    form->settings = app->settings;
    form->fields[form->count++].option = &PRESET_OPTION;
    for (const Option *option = SETTINGS_OPTIONS; option->name && form->count < MOST_FIELDS;
         option++) {
        if (settings_option_applies(option, kind)) {
            form->fields[form->count].option = option;
            show_value(&form->fields[form->count++], &form->settings);
        }
    }
    check(app, form);
}
