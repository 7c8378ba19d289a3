#include <locale.h>
#include <signal.h>
#include <stdlib.h>

#include "base/output_file.h"
#include "base/paths.h"
#include "cli/arguments.h"
#include "cli/batch.h"
#include "cli/console.h"
#include "cli/help.h"

enum { EXIT_USAGE = 2, EXIT_SIGNALLED = 128 };

static bool perform(const Arguments *arguments, Error *error)
{
    if (arguments->general.help)
        return help_print(arguments->command, error);
    if (arguments->general.version)
        return help_print_version(error);
    return arguments->command->run(&arguments->invocation, error);
}

static int fail(const Arguments *arguments, const Error *error)
{
    if (error->kind == ERROR_UNREAD)
        return EXIT_SIGNALLED + SIGPIPE;
    console_say("%s", error->message);
    if (error->kind != ERROR_USAGE)
        return EXIT_FAILURE;
    console_say("try 'paretop %s%s--help'", arguments->named ? arguments->command->name : "",
                arguments->named ? " " : "");
    return EXIT_USAGE;
}

int main(int argc, char **argv)
{
    /* Only the character set follows the locale: numbers in files must not. */
    setlocale(LC_CTYPE, "");
    /* These become failed writes. A file past `ulimit -f` is then cleaned up, and a notice that
     * nobody reads does not cost the run. */
    signal(SIGXFSZ, SIG_IGN);
    signal(SIGPIPE, SIG_IGN);
    /* Ignored, it would hide how a solver command ended. */
    signal(SIGCHLD, SIG_DFL);
    paths_note_program(argv[0]);

    Arguments arguments = {0};
    Error error;
    bool done = arguments_parse(&arguments, argc, argv, &error) && perform(&arguments, &error);
    int status = done ? EXIT_SUCCESS : fail(&arguments, &error);
    arguments_clear(&arguments);
    /* A shell ends its loop on Ctrl-C only if the command died by it. */
    if (batch_signal() == SIGINT)
        output_die_by(SIGINT);
    return batch_signal() != 0 ? EXIT_SIGNALLED + batch_signal() : status;
}
