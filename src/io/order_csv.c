#include "io/order_csv.h"

#include <math.h>
#include <stdlib.h>

#include "base/number.h"
#include "io/csv_field.h"
#include "results/order_list.h"

/* Without the last digits, which are only the rounding of products such as 3 x 0.1. */
static NumberText money(double amount, double budget)
{
    double units = pow(10, 13 - ceil(log10(budget)));
    return number_exact(round(amount * units) / units + 0);
}

bool order_csv_write(FILE *stream, const ProblemSummary *summary, const Holding *holdings,
                     double budget, Error *error)
{
    OrderList list;
    bool written = order_list_make(&list, summary, holdings, budget, error);
    if (written)
        fputs("asset,weight,price,shares,value,trade\n", stream);
    for (size_t i = 0; written && i < list.count; i++) {
        const OrderLine *line = &list.lines[i];
        written = csv_field_write(stream, line->asset->name, error);
        fprintf(stream, ",%s,%s,%.0f,%s,%s\n", number_exact(line->weight).text,
                line->asset->price > 0 ? number_exact(line->asset->price).text : "", line->shares,
                money(line->value, budget).text, money(line->trade, budget).text);
    }
    free(list.lines);
    return written;
}
