/* What glibc has and macOS, the BSDs or musl may lack. Each falls back on plain POSIX where
 * configure does not find it, and everywhere with `configure --enable-fallbacks`. */
#ifndef PARETOP_BASE_PORTABLE_H
#define PARETOP_BASE_PORTABLE_H

#include <iconv.h>
#include <stdbool.h>

/* As pipe2 with O_CLOEXEC, and with O_NONBLOCK if asked. False leaves the cause in errno. */
bool portable_pipe(int ends[2], bool nonblocking);

/* As strverscmp: "A2" comes before "A10". The order of numbers with leading zeroes may differ. */
int portable_compare_names(const char *a, const char *b);

/* As iconv_open to UTF-8, trying each of the names that C libraries have for the encoding. */
iconv_t portable_open_decoder(const char *charset);

#endif
