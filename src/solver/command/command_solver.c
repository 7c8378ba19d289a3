#include "solver/command/command_solver.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "problem/fingerprint.h"
#include "solver/command/child_output.h"
#include "solver/command/qbsolv_text.h"
#include "solver/command/sample_parser.h"

/* A command may take so many times its budget, and a grace for starting up or queueing. */
#define BUDGETS_ALLOWED 3
#define GRACE_SECONDS 10
#define GRACE_VARIABLE "PARETOP_GRACE"

/* The fraction shown while a command is late. */
#define NEARLY_DONE 0.99

enum { LONGEST_LINE = 1 << 26, ERRORS_KEPT = 400, WAIT_MILLISECONDS = 2 };

typedef struct {
    Solver solver;
    const Problem *problem;
    const char *command;
    double grace;
    Arena arena;
    unsigned char *solution; /* room for one */
    TopSolutions top;
    BestSolutions best;

    SolverCall call;
    bool begun;
    Child child;
    QbsolvText input;
    size_t sent; /* of the input's piece */
    ChildOutput output;
    ChildOutput errors; /* only the end of them */
    SampleParser parser;
    double waited; /* since the command last took input */
} CommandSolver;

static void begin(Solver *solver, const SolverCall *call)
{
    CommandSolver *self = (CommandSolver *)solver;
    child_end(&self->child);
    self->call = *call;
    self->begun = false;
    self->sent = 0;
    self->waited = 0;
    child_output_drop(&self->output, self->output.length);
    child_output_drop(&self->errors, self->errors.length);
    self->parser = (SampleParser){.wanted = self->parser.wanted, .bits = self->parser.bits};
    top_reset(&self->top, call->top + BEST_SPARE_SOLUTIONS);
    solver->effort = (SolverEffort){0};
}

static bool start_command(CommandSolver *self, Error *error)
{
    const SolverCall *call = &self->call;
    double penalty =
        call->penalty > 0 ? call->penalty : problem_momc(self->problem, call->weighting);
    qbsolv_text_start(&self->input, self->problem,
                      qbsolv_text_weights(self->problem, call->weighting, penalty));
    char seconds[NUMBER_PLAIN_SIZE];
    number_plain(fmax(round(call->seconds * 1e6), 1) / 1e6, seconds);
    char texts[4][64];
    text_format(texts[0], sizeof *texts, "PARETOP_SECONDS=%s", seconds);
    text_format(texts[1], sizeof *texts, "PARETOP_TOP=%zu", call->top);
    /* Many solvers take only a signed 32-bit seed. */
    text_format(texts[2], sizeof *texts, "PARETOP_SEED=%" PRIu64, call->seed % INT32_MAX);
    text_format(texts[3], sizeof *texts, "PARETOP_STEPS=%" PRIu64, call->steps);
    char *variables[] = {texts[0], texts[1], texts[2], texts[3], NULL};
    self->begun = true;
    return child_start(&self->child, self->command, variables, error);
}

/* Returns whether it got further. A command need not read all its input. */
static bool send_input(CommandSolver *self)
{
    QbsolvText *input = &self->input;
    int pipe = self->child.pipes[CHILD_INPUT];
    if (pipe < 0)
        return false;
    if (self->sent == input->length) {
        self->sent = 0;
        if (!qbsolv_text_next(input))
            child_close_pipe(&self->child, CHILD_INPUT);
        return true;
    }
    ssize_t count = write(pipe, input->piece + self->sent, input->length - self->sent);
    if (count < 0 && errno != EAGAIN && errno != EINTR)
        child_close_pipe(&self->child, CHILD_INPUT);
    self->sent += count > 0 ? (size_t)count : 0;
    return count > 0;
}

static bool keep_sample(CommandSolver *self, Error *error)
{
    size_t size = self->top.solution_size;
    self->solver.effort.steps++;
    memset(self->solution, 0, size);
    if (!problem_decode(self->problem, self->parser.bits, self->solution)) {
        self->solver.effort.infeasible++;
        return true;
    }
    Point point;
    if (!problem_evaluate(self->problem, self->solution, 1, &point))
        return error_no_memory(error);
    uint64_t hash = 0;
    for (size_t i = 0; i < size; i++)
        hash = fingerprint_whole(hash, self->solution[i]);
    void *slot = top_offer(&self->top, point_weighted(point, self->call.weighting), hash);
    if (slot)
        memcpy(slot, self->solution, size);
    return true;
}

static bool take_status(CommandSolver *self, SampleStatus status, Error *error)
{
    if (status == SAMPLE_FAULT)
        error_prefix(error,
                     "printed something other than samples, on line %zu: ", self->parser.lines + 1);
    return status == SAMPLE_READ ? keep_sample(self, error) : status != SAMPLE_FAULT;
}

static bool take_samples(CommandSolver *self, size_t length, Error *error)
{
    const char *at = self->output.text;
    for (const char *end = length > 0 ? at + length : at; at != end;)
        if (!take_status(self, sample_parser_next(&self->parser, &at, end, error), error))
            return false;
    child_output_drop(&self->output, length);
    return true;
}

/* Takes the whole lines among what has come, or up to a NUL, which is a fault. Sets `busy` if
 * anything has come. */
static bool receive(CommandSolver *self, bool *busy, Error *error)
{
    ChildOutput *output = &self->output;
    size_t said = 0;
    size_t added = 0;
    if (!child_output_read(&self->errors, &self->child, CHILD_ERRORS, &said) ||
        !child_output_read(output, &self->child, CHILD_OUTPUT, &added))
        return error_no_memory(error);
    child_output_drop(&self->errors,
                      self->errors.length - size_min(self->errors.length, ERRORS_KEPT));
    *busy = said + added > 0;
    for (size_t length = output->length; length > output->length - added; length--)
        if (output->text[length - 1] == '\n' || output->text[length - 1] == '\0')
            return take_samples(self, length, error);
    return output->length < LONGEST_LINE ||
           error_set(error, "printed a line of more than %d MB", LONGEST_LINE >> 20);
}

/* A command that failed may have been cut off in its last line, which is then not the news. */
static bool finish(CommandSolver *self, ChildState state, Error *error)
{
    bool taken = take_samples(self, self->output.length, error) &&
                 take_status(self, sample_parser_finish(&self->parser, error), error);
    if (state.signal != 0)
        return error_set(error, "was killed by signal %d", state.signal);
    if (state.exit_status != 0)
        return error_set(error, "failed with exit status %d", state.exit_status);
    self->solver.effort.fraction = 1;
    return taken && (self->solver.effort.steps > 0 || error_set(error, "printed no samples"));
}

static void await_child(const Child *child)
{
    struct pollfd pipes[] = {{child->pipes[CHILD_INPUT], POLLOUT, 0},
                             {child->pipes[CHILD_OUTPUT], POLLIN, 0},
                             {child->pipes[CHILD_ERRORS], POLLIN, 0}};
    poll(pipes, COUNT_OF(pipes), WAIT_MILLISECONDS);
}

/* The command is done when its shell has ended and the pipes are empty. They may never close, if
 * it has left something running. */
static bool take_turn(CommandSolver *self, Error *error)
{
    double began = clock_now();
    ChildState state = child_state(&self->child);
    bool busy = false;
    if (!receive(self, &busy, error))
        return false;
    if (state.ended && !busy)
        return finish(self, state, error);
    bool sent = send_input(self);
    if (!sent && !busy)
        await_child(&self->child);
    self->waited = sent ? 0 : self->waited + clock_now() - began;
    double budget = self->call.seconds;
    SolverEffort *effort = &self->solver.effort;
    effort->fraction = fmax(effort->fraction, fmin(self->waited / budget, NEARLY_DONE));
    return self->waited < BUDGETS_ALLOWED * budget + self->grace ||
           error_set(error,
                     "did not finish within %.3g s, on a budget of %.3g s, and was ended; "
                     "if it needs longer, raise --time, or " GRACE_VARIABLE " from %g s",
                     self->waited, budget, self->grace);
}

static bool advance(Solver *solver, double seconds, Trace *trace, Error *error)
{
    (void)trace;
    CommandSolver *self = (CommandSolver *)solver;
    bool healthy = self->begun || start_command(self, error);
    double end = clock_now() + seconds;
    for (bool due = true; healthy && due && self->child.pid > 0;) {
        healthy = take_turn(self, error);
        due = solver->effort.fraction < 1 && clock_now() < end;
    }
    if (!healthy || solver->effort.fraction >= 1)
        child_end(&self->child);
    if (healthy)
        return true;
    const char *said = child_output_last_line(&self->errors);
    error_prefix(error, "the solver command ");
    text_append(error->message, sizeof error->message, "%s%s", *said ? "; it said: " : "", said);
    return false;
}

static const BestSolutions *find_best(Solver *solver, size_t top)
{
    CommandSolver *self = (CommandSolver *)solver;
    top_reset(&self->best.offered, size_min(top, self->call.top) + BEST_SPARE_SOLUTIONS);
    top_merge(&self->best.offered, &self->top);
    return best_rank(&self->best, self->problem, self->call.weighting, top) ? &self->best : NULL;
}

static void release(Solver *solver)
{
    CommandSolver *self = (CommandSolver *)solver;
    child_end(&self->child);
    free(self->output.text);
    free(self->errors.text);
    arena_clear(&self->arena);
    free(self);
}

static bool prepare(CommandSolver *self, const SolverSetup *setup, Error *error)
{
    self->solver =
        (Solver){.begin = begin, .advance = advance, .best = find_best, .release = release};
    self->problem = setup->problem;
    self->command = setup->command;
    self->grace = GRACE_SECONDS;
    const char *grace = getenv(GRACE_VARIABLE);
    if (grace && *grace && !(number_parse(grace, &self->grace) && self->grace >= 0))
        return error_set(error, GRACE_VARIABLE " is '%s', not a number of seconds", grace);
    if (!self->command || *self->command == '\0')
        return error_usage(error, "--solver command needs --solver-command");
    const ProblemSummary *summary = &self->problem->summary;
    size_t size = summary_solution_size(summary);
    self->parser = (SampleParser){.wanted = summary->bits,
                                  .bits = arena_array(&self->arena, bits_size(summary->bits), 1)};
    self->solution = arena_array(&self->arena, 1, size);
    top_init(&self->top, setup->most_top + BEST_SPARE_SOLUTIONS, size, &self->arena);
    best_init(&self->best, self->problem, setup->most_top, &self->arena);
    return !self->arena.failed || error_no_memory(error);
}

Solver *command_solver_create(const SolverSetup *setup, Error *error)
{
    CommandSolver *self = memory_array(1, sizeof(CommandSolver));
    if (self ? prepare(self, setup, error) : error_no_memory(error))
        return &self->solver;
    if (self)
        release(&self->solver);
    return NULL;
}
