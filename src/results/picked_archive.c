#include "results/picked_archive.h"

static bool add_pick(Archive *picked, const Run *source, const Nondominated *front, Pick pick,
                     FigureBasis basis, Error *error)
{
    Run *run = run_copy(source);
    if (!archive_add(picked, run, error))
        return false;
    run->front.count = 0;
    size_t index;
    if (front->count == 0 || !pick_find(pick, &picked->summary, basis, front, &index, &(Error){0}))
        return true;
    uint32_t tag = front == &source->front ? front->tags[index] : RUN_TAG_FILL;
    return nondominated_insert(&run->front, front->points[index],
                               nondominated_solution(front, index), tag) ||
           error_no_memory(error);
}

static bool unite(Nondominated *all, const Archive *archive, Error *error)
{
    for (size_t i = 0; i < archive->count; i++)
        if (!nondominated_merge(all, &archive->runs[i]->front))
            return error_no_memory(error);
    return all->count > 0 || error_set(error, "there is no solution to pick");
}

Archive *picked_archive_create(const Archive *archive, Pick pick, FigureBasis basis, bool as_one,
                               Error *error)
{
    Nondominated all = {.solution_size = summary_solution_size(&archive->summary)};
    size_t index;
    bool met = unite(&all, archive, error) &&
               pick_find(pick, &archive->summary, basis, &all, &index, error);
    Archive *picked =
        met ? archive_create(&archive->summary, &archive->settings, archive->label, error) : NULL;
    bool made =
        picked && (input_record_copy(&picked->input, &archive->input) || error_no_memory(error));
    for (size_t i = 0; made && i < (as_one ? 1 : archive->count); i++)
        made = add_pick(picked, archive->runs[i], as_one ? &all : &archive->runs[i]->front, pick,
                        basis, error);
    nondominated_clear(&all);
    if (made) {
        picked->foreign = archive->foreign;
        return picked;
    }
    archive_destroy(picked);
    return NULL;
}
