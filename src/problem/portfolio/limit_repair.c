#include "problem/portfolio/limit_repair.h"

#include <math.h>

#include "base/memory.h"

/* In lots of violation: hot as a share of an average holding, and cold outright. */
#define HOT_SHARE 0.1
#define COLD 0.01

typedef struct {
    const Limits *limits;
    Holding *holdings; /* in no order */
    size_t held;
    int64_t *totals;
} Repair;

typedef struct {
    size_t giver, receiver; /* slots; the receiver's is `held` for a new asset */
    Holding from, to;       /* before the move */
    size_t lots;            /* 0 if there is no such move */
} Move;

size_t limit_repair_trials(const Limits *limits)
{
    return 300 * limits->hold.most + 40 * limits->assets;
}

static size_t draw_lots(size_t least, size_t most, Random *random)
{
    return least > most ? 0
                        : least + random_below(random, 1 + random_below(random, most - least + 1));
}

static Move draw_move(const Repair *repair, Random *random)
{
    const Limits *limits = repair->limits;
    uint64_t coins = random_next(random);
    Move move = {random_below(random, repair->held), random_below(random, repair->held), .lots = 0};
    move.from = repair->holdings[move.giver];
    if (coins & 1 && limits->optional_count > 0) {
        move.to.asset = limits->optional[random_below(random, limits->optional_count)];
        move.receiver = holdings_find(repair->holdings, repair->held, move.to.asset);
    }
    bool is_new = move.receiver == repair->held;
    move.to = is_new ? move.to : repair->holdings[move.receiver];
    if (move.receiver == move.giver)
        return move;
    size_t room = limits_room(limits, move.to);
    bool may_go = !limits->required[move.from.asset] && move.from.lots <= room &&
                  (is_new || limits_admit_count(limits, repair->held - 1));
    if (!is_new || limits_admit_count(limits, repair->held + 1))
        move.lots = draw_lots(is_new ? limits->entry_lots : 1,
                              size_min(limits_spare(limits, move.from), room), random);
    if (may_go && (move.lots == 0 || (coins & 6) == 0 || (is_new && coins & 8)))
        move.lots = move.from.lots;
    return move;
}

static double change_totals(const Repair *repair, Move move, bool undo)
{
    size_t from[] = {move.from.lots, move.from.lots - move.lots};
    size_t to[] = {move.to.lots, move.to.lots + move.lots};
    double rise = limits_change_totals(repair->limits, repair->totals, move.from.asset, from[undo],
                                       from[!undo]);
    return rise +
           limits_change_totals(repair->limits, repair->totals, move.to.asset, to[undo], to[!undo]);
}

static void make_move(Repair *repair, Move move)
{
    Holding *holdings = repair->holdings;
    Holding received = {move.to.asset, (uint16_t)(move.to.lots + move.lots)};
    bool is_new = move.receiver == repair->held;
    holdings[move.giver].lots = (uint16_t)(move.from.lots - move.lots);
    if (is_new) {
        holdings[move.lots == move.from.lots ? move.giver : repair->held++] = received;
        return;
    }
    holdings[move.receiver] = received;
    if (move.lots == move.from.lots) {
        holdings[move.giver] = holdings[--repair->held];
        holdings[repair->held] = (Holding){0, 0};
    }
}

bool limit_repair(const Limits *limits, size_t trials, Random *random, Holding *holdings,
                  int64_t *totals)
{
    Repair repair = {limits, holdings, 0, totals};
    while (repair.held < limits->hold.most && holdings[repair.held].lots > 0)
        repair.held++;
    double violation = limits_find_totals(limits, holdings, totals);
    double temperature =
        fmax(HOT_SHARE * (double)limits->total_lots / (double)limits->hold.most, 0.3);
    /* A third of the way through it is cold, since most repairs need no more than a descent. */
    double cooling = pow(COLD / temperature, 3 / (double)trials);
    for (; violation > 0 && trials > 0; trials--) {
        temperature = fmax(temperature * cooling, COLD);
        Move move = draw_move(&repair, random);
        if (move.lots == 0)
            continue;
        double rise = change_totals(&repair, move, false);
        if (rise > 0 &&
            (rise > 10 * temperature || rise > -temperature * log(random_uniform(random)))) {
            change_totals(&repair, move, true);
            continue;
        }
        make_move(&repair, move);
        violation += rise;
        /* The running figure is rounded, so only the totals can say that it is 0. */
        violation = violation < 1e-3 ? limits_violation(limits, totals) : violation;
    }
    holdings_sort(holdings, repair.held);
    return violation == 0;
}
