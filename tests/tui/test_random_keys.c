/* Seeded streams of keys, clicks and resizes while searches run: without a terminal, where there
 * can be many and the cells can be checked, and through the real program. */
#include <locale.h>
#include <signal.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/random.h"
#include "base/text.h"
#include "support/pty.h"
#include "tui/event_dispatch.h"
#include "tui/open_file.h"
#include "tui/screen_layout.h"

enum { STREAMS = 6, KEYS = 600, REAL_KEYS = 500 };

static const char *const FILES[] = {"market.csv",   "a.json",
                                    "b.json",       "bits.dat",
                                    "frontier.txt", "../../../data/examples/three-objectives.dat"};

static Path file_of(size_t index)
{
    char name[96];
    text_format(name, sizeof name, "tests/tui/files/%s", FILES[index]);
    return support_source(name);
}

static Input random_input(Random *random, const Grid *grid)
{
    static const char common[] = "12345123452\r\r\033\033\t hjkl+-nfmrx?/poeaF\t\177\033";
    Input input = {.x = (int)random_below(random, (size_t)grid->width),
                   .y = (int)random_below(random, (size_t)grid->height)};
    size_t kind = random_below(random, 10);
    if (kind < 4)
        input.key = (uint32_t)common[random_below(random, sizeof common - 1)];
    else if (kind < 8)
        input.key = (uint32_t)(' ' + random_below(random, 95));
    else
        input.key = (uint32_t)(INPUT_UP + random_below(random, INPUT_UNKNOWN - INPUT_UP + 1));
    return input;
}

/* Keeps the stream to the test's own files: the browser opens nothing, and an export gets no path.
 */
static Input made_safe(const App *app, Input input)
{
    const Dialogue *dialogue = app_dialogue(app);
    Scope scope = dialogue ? dialogue->kind->scope : SCOPE_GLOBAL;
    bool path = input.key == '/' || input.key == '~';
    bool opens = input.key == INPUT_ENTER || input.key == INPUT_TAB || input.key == INPUT_CLICK;
    if (((scope == SCOPE_EXPORT || scope == SCOPE_PROMPT) && path) ||
        (scope == SCOPE_BROWSER && (path || opens)))
        input.key = INPUT_ESCAPE;
    return input;
}

/* Random text in the form must never reach a shell. A search starts only with the next update, and
 * refuses a command that is marked like this. */
static void disarm_commands(const ArchiveList *archives)
{
    for (size_t i = 0; i < archives->count; i++) {
        SolverCommand *command = &archives->entries[i]->archive->settings.command;
        command->from_saved_run = *command->text != '\0';
    }
}

static void check_cells(const Grid *grid)
{
    for (int y = 0; y < grid->height; y++) {
        size_t owed = 0; /* columns that the last character still covers */
        for (int x = 0; x < grid->width; x++) {
            const Cell *cell = grid_cell(grid, x, y);
            require((cell->character == 0) == (owed > 0) && cell->style < STYLE_COUNT);
            require(cell->character == 0 || cell->character >= ' ');
            require(cell->character < 0x7f || !grid->ascii_text);
            owed = (owed > 0 ? owed : text_character_width(cell->character)) - 1;
        }
        require(owed == 0);
    }
}

/* Returns the scopes that were seen, as bits. */
static unsigned play_stream(App *app, Random *random)
{
    int width = 80;
    int height = 24;
    unsigned seen = 0;
    for (int i = 0; i < KEYS; i++) {
        if (random_below(random, 20) == 0) {
            width = 1 + (int)random_below(random, 170);
            height = 1 + (int)random_below(random, 50);
        }
        if (random_below(random, 100) == 0)
            open_file(app, file_of(random_below(random, COUNT_OF(FILES))).text);
        dispatch_updates(app);
        require(grid_reset(&app->grid, width, height));
        screen_draw(app);
        check_cells(&app->grid);
        seen |= 1U << (app_dialogue(app) ? app_dialogue(app)->kind->scope : app->view);
        dispatch_input(app, made_safe(app, random_input(random, &app->grid)));
        disarm_commands(&app->archives);
        app->request = REQUEST_NONE;
    }
    return seen;
}

/* Each stream starts on another kind of problem. */
static void open_first(App *app, uint64_t stream)
{
    Error error;
    ReadOptions reading = {
        .attributes = app_keep_text(app, support_source("data/synthetic-demo-attributes.csv").text),
        .test_from = "2y",
        .market_objectives = stream == 2 ? "risk,return,max:esg,turnover" : NULL,
    };
    if (stream <= 2)
        require(loader_add(&app->loader, support_source(LOAD_DEMO).text, &reading, PURPOSE_BROWSE,
                           &error));
    else if (stream == 3)
        open_file(app, support_write("square.txt", "4 4\n1 2 1\n2 3 1\n3 4 1\n1 4 1\n").text);
    else
        open_file(app, file_of(stream == 4 ? COUNT_OF(FILES) - 1 : 0).text);
    for (int tries = 0; tries < 5000 && !app_front(app); tries++) {
        nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
        dispatch_updates(app);
    }
}

static void test_every_frame_is_sound(void **state)
{
    (void)state;
    Path home = support_scratch("");
    require(chdir(home.text) == 0 && setenv("HOME", home.text, 1) == 0);
    require(unsetenv("XDG_STATE_HOME") == 0 && unsetenv("XDG_CONFIG_HOME") == 0);
    Settings settings = settings_default();
    settings.time.seconds = 0.05;
    settings.threads = 2;
    settings.constraints.hold = (Range){2, 4};
    Path theme = support_source("themes/dark.ini");
    ExplorerStart start = {&(ExplorerOptions){.theme = theme.text}, &settings, &settings,
                           .files = NULL};
    unsigned seen = 0;
    for (uint64_t seed = 1; seed <= STREAMS; seed++) {
        Error error;
        App *app = app_create(&start, -1, &error);
        require(app);
        app->depth = seed % 2 ? DEPTH_256 : DEPTH_MONO;
        open_first(app, seed);
        seen |= play_stream(app, &(Random){seed});
        app_free(app);
    }
    for (int scope = 0; scope <= SCOPE_EXPORT; scope++)
        assert_true(seen >> scope & 1 || (scope >= SCOPE_GLOBAL && scope <= SCOPE_TOUR));
}

static void test_the_real_program_survives(void **state)
{
    /* With no o, e, s, q or Enter, nothing here opens or writes a file, or quits. */
    static const char letters[] = "12345hjkl+-0HLnmrf xcuvygtbdaw?/[>\t\014\033\033\033";
    static const char *const sequences[] = {"\033OA", "\033[6~", "\033[<0;30;9M", "\033[<64;20;9M",
                                            "é"};
    (void)state;
    Random random = {7};
    Pty pty;
    pty_start(&pty, "paretop --time 5 --threads 2");
    pty_await(&pty, "Knee");
    for (int i = 0; i < REAL_KEYS; i++) {
        if (random_below(&random, 10) == 0)
            pty_resize(&pty, 1 + (int)random_below(&random, 170),
                       1 + (int)random_below(&random, 50));
        size_t key = random_below(&random, COUNT_OF(sequences) + strlen(letters));
        pty_send(&pty, key < strlen(letters) ? (char[]){letters[key], '\0'}
                                             : sequences[key - strlen(letters)]);
        while (pty_read(&pty, 0.002))
            continue;
        require(!pty.ended);
    }
    kill(pty.pid, SIGTERM);
    assert_int_equal(pty_finish(&pty), 128 + SIGTERM);
    assert_null(strstr(pty.text, "Sanitizer"));
}

int main(void)
{
    setlocale(LC_CTYPE, "C.UTF-8");
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_every_frame_is_sound),
        cmocka_unit_test(test_the_real_program_survives),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
