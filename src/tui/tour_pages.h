/* What the tour says and shows. A claim about a run is worded from that run's own figures. */
#ifndef PARETOP_TUI_TOUR_PAGES_H
#define PARETOP_TUI_TOUR_PAGES_H

#include "tui/app_state.h"

typedef enum {
    DISPLAY_PLAIN,
    DISPLAY_WITHOUT_LAMBDAS,
    DISPLAY_WITHOUT_OTHER, /* whose points would all be hidden */
    DISPLAY_HYPERVOLUME,
    DISPLAY_STEPPED,
    DISPLAY_DENT,
    DISPLAY_TRACES,
} TourDisplay;

typedef struct {
    const char *title;
    Scope view;
    TourDisplay display;
    TourSearch shown;
    TourSearch other; /* drawn behind it or, in the Compare view, as B */
    const char *text;
    /* Appends what the searches found, once both have ended. May be NULL. */
    void (*add_finding)(const App *app, char *text, size_t size);
} TourPage;

extern const TourPage TOUR_PAGES[];
extern const size_t TOUR_PAGE_COUNT;

/* NULL if it has not been made, or has been dropped. */
ArchiveEntry *tour_entry(const App *app, TourSearch search);

/* Queues a search on the open data. Each has a seed and a number of steps, so a class sees one
 * result.
 */
ArchiveEntry *tour_start_search(App *app, TourSearch search);

#endif
