#include "base/portable.h"

#include <fcntl.h>
#include <stdint.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"

#ifdef FORCE_FALLBACKS
enum { FIRST_ICONV_NAME = 1 };
#else
enum { FIRST_ICONV_NAME = 0 };
#endif

bool portable_pipe(int ends[2], bool nonblocking)
{
#ifdef HAVE_PIPE2
    return pipe2(ends, O_CLOEXEC | (nonblocking ? O_NONBLOCK : 0)) == 0;
#else
    if (pipe(ends) != 0)
        return false;
    for (size_t i = 0; i < 2; i++) {
        fcntl(ends[i], F_SETFD, FD_CLOEXEC);
        fcntl(ends[i], F_SETFL, nonblocking ? O_NONBLOCK : 0);
    }
    return true;
#endif
}

int portable_compare_names(const char *a, const char *b)
{
#ifdef HAVE_STRVERSCMP
    return strverscmp(a, b);
#else
    for (;; a++, b++) {
        size_t digits_a = strspn(a, "0123456789");
        size_t digits_b = strspn(b, "0123456789");
        if (digits_a > 0 && digits_b > 0 && digits_a != digits_b)
            return digits_a < digits_b ? -1 : 1;
        if (*a != *b || *a == '\0')
            return (unsigned char)*a - (unsigned char)*b;
    }
#endif
}

iconv_t portable_open_decoder(const char *charset)
{
    /* glibc's name, then others. musl knows Microsoft's Japanese and Korean by the plain names. */
    static const char *const names[][3] = {
        {"cp932", "windows-31j", "shift_jis"},
        {"cp949", "uhc", "euc-kr"},
        {"macintosh", "macroman", "mac"},
        {"cp850", "ibm850", "850"},
        {"big5", "big-5", "cp950"},
        {"iso-8859-15", "iso8859-15", "latin-9"},
        {"iso-8859-1", "iso8859-1", "latin1"},
    };
    for (size_t row = 0; row < COUNT_OF(names); row++) {
        for (size_t i = FIRST_ICONV_NAME; i < COUNT_OF(*names) && strcmp(charset, *names[row]) == 0;
             i++) {
            iconv_t decoder = iconv_open("utf-8", names[row][i]);
            if ((intptr_t)decoder != -1)
                return decoder;
        }
    }
    return iconv_open("utf-8", charset);
}
