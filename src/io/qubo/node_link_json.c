#include "io/qubo/node_link_json.h"

#include <stdlib.h>

#include "io/qubo/json_labels.h"
#include "io/qubo/qubo_reader.h"

bool node_link_recognises(const Source *source)
{
    return span_mentions(source, "\"nodes\"");
}

static bool read_nodes(JsonSpan nodes, Labels *ids, TermMatrix *matrix, Error *error)
{
    static const char *const keys[] = {"id", NULL};
    for (JsonSpan node = span_first(nodes); node.at; node = span_next(node)) {
        JsonSpan id;
        if (!span_members(node, keys, &id, error))
            return false;
        if (!id.at)
            return error_set(error, "node %zu has no \"id\"", ids->count + 1);
        if (!labels_add(ids, id, error))
            return false;
    }
    return term_matrix_declare(matrix, ids->count, "nodes", error) &&
           labels_sort(ids, &matrix->labels, error);
}

static bool read_edge(JsonSpan edge, const Labels *ids, TermMatrix *matrix, size_t *unweighted,
                      Error *error)
{
    enum { SOURCE, TARGET, WEIGHT, KEYS };
    static const char *const keys[KEYS + 1] = {"source", "target", "weight"};
    JsonSpan values[KEYS];
    if (!span_members(edge, keys, values, error))
        return false;
    size_t ends[2] = {0, 0};
    for (size_t end = SOURCE; end <= TARGET; end++) {
        if (!values[end].at)
            return error_set(error, "\"%s\" is missing", keys[end]);
        if (!labels_find(ids, values[end], &ends[end]))
            return error_set(error, "%.*s is not the id of a node",
                             labels_quoted_length(values[end]), values[end].at);
    }
    double weight = 1;
    *unweighted += !values[WEIGHT].at;
    if (values[WEIGHT].at && !span_number(values[WEIGHT], &weight))
        return error_set(error, "\"weight\" is not a number");
    return term_matrix_add(matrix, ends[SOURCE], ends[TARGET], weight, error);
}

static bool read_edges(const Source *source, JsonSpan edges, const Labels *ids, Reading reading,
                       TermMatrix *matrix, Error *error)
{
    size_t count = 0;
    size_t unweighted = 0;
    for (JsonSpan edge = span_first(edges); edge.at; edge = span_next(edge), count++) {
        if (!read_edge(edge, ids, matrix, &unweighted, error)) {
            error_prefix(error, "edge %zu: ", count + 1);
            return false;
        }
        if (!qubo_reader_report(source, edge.at, count, reading.progress, error))
            return false;
    }
    if (unweighted > 0)
        notes_add(reading.notes, unweighted < count ? NOTE_WARNING : NOTE_FACT,
                  "%s: %zu of the %zu edges have no \"weight\", and count as 1", source->path,
                  unweighted, count);
    return true;
}

static bool read_graph(const Source *source, JsonSpan root, Reading reading, TermMatrix *matrix,
                       Error *error)
{
    /* networkx 3.4 renamed "links" to "edges". */
    enum { NODES, LINKS, EDGES, DIRECTED, KEYS };
    static const char *const keys[KEYS + 1] = {"nodes", "links", "edges", "directed"};
    JsonSpan values[KEYS];
    if (!span_members(root, keys, values, error))
        return false;
    JsonSpan edges = values[values[LINKS].at ? LINKS : EDGES];
    if (!span_is_array(values[NODES]) || !span_is_array(edges))
        return error_set(error, "a graph needs the lists \"nodes\" and either \"links\" or "
                                "\"edges\", as networkx's node_link_data writes them");
    if (values[DIRECTED].at && *values[DIRECTED].at == 't')
        notes_add(reading.notes, NOTE_WARNING,
                  "%s is a directed graph; an edge counts as cut in either direction",
                  source->path);
    Labels ids = {0};
    bool read = read_nodes(values[NODES], &ids, matrix, error) &&
                read_edges(source, edges, &ids, reading, matrix, error);
    free(ids.items);
    return read;
}

bool node_link_parse(const Source *source, Reading reading, TermMatrix *matrix, Error *error)
{
    matrix->form = "a graph in networkx's JSON";
    matrix->meaning = TERMS_OF_CUT;
    matrix->maximised = true;
    JsonSpan root;
    return span_open(source, &root, progress_part(reading.progress, 0, 0.4), error) &&
           (read_graph(source, root, reading_part(reading, 0.4, 1), matrix, error) ||
            qubo_reader_blame(source->path, error));
}
