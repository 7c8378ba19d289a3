/* Plays the scenes in tests/tui/screens, in UTF-8 and in ASCII.
 *
 * A scene is a line "$ COMMAND" or "> KEYS", and then the 24 lines that the screen must come to
 * show. A line that is only "*" matches any. With PARETOP_REDRAW=1 set, the test instead rewrites
 * the pictures from what it sees; read the difference before you commit it. */
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "base/text.h"
#include "support/tmux.h"

enum { ROWS = 24 };

static const char *next_line(const char *text)
{
    text += strcspn(text, "\n");
    return text + (*text == '\n');
}

static bool is_wild(const char *line)
{
    return strncmp(line, "*\n", 2) == 0;
}

static bool matches(const char *screen, const void *context)
{
    const char *picture = context;
    for (int row = 0; row < ROWS; row++, screen = next_line(screen), picture = next_line(picture))
        if (!is_wild(picture) && strncmp(screen, picture, strcspn(picture, "\n") + 1) != 0)
            return false;
    return true;
}

static bool is_cue(const char *line)
{
    return *line == '\0' || strncmp(line, "$ ", 2) == 0 || strncmp(line, "> ", 2) == 0;
}

static void redraw(FILE *file, const char *cue, const char *picture)
{
    nanosleep(&(struct timespec){.tv_nsec = 700000000}, NULL);
    Screen screen = tmux_screen();
    fprintf(file, "%.*s", (int)(picture - cue), cue);
    for (const char *line = screen.text; *line; line = next_line(line)) {
        const char *kept = is_wild(picture) ? picture : line;
        fprintf(file, "%.*s", (int)(next_line(kept) - kept), kept);
        picture = is_cue(picture) ? picture : next_line(picture);
    }
}

static void follow(const char *cue, const char *locale)
{
    char words[512];
    int length = (int)strcspn(cue, "\n");
    print_message("%.*s\n", length, cue);
    if (*cue == '>') {
        tmux_do("send-keys %.*s", length - 2, cue + 2);
        return;
    }
    text_format(words, sizeof words,
                "rm -rf stage; mkdir stage; cd stage; cp -R \"$PARETOP_SOURCE/tests/tui/files\" .\n"
                "chmod -R u+w .; export HOME=\"$PWD\" LC_ALL=%s\n%.*s",
                locale, length - 2, cue + 2);
    tmux_start(words);
}

static void play(const char *name, const char *kind, const char *locale)
{
    support_need("command -v tmux");
    char relative[128];
    text_format(relative, sizeof relative, "tests/tui/screens/%s.%s.txt", name, kind);
    Path path = support_source(relative);
    char *scenes = support_read(path.text);
    FILE *file = getenv("PARETOP_REDRAW") ? fopen(path.text, "w") : NULL;
    require(*scenes == '$');
    for (const char *cue = scenes; *cue;) {
        const char *picture = next_line(cue);
        follow(cue, locale);
        if (file)
            redraw(file, cue, picture);
        else
            tmux_await(matches, picture);
        for (cue = picture; !is_cue(cue);)
            cue = next_line(cue);
    }
    if (file)
        fclose(file);
    free(scenes);
}

static void test_scenes(void **state)
{
    play(*state, "utf8", "C.UTF-8");
    play(*state, "ascii", "C");
}

#define SCENES(name)                             \
    {                                            \
        name, test_scenes, NULL, tmux_stop, name \
    }

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCENES("data"), SCENES("front"),   SCENES("anneal"),    SCENES("runs"),
        SCENES("qubo"), SCENES("compare"), SCENES("dialogues"),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
