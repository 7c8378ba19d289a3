#include "tui/dialogues/settings_form.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "tui/search_actions.h"
#include "tui/widgets/line_editor.h"
#include "tui/widgets/pane.h"

enum { MOST_FIELDS = 48, WIDTH = 74, NAME_WIDTH = 15, COLUMN_GAP = 2, NOTE_ROWS = 2, ROWS = 8 };

typedef enum { FORM_PORTFOLIO, FORM_DATA, FORM_SEARCH, FORM_PAGES } FormPage;

static const char *const PAGE_NAMES[FORM_PAGES] = {"Portfolio", "Data", "Search"};
static const char *const DATA_OPTIONS[] = {"from",   "to",        "test-from",  "period",
                                           "shrink", "benchmark", "attributes", "objectives"};
static const char *const SWITCH_NAMES[] = {"off", "on", NULL};
static const char NO_PRESET[] = "custom";
static const Option PRESET_OPTION = {
    .name = "preset",
    .help = "sets lambdas, top and time together",
    .choices = PRESET_NAMES,
};

typedef struct {
    const Option *option;
    FormPage page;
    Editor editor;
    bool wrong;
    Canvas area; /* where it was last drawn */
} Field;

typedef struct {
    Dialogue dialogue;
    Field fields[MOST_FIELDS]; /* page by page */
    size_t count;
    size_t current;
    Settings settings;   /* these two have every field that can be read */
    ReadOptions reading; /* borrows the text of the fields */
    bool rereads;        /* the data must be read again */
    bool hold_is_auto;
    bool valid;
    Error verdict; /* why it is not valid, or else a warning, or else empty */
    Canvas tabs[FORM_PAGES];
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

static void *values_of(Form *form, const Field *field)
{
    return field->page == FORM_DATA ? (void *)&form->reading : &form->settings;
}

static bool differs(const Option *option, const void *a, const void *b)
{
    char first[OPTION_VALUE_SIZE];
    char second[OPTION_VALUE_SIZE];
    option_format(option, a, first, sizeof first);
    option_format(option, b, second, sizeof second);
    return strcmp(first, second) != 0;
}

static void show_value(Form *form, Field *field)
{
    char value[OPTION_VALUE_SIZE];
    option_format(field->option, values_of(form, field), value, sizeof value);
    editor_offer(&field->editor, value);
}

/* A typed reading option is a pointer to its text, and NULL when there is none. */
static const char **text_of(Form *form, const Field *field)
{
    if (field->page != FORM_DATA || choices_of(field->option))
        return NULL;
    if (strcmp(field->option->name, "objectives") == 0)
        return &form->reading.market_objectives;
    return (const char **)(void *)((char *)&form->reading + field->option->offset);
}

static bool read_field(Form *form, Field *field, Error *error)
{
    if (field->option == &PRESET_OPTION)
        return true;
    const char **text = text_of(form, field);
    if (text)
        *text = NULL;
    if (text == &form->reading.market_objectives)
        memset(form->reading.objectives, 0, sizeof form->reading.objectives);
    return (text && !*field->editor.text) ||
           option_parse(field->option, field->editor.text, values_of(form, field), error);
}

static bool check_problem(const Instance *instance, const Settings *settings, Error *verdict)
{
    Notes notes = {0};
    Problem *problem =
        problem_create(instance, &settings->constraints, settings->excluded, &notes, verdict);
    bool possible = problem != NULL;
    if (possible && notes.count > 0)
        error_format(verdict, ERROR_FAILURE, "%s", notes.items[0].text);
    problem_free(problem);
    notes_clear(&notes);
    return possible;
}

static void check(const App *app, Form *form)
{
    form->valid = true;
    form->rereads = false;
    form->verdict.message[0] = '\0';
    for (size_t i = 0; i < form->count; i++) {
        Field *field = &form->fields[i];
        Error error;
        field->wrong = !read_field(form, field, &error);
        if (field->wrong && (form->valid || i == form->current))
            form->verdict = error;
        form->valid &= !field->wrong;
        form->rereads |= field->page == FORM_DATA &&
                         differs(field->option, &form->reading, &app->loader.opened.reading);
    }
    form->hold_is_auto = form->settings.constraints.hold.most == 0;
    if (form->hold_is_auto)
        form->settings.constraints.hold = app_automatic_hold(app_market(app));
    for (size_t i = 0; i < form->count; i++)
        if (form->fields[i].option == &PRESET_OPTION)
            editor_set(&form->fields[i].editor, preset_of(&form->settings));
    if (form->valid && app_market(app) && !form->rereads)
        form->valid = check_problem(app->queue.instance, &form->settings, &form->verdict);
}

static void apply_preset(Form *form, Preset preset)
{
    Settings before = form->settings;
    settings_apply_preset(&form->settings, preset);
    for (size_t i = 0; i < form->count; i++) {
        Field *field = &form->fields[i];
        if (field->page == FORM_SEARCH && field->option != &PRESET_OPTION &&
            differs(field->option, &before, &form->settings))
            show_value(form, field);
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
        if (field->option == &PRESET_OPTION)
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

static size_t first_on_page(const Form *form, FormPage page)
{
    size_t index = 0;
    while (index < form->count && form->fields[index].page < page)
        index++;
    return index;
}

static void turn_page(Form *form, bool forward)
{
    FormPage page = form->fields[form->current].page;
    size_t index =
        forward ? first_on_page(form, page + 1) : first_on_page(form, page) + form->count - 1;
    move_to(form, first_on_page(form, form->fields[index % form->count].page));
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

static bool request_data(App *app, Form *form, bool run, Error *error)
{
    for (size_t i = 0; i < form->count; i++) {
        const char **text = text_of(form, &form->fields[i]);
        if (text && *text)
            *text = app_keep_text(app, *text);
    }
    if (app->texts.failed)
        return error_no_memory(error);
    return loader_add(&app->loader, app->loader.opened.path, &form->reading,
                      run ? PURPOSE_CHANGE_AND_RUN : PURPOSE_CHANGE, error);
}

static void submit(App *app, Form *form, bool run)
{
    bool rereads = form->rereads;
    if (rereads && !request_data(app, form, run, &form->verdict))
        return;
    app->fills_unasked &= form->settings.fill == app->settings.fill;
    app->holds_unasked &=
        !differs(option_find(SETTINGS_OPTIONS, "hold"), &form->settings, &app->settings);
    app->holds_unasked |= form->hold_is_auto;
    app->settings = form->settings;
    app->automatic = 0;
    app_close_dialogue(app);
    if (!run)
        app_say(app, STYLE_TEXT, "The next run will use these settings.");
    else if (!rereads)
        search_actions_run(app);
}

static void click(Form *form, Input input)
{
    for (size_t i = 0; input.key == INPUT_CLICK && i < form->count; i++) {
        FormPage page = form->fields[i].page;
        if (input_is_over(input, form->fields[i].area) ||
            (i == first_on_page(form, page) && input_is_over(input, form->tabs[page])))
            move_to(form, i);
    }
}

static bool act(App *app, Dialogue *dialogue, Verb verb, Input input)
{
    Form *form = (Form *)dialogue;
    if (verb == VERB_ACCEPT || verb == VERB_SAVE) {
        if (form->valid)
            submit(app, form, verb == VERB_ACCEPT);
    } else if (verb == VERB_UP || verb == VERB_DOWN) {
        move_to(form, (form->current + (verb == VERB_UP ? form->count - 1 : 1)) % form->count);
    } else if (verb == VERB_PAGE_UP || verb == VERB_PAGE_DOWN) {
        turn_page(form, verb == VERB_PAGE_DOWN);
    } else if (input_is_mouse(input)) {
        click(form, input);
    } else {
        edit(form, verb, input);
        check(app, form);
    }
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

static void draw_fields(Form *form, Canvas room)
{
    FormPage page = form->fields[form->current].page;
    int first = (int)first_on_page(form, page);
    int count = (int)first_on_page(form, page + 1) - first;
    int columns = room.width >= 60 && count > ROWS ? 2 : 1;
    int rows = int_max(1, (count + columns - 1) / columns);
    int width = (room.width - COLUMN_GAP * (columns - 1)) / columns;
    int top = int_max(0, ((int)form->current - first) % rows - room.height + 1);
    for (size_t i = 0; i < form->count; i++)
        form->fields[i].area.width = 0;
    for (int i = 0; i < count; i++)
        draw_field(&form->fields[first + i],
                   canvas_part(room, i / rows * (width + COLUMN_GAP), i % rows - top, width, 1),
                   first + i == (int)form->current);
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

static void draw_tabs(Form *form, Canvas row)
{
    const char *names[FORM_PAGES] = {NULL};
    for (size_t i = 0; i < form->count; i++)
        names[form->fields[i].page] = PAGE_NAMES[form->fields[i].page];
    pane_tabs(row, names, FORM_PAGES, form->fields[form->current].page, form->tabs);
}

static void draw(App *app, Dialogue *dialogue, Canvas screen)
{
    Form *form = (Form *)dialogue;
    Settings settings = form->settings;
    if (!settings.seed.chosen)
        settings.seed = (Seed){app->next_seed, true};
    char command[4 * OPTION_VALUE_SIZE];
    char *input = app->queue.instance
                      ? loader_words(&app->loader, app->loader.opened.path, form->reading)
                      : NULL;
    app_command(app, input, &settings, command, sizeof command);
    free(input);
    int width = pane_window_width(screen, WIDTH);
    int command_rows = int_clamp(pane_measure(screen, width, command), 2, 4);
    Canvas room = pane_window(screen, width, ROWS + NOTE_ROWS + command_rows + 4, "Settings");
    draw_tabs(form, canvas_take_top(&room, 1));
    Canvas below = canvas_take_bottom(&room, room.height >= 14 ? command_rows + 1 : 0);
    pane_heading(&below, "The same from a shell");
    canvas_paragraph(below, 0, STYLE_GOOD, command);
    draw_note(form, canvas_take_bottom(&room, NOTE_ROWS + 1));
    canvas_fill(canvas_take_bottom(&room, 1), STYLE_BORDER, U'─');
    draw_fields(form, room);
}

static const DialogueKind FORM_KIND = {SCOPE_FORM, sizeof(Form), draw, act, NULL};

static void add_field(Form *form, FormPage page, const Option *option)
{
    if (form->count == MOST_FIELDS)
        return;
    Field *field = &form->fields[form->count++];
    field->option = option;
    field->page = page;
    if (option != &PRESET_OPTION)
        show_value(form, field);
}

static bool is_one_of(const char *name, const char *const *names)
{
    while (*names && strcmp(name, *names) != 0)
        names++;
    return *names != NULL;
}

static bool bears_on_qubo(const Option *option, const Qubo *qubo)
{
    static const char *const of_constraints[] = {"moves", "penalty", NULL};
    static const char *const of_fronts[] = {"method", "lambdas", "max-points", NULL};
    return (qubo_is_constrained(qubo) || !is_one_of(option->name, of_constraints)) &&
           (qubo->objective_count > 1 || !is_one_of(option->name, of_fronts));
}

/* What bears on portfolios alone has a page of its own. */
static void add_settings(Form *form, FormPage page, const Qubo *qubo)
{
    for (const Option *option = SETTINGS_OPTIONS; option->name; option++) {
        bool of_portfolios = !settings_option_applies(option, PROBLEM_QUBO);
        if (of_portfolios == (page == FORM_PORTFOLIO) &&
            (!qubo || (!of_portfolios && bears_on_qubo(option, qubo))))
            add_field(form, page, option);
    }
}

static Form *open_form(App *app, const ReadOptions *reading)
{
    Form *form = app_open_dialogue(app, &FORM_KIND);
    if (!form)
        return NULL;
    const Qubo *qubo = app->queue.instance ? app->queue.instance->qubo : NULL;
    form->settings = app->settings;
    form->reading = *reading;
    add_settings(form, FORM_PORTFOLIO, qubo);
    if (app_market(app) && loader_can_reread(&app->loader))
        for (size_t i = 0; i < COUNT_OF(DATA_OPTIONS); i++)
            add_field(form, FORM_DATA, option_find(READ_OPTIONS, DATA_OPTIONS[i]));
    add_field(form, FORM_SEARCH, &PRESET_OPTION);
    add_settings(form, FORM_SEARCH, qubo);
    check(app, form);
    return form;
}

void form_open(App *app)
{
    open_form(app, &app->loader.opened.reading);
}

void form_open_refused(App *app, const ReadOptions *reading, const Error *error)
{
    Form *form = open_form(app, reading);
    if (!form)
        return;
    /* The name of the file would leave no room for the cause. */
    const char *path = app->loader.opened.path;
    size_t length = path ? strlen(path) : 0;
    bool named = path && strncmp(error->message, path, length) == 0 &&
                 strncmp(error->message + length, ": ", 2) == 0;
    error_format(&form->verdict, ERROR_FAILURE, "%s", error->message + (named ? length + 2 : 0));
    form->valid = false;
    for (size_t i = 0; i < form->count; i++)
        if (form->fields[i].page == FORM_DATA &&
            differs(form->fields[i].option, reading, &app->loader.opened.reading))
            move_to(form, i);
}
