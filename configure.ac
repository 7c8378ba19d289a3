AC_INIT([paretop], [1.0.0])
AC_CONFIG_SRCDIR([src/base/error.h])
AC_CONFIG_AUX_DIR([build-aux])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
AC_PROG_RANLIB
AC_SYS_LARGEFILE
m4_ifndef([PKG_PROG_PKG_CONFIG],
          [m4_fatal([pkg-config is missing: install the Debian package pkg-config])])
PKG_PROG_PKG_CONFIG

AC_DEFUN([PARETOP_MISSING], [AC_MSG_ERROR([$1 is missing: install the Debian package $2])])

AS_IF([test -z "$PKG_CONFIG"], [PARETOP_MISSING([pkg-config], [pkg-config])])
AC_SEARCH_LIBS([sqrt], [m], [], [PARETOP_MISSING([libm], [libc6-dev])])
AC_SEARCH_LIBS([pthread_create], [pthread], [], [PARETOP_MISSING([pthreads], [libc6-dev])])
AC_SEARCH_LIBS([iconv_open], [iconv], [], [PARETOP_MISSING([iconv], [libc6-dev])])
AC_CHECK_HEADER([csv.h], [], [PARETOP_MISSING([libcsv], [libcsv-dev])])
AC_SEARCH_LIBS([csv_parse], [csv], [], [PARETOP_MISSING([libcsv], [libcsv-dev])])
# macOS and some BSDs have the wide functions in plain ncurses, and no file for pkg-config.
PKG_CHECK_MODULES([CURSES], [ncursesw], [],
                  [AC_SEARCH_LIBS([add_wch], [ncursesw ncurses],
                                  [AC_DEFINE([NCURSES_WIDECHAR], [1])],
                                  [PARETOP_MISSING([ncursesw], [libncurses-dev])])])
PKG_CHECK_MODULES([JANSSON], [jansson >= 2.11], [], [PARETOP_MISSING([Jansson], [libjansson-dev])])
PKG_CHECK_MODULES([YAJL], [yajl >= 2], [], [PARETOP_MISSING([YAJL], [libyajl-dev])])
PKG_CHECK_MODULES([ARCHIVE], [libarchive], [], [PARETOP_MISSING([libarchive], [libarchive-dev])])
PKG_CHECK_MODULES([EXPAT], [expat], [], [PARETOP_MISSING([Expat], [libexpat1-dev])])
PKG_CHECK_MODULES([INIH], [inih], [], [PARETOP_MISSING([inih], [libinih-dev])])

AC_ARG_ENABLE([fallbacks],
              [AS_HELP_STRING([--enable-fallbacks], [test the code for systems without glibc])])
AS_IF([test "$enable_fallbacks" = yes], [AC_DEFINE([FORCE_FALLBACKS], [1])],
      [AC_CHECK_FUNCS([pipe2 sched_getaffinity strverscmp])])

AC_ARG_ENABLE([tests], [AS_HELP_STRING([--disable-tests], [build without cmocka])])
AS_IF([test "$enable_tests" != no],
      [PKG_CHECK_MODULES([CMOCKA], [cmocka], [],
                         [PARETOP_MISSING([cmocka], [libcmocka-dev, or pass --disable-tests])])])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat warnings in src/ as errors])])
AS_IF([test "$enable_werror" = yes], [AC_SUBST([WERROR], [-Werror])])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
