#include "solver/portfolio/transfer_sum.h"

TransferSum transfer_sum_make(const WeightedSum *sum, size_t assets, const Kernel *kernel,
                              size_t most_rows, Arena *arena)
{
    size_t columns = kernel_padded(assets);
    TransferSum made = {
        .sum = sum,
        .kernel = kernel,
        .slopes = arena_array(arena, columns, sizeof(float)),
        .thresholds = arena_array(arena, columns, sizeof(float)),
        .slot_slopes = arena_array(arena, columns, sizeof(float)),
        .slot_thresholds = arena_array(arena, columns, sizeof(float)),
        .rows = arena_array(arena, most_rows, sizeof(SumRow)),
    };
    for (size_t asset = 0; !arena->failed && asset < assets; asset++) {
        double slope = (double)sum->slopes[asset];
        made.slopes[asset] = (float)(slope / (double)sum->steepest);
        made.thresholds[asset] = slope > 0 ? (float)((double)sum->thresholds[asset] / slope) : 0;
    }
    return made;
}

static SumBlock block_of(const TransferSum *sum, const PricedTransfers *transfers)
{
    if (!transfers->to_slots)
        return (SumBlock){sum->rows,       transfers->row_count, sum->slopes,
                          sum->thresholds, transfers->columns,   0};
    for (size_t slot = 0; slot < transfers->held; slot++) {
        Holding holding = transfers->slots[slot];
        float threshold = sum->thresholds[holding.asset] - (float)holding.lots;
        sum->slot_slopes[slot] = sum->slopes[holding.asset];
        sum->slot_thresholds[slot] = threshold > 0 ? threshold : 0;
    }
    return (SumBlock){sum->rows,          transfers->row_count,
                      sum->slot_slopes,   sum->slot_thresholds,
                      transfers->columns, 0};
}

float transfer_sum_bar(const TransferSum *sum, const PricedTransfers *transfers, int64_t least,
                       int64_t most, double lenience, float *deltas)
{
    double scale = 1 / (double)sum->sum->steepest;
    for (size_t row = 0; row < transfers->row_count; row++) {
        Holding giver = transfers->slots[transfers->givers[row]];
        float lots = transfers->rows[row].lots;
        int64_t given = weighted_sum_change(sum->sum, giver, giver.lots - (size_t)(int)lots);
        sum->rows[row] = (SumRow){lots, (float)((double)(least - given) * scale - lenience),
                                  (float)((double)(most - given) * scale + lenience), 0};
    }
    SumBlock block = block_of(sum, transfers);
    return sum->kernel->bar_by_sum(&block, deltas);
}

float transfer_sum_add(const TransferSum *sum, const PricedTransfers *transfers,
                       const FurtherTerms *terms, double weight, float *deltas)
{
    for (size_t row = 0; row < transfers->row_count; row++) {
        Holding giver = transfers->slots[transfers->givers[row]];
        float lots = transfers->rows[row].lots;
        size_t left = giver.lots - (size_t)(int)lots;
        double given = terms->counts_holdings
                           ? !transfers->to_slots - (left == 0)
                           : terms->per_unit * (double)weighted_sum_change(sum->sum, giver, left);
        sum->rows[row] = (SumRow){lots, .base = (float)(weight * given)};
    }
    SumBlock block = block_of(sum, transfers);
    block.scale = (float)(weight * terms->per_unit * (double)sum->sum->steepest);
    return sum->kernel->add_sum(&block, deltas);
}
