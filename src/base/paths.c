#include "base/paths.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"

char *paths_join(const char *folder, const char *name)
{
    size_t length = strlen(folder);
    const char *slash = length > 0 && folder[length - 1] == '/' ? "" : "/";
    char *path;
    return asprintf(&path, "%s%s%s", folder, slash, name) < 0 ? NULL : path;
}

const char *paths_base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool paths_name_one_file(const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && S_ISREG(first.st_mode) &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

static char *existing(const char *folder, const char *subfolder, const char *name)
{
    char *path;
    if (asprintf(&path, "%s/%s/%s", folder, subfolder, name) < 0)
        return NULL;
    char *resolved = realpath(path, NULL);
    free(path);
    return resolved;
}

/* Set once, before any thread starts. */
static const char *invocation_name;

void paths_note_program(const char *name)
{
    invocation_name = name;
}

/* As the shell found it. */
static char *find_on_path(const char *name)
{
    for (const char *rest = getenv("PATH"); rest;) {
        size_t length = strcspn(rest, ":");
        char *path;
        if (asprintf(&path, "%.*s%s%s", (int)length, rest, length > 0 ? "/" : "", name) < 0)
            return NULL;
        char *found = access(path, X_OK) == 0 ? realpath(path, NULL) : NULL;
        free(path);
        if (found)
            return found;
        rest = rest[length] ? rest + length + 1 : NULL;
    }
    return NULL;
}

/* macOS, the BSDs and some chroots have no /proc. */
static char *program_path(void)
{
#ifndef FORCE_FALLBACKS
    char *path = realpath("/proc/self/exe", NULL);
    if (path)
        return path;
#endif
    if (!invocation_name)
        return NULL;
    return strchr(invocation_name, '/') ? realpath(invocation_name, NULL)
                                        : find_on_path(invocation_name);
}

char *paths_bundled(const char *name)
{
    /* The build links "bundled" to the source tree, so no build path ends up in the program. */
    static const char *const beside_program[] = {"bundled", "../share/paretop"};
    char *found = NULL;
    char *program = program_path();
    if (program) {
        program[paths_base_name(program) - program] = '\0';
        for (size_t i = 0; i < COUNT_OF(beside_program) && !found; i++)
            found = existing(program, beside_program[i], name);
        free(program);
    }
    return found ? found : existing(PARETOP_DATA_DIR, ".", name);
}

static char *user_path(const char *variable, const char *under_home, const char *name)
{
    const char *base = getenv(variable);
    const char *home = getenv("HOME");
    char *path = NULL;
    int length = -1;
    if (base && base[0] == '/')
        length = asprintf(&path, "%s/paretop/%s", base, name);
    else if (home && home[0] != '\0')
        length = asprintf(&path, "%s/%s/paretop/%s", home, under_home, name);
    return length < 0 ? NULL : path;
}

char *paths_config(const char *name)
{
    return user_path("XDG_CONFIG_HOME", ".config", name);
}

char *paths_state(const char *name)
{
    return user_path("XDG_STATE_HOME", ".local/state", name);
}

static bool make_one_folder(const char *path, mode_t mode)
{
    struct stat status;
    if (mkdir(path, mode) == 0)
        return true;
    int cause = errno == EEXIST ? ENOTDIR : errno;
    bool there = stat(path, &status) == 0 && S_ISDIR(status.st_mode);
    errno = cause;
    return there;
}

static bool make_folders(const char *path, mode_t mode, Error *error)
{
    char *partial = paths_join(path, "");
    if (!partial)
        return error_no_memory(error);
    bool made = true;
    for (char *slash = strchr(partial + 1, '/'); slash && made; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        made = make_one_folder(partial, mode) ||
               error_set(error, "cannot make the folder %s: %s", partial, strerror(errno));
        *slash = '/';
    }
    free(partial);
    return made;
}

bool paths_make_folder(const char *path, Error *error)
{
    return make_folders(path, 0777, error);
}

bool paths_make_private_folder(const char *path, Error *error)
{
    return make_folders(path, 0700, error);
}
