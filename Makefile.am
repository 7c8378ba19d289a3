AM_CPPFLAGS = -I$(srcdir)/src -I$(srcdir)/tests -D_GNU_SOURCE \
	-DPARETOP_DATA_DIR='"$(pkgdatadir)"' \
	$(CURSES_CFLAGS) $(JANSSON_CFLAGS) $(YAJL_CFLAGS) $(ARCHIVE_CFLAGS) $(EXPAT_CFLAGS) \
	$(INIH_CFLAGS) $(CMOCKA_CFLAGS)

# Fused multiply-add rounds differently, and results must not depend on the instruction set.
AM_CFLAGS = -std=c11 -pthread -ffp-contract=off -Wall -Wextra
STRICT_CFLAGS = $(AM_CFLAGS) $(WERROR) -Wpedantic -Wshadow -Wconversion -Wformat=2 -Wundef -Wvla \
	-Wstrict-prototypes -Wmissing-prototypes -Wcast-qual -Wwrite-strings
ARFLAGS = cr
PROGRAM_LIBS = libparetop.a $(CURSES_LIBS) $(JANSSON_LIBS) $(YAJL_LIBS) $(ARCHIVE_LIBS) \
	$(EXPAT_LIBS) $(INIH_LIBS)

noinst_LIBRARIES = libparetop.a
libparetop_a_CFLAGS = $(STRICT_CFLAGS)
libparetop_a_SOURCES =

check_LIBRARIES = libsupport.a
libsupport_a_SOURCES =
LDADD = libsupport.a $(PROGRAM_LIBS) $(CMOCKA_LIBS)
check_PROGRAMS =
dist_check_SCRIPTS =
TESTS = $(check_PROGRAMS) $(dist_check_SCRIPTS)
LOG_DRIVER = $(srcdir)/build-aux/cmocka-driver.sh
AM_TESTS_ENVIRONMENT = export PARETOP_PROGRAM='$(abs_builddir)/paretop' \
	PARETOP_SOURCE='$(abs_srcdir)';

# The tests that start threads; CI runs them again under ThreadSanitizer.
THREADED_TESTS =

# Programs that `make bench` builds and runs, in this order.
BENCHMARKS =
EXTRA_PROGRAMS = $(BENCHMARKS)

nobase_dist_pkgdata_DATA =
dist_man_MANS = man/paretop.1 man/paretop.5
dist_doc_DATA = docs/architecture.md docs/benchmarks.md docs/comparing.md docs/formats.md \
	docs/guide.md docs/inputs.md docs/method.md docs/portfolios.md docs/qubo.md docs/study.md \
	docs/study-port1.svg docs/sweep.md docs/teaching.md docs/themes.md docs/walk-through.md
imagesdir = $(docdir)/images
dist_images_DATA = docs/images/anneal.svg docs/images/compare.svg docs/images/data.svg \
	docs/images/front.svg
EXTRA_DIST = README.md LICENSE bootstrap docs/screenshots.py man/paretop.bash tests/bench/bench_nsga2.cpp \
	build-aux/cmocka-driver.sh build-aux/coverage.sh build-aux/install-packages.sh build-aux/make-deb.sh
CLEANFILES = $(EXTRA_PROGRAMS) bench_nsga2

# One for each folder of src/, with the tests of that folder.
include build-aux/base.am
include build-aux/numeric.am
include build-aux/front.am
include build-aux/market.am
include build-aux/problem.am
include build-aux/problem-portfolio.am
include build-aux/problem-qubo.am
include build-aux/solver.am
include build-aux/solver-command.am
include build-aux/solver-da.am
include build-aux/solver-portfolio.am
include build-aux/solver-qubo.am
include build-aux/solver-sweep.am
include build-aux/results.am
include build-aux/search.am
include build-aux/search-fill.am
include build-aux/io.am
include build-aux/io-json.am
include build-aux/io-packed.am
include build-aux/io-qubo.am
include build-aux/io-table.am
include build-aux/plot.am
include build-aux/report.am
include build-aux/tui.am
include build-aux/tui-dialogues.am
include build-aux/tui-views.am
include build-aux/tui-widgets.am
include build-aux/tui-state.am
include build-aux/cli.am
include build-aux/data.am
include build-aux/support.am
include build-aux/fuzz.am

check-threads: all
	$(MAKE) $(AM_MAKEFLAGS) check check_PROGRAMS='$(THREADED_TESTS)' dist_check_SCRIPTS=

bench: all libsupport.a $(BENCHMARKS)
	@$(AM_TESTS_ENVIRONMENT) for program in $(BENCHMARKS); do ./$$program || exit; echo; done
	@$(MAKE) $(AM_MAKEFLAGS) -s bench-nsga2

# pagmo, and with it a C++ compiler, is needed by this benchmark alone.
bench-nsga2: libparetop.a libsupport.a
	@if echo '#include <pagmo/config.hpp>' | c++ -E -x c++ - >/dev/null 2>&1; then \
		c++ -std=c++17 -O2 $(AM_CPPFLAGS) $(srcdir)/tests/bench/bench_nsga2.cpp -o bench_nsga2 \
			$(LDADD) $(LIBS) -lpagmo -lboost_serialization -pthread && ./bench_nsga2; \
	else \
		echo 'NSGA-II: skipped; it needs the Debian packages g++ and libpagmo-dev'; \
	fi

coverage:
	$(srcdir)/build-aux/coverage.sh $(srcdir)

deb:
	$(srcdir)/build-aux/make-deb.sh $(srcdir) $(VERSION)

completiondir = $(datadir)/bash-completion/completions

install-data-local:
	$(MKDIR_P) '$(DESTDIR)$(completiondir)'
	$(INSTALL_DATA) $(srcdir)/man/paretop.bash '$(DESTDIR)$(completiondir)/paretop'

uninstall-local:
	rm -f '$(DESTDIR)$(completiondir)/paretop'

.PHONY: bench bench-nsga2 check-threads coverage deb
