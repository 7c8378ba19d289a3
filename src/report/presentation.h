/* How an archive is to be shown: in what units, and whole or as one portfolio. A plain value;
 * zeroed, it shows the whole front for one period of the data. */
#ifndef PARETOP_REPORT_PRESENTATION_H
#define PARETOP_REPORT_PRESENTATION_H

#include "plot/objective_axes.h"
#include "results/pick.h"

typedef struct {
    Units units;
    ObjectivePair axes; /* see presentation_axes */
    double risk_free;
    Pick pick;
    double budget; /* for an order list; 0 for none */
} Presentation;

/* Rows for the option table of a command whose own struct begins with a Presentation. */
#define PRESENTATION_UNIT_OPTIONS                                                                  \
    {"axes", "X,Y", "of three or more objectives, the two to plot, by number", &OPTION_AXES,       \
     .offset = offsetof(Presentation, axes)},                                                      \
        {"yearly", NULL, "give risk and return for a year, not for a period of the data",          \
         &OPTION_SWITCH, .offset = offsetof(Presentation, units.yearly)},                          \
    {                                                                                              \
        "risk-free", "RATE", "for Sharpe ratios: a year's if the data has dates, else a period's", \
            &OPTION_FRACTION, .offset = offsetof(Presentation, risk_free), .least = -1, .most = 1  \
    }

/* ObjectivePair: "1,3". */
extern const OptionType OPTION_AXES;

#define PRESENTATION_PICK_OPTIONS                                                                  \
    {"pick", "WHICH", "only sharpe, knee, least-risk, most-return, risk=12% or return=8%",         \
     &OPTION_PICK, .offset = offsetof(Presentation, pick)},                                        \
    {                                                                                              \
        "budget", "AMOUNT", "with --pick: whole shares for this much money, and the trades",       \
            &OPTION_NUMBER, .offset = offsetof(Presentation, budget), .least = 1e-6, .most = 1e15, \
                            .unset = "none"                                                        \
    }

static inline FigureBasis presentation_basis(const Presentation *presentation)
{
    return (FigureBasis){presentation->units.yearly, presentation->risk_free};
}

static inline ObjectivePair presentation_axes(const Presentation *presentation)
{
    return presentation->axes.x == presentation->axes.y ? (ObjectivePair){0, 1}
                                                        : presentation->axes;
}

#endif
