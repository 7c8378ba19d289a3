#include "cli/console.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/text.h"

enum { LINE_SIZE = 2 * ERROR_MESSAGE_SIZE, BAR_WIDTH = 24 };

/* A dumb terminal cannot erase a line. */
static bool shows_progress(void)
{
    const char *term = getenv("TERM");
    return isatty(STDERR_FILENO) && term && strcmp(term, "dumb") != 0;
}

void console_say(const char *format, ...)
{
    char line[LINE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    char clean[LINE_SIZE];
    text_clean(clean, sizeof clean, line, !text_locale_is_utf8());
    console_clear_progress();
    fprintf(stderr, "paretop: %s\n", clean);
}

void console_warn(const Notes *notes)
{
    for (size_t i = 0; i < notes->count; i++)
        if (notes->items[i].level == NOTE_WARNING)
            console_say("%s", notes->items[i].text);
    if (notes->lost > 0)
        console_say("%zu more notes were lost for lack of memory", notes->lost);
}

void console_progress(double fraction, const char *label)
{
    if (!shows_progress())
        return;
    char line[LINE_SIZE] = "[";
    for (int cell = 0; cell < BAR_WIDTH; cell++)
        line[cell + 1] = cell + 0.5 < fraction * BAR_WIDTH ? '#' : '-';
    text_append(line, sizeof line, "] %3.0f%%  %s", 100 * fraction, label);

    /* A line that wrapped could not be drawn over. */
    struct winsize window = {0};
    ioctl(STDERR_FILENO, TIOCGWINSZ, &window);
    char clean[LINE_SIZE];
    text_clean(clean, window.ws_col > 0 && window.ws_col < LINE_SIZE ? window.ws_col : 80, line,
               !text_locale_is_utf8());
    fprintf(stderr, "\r%s\033[K", clean);
}

void console_clear_progress(void)
{
    if (shows_progress())
        fputs("\r\033[K", stderr);
}
