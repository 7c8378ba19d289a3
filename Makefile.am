AM_CPPFLAGS = -I$(srcdir)/src -I$(srcdir)/tests -D_GNU_SOURCE \
	-DPARETOP_DATA_DIR='"$(pkgdatadir)"' \
	$(CURSES_CFLAGS) $(JANSSON_CFLAGS) $(INIH_CFLAGS) $(CMOCKA_CFLAGS)

# Fused multiply-add rounds differently, and results must not depend on the instruction set.
AM_CFLAGS = -std=c11 -pthread -ffp-contract=off -Wall -Wextra
STRICT_CFLAGS = $(AM_CFLAGS) $(WERROR) -Wpedantic -Wshadow -Wconversion -Wformat=2 -Wundef -Wvla \
	-Wstrict-prototypes -Wmissing-prototypes -Wcast-qual -Wwrite-strings
ARFLAGS = cr
PROGRAM_LIBS = libparetop.a $(CURSES_LIBS) $(JANSSON_LIBS) $(INIH_LIBS)

noinst_LIBRARIES = libparetop.a
libparetop_a_CFLAGS = $(STRICT_CFLAGS)
libparetop_a_SOURCES =

check_LIBRARIES = libsupport.a
libsupport_a_SOURCES =
LDADD = libsupport.a $(PROGRAM_LIBS) $(CMOCKA_LIBS)
check_PROGRAMS =
dist_check_SCRIPTS =
TESTS = $(check_PROGRAMS) $(dist_check_SCRIPTS)
AM_TESTS_ENVIRONMENT = export PARETOP_PROGRAM='$(abs_builddir)/paretop' \
	PARETOP_SOURCE='$(abs_srcdir)';

# The tests that start threads; CI runs them again under ThreadSanitizer.
THREADED_TESTS =

# Programs that `make bench` builds and runs, in this order.
BENCHMARKS =
EXTRA_PROGRAMS = $(BENCHMARKS)

nobase_dist_pkgdata_DATA =
EXTRA_DIST = README.md LICENSE bootstrap docs
CLEANFILES = $(EXTRA_PROGRAMS)

include build-aux/core.am
include build-aux/input.am
include build-aux/results.am
include build-aux/plot.am
include build-aux/explorer.am

check-threads:
	$(MAKE) $(AM_MAKEFLAGS) check check_PROGRAMS='$(THREADED_TESTS)' dist_check_SCRIPTS=

bench: all libsupport.a $(BENCHMARKS)
	@$(AM_TESTS_ENVIRONMENT) for program in $(BENCHMARKS); do ./$$program || exit; echo; done

.PHONY: bench check-threads
