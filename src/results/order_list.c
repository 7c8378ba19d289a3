#include "results/order_list.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

/* 0.07 * 1000 / 10 must give 7 shares, although it is computed as just below or above. */
#define ROUNDING 1e-12

static double cost_of(const OrderList *list)
{
    double cost = 0;
    for (size_t i = 0; i < list->count; i++)
        cost += list->lines[i].shares * list->lines[i].asset->price;
    return cost;
}

static void round_up_the_nearest(OrderList *list, double budget)
{
    for (;;) {
        double cash = budget * (1 + ROUNDING) - cost_of(list);
        OrderLine *best = NULL;
        double greatest = 0;
        for (OrderLine *line = list->lines; line < list->lines + list->count; line++) {
            double price = line->asset->price;
            double gain = 2 * (line->weight * budget - line->shares * price) - price;
            if (price <= cash && gain > greatest && line->shares + 1 > line->shares) {
                best = line;
                greatest = gain;
            }
        }
        if (!best)
            return;
        best->shares++;
    }
}

static void add_sales(OrderList *list, const ProblemSummary *summary, const Holding *holdings)
{
    size_t held = list->count;
    for (size_t asset = 0; asset < summary->asset_count; asset++)
        if (summary->assets[asset].current > 0 && holdings_find(holdings, held, asset) == held)
            list->lines[list->count++].asset = &summary->assets[asset];
    for (size_t i = 0; i < summary->sold_count; i++)
        list->lines[list->count++].asset = &summary->sold[i];
}

bool order_list_make(OrderList *list, const ProblemSummary *summary, const Holding *holdings,
                     double budget, Error *error)
{
    size_t held = summary_held(summary, holdings);
    *list = (OrderList){0};
    for (size_t i = 0; budget > 0 && i < held; i++)
        if (!(summary->assets[holdings[i].asset].price > 0))
            return error_set(
                error,
                "whole shares need the price of %s: give it in a column 'price' of --attributes",
                summary->assets[holdings[i].asset].name);
    if (!(list->lines =
              memory_array(summary->asset_count + summary->sold_count, sizeof(OrderLine))))
        return error_no_memory(error);
    for (; list->count < held; list->count++) {
        const Asset *asset = &summary->assets[holdings[list->count].asset];
        double weight = summary_weight(summary, holdings[list->count]);
        list->lines[list->count] = (OrderLine){
            asset, weight,
            .shares = budget > 0 ? floor(weight * budget / asset->price * (1 + ROUNDING)) : 0};
    }
    round_up_the_nearest(list, budget);
    add_sales(list, summary, holdings);
    for (OrderLine *line = list->lines; line < list->lines + list->count; line++) {
        line->value = line->shares * line->asset->price;
        line->trade = line->value - line->asset->current * budget;
    }
    list->cash = fmax(budget - cost_of(list), 0);
    return true;
}

void order_list_warn(const ProblemSummary *summary, const Holding *holdings, double budget,
                     Notes *notes)
{
    OrderList list;
    size_t held = summary_held(summary, holdings);
    size_t unbought = 0;
    bool made = order_list_make(&list, summary, holdings, budget, &(Error){0});
    for (size_t i = 0; made && i < held; i++)
        unbought += list.lines[i].shares == 0;
    if (unbought > 0)
        notes_add(notes, NOTE_WARNING,
                  "the budget buys no share of %zu of the %zu holdings, so the order list is "
                  "not this portfolio",
                  unbought, held);
    free(list.lines);
}
