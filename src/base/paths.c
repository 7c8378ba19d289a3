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

static char *program_path(void)
{
    char *path = realpath("/proc/self/exe", NULL);
#ifdef __linux__
    /* A chroot may have no /proc. */
    if (!path && strchr(program_invocation_name, '/'))
        path = realpath(program_invocation_name, NULL);
#endif
    return path;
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

static bool make_one_folder(const char *path)
{
    struct stat status;
    if (mkdir(path, 0777) == 0)
        return true;
    int cause = errno == EEXIST ? ENOTDIR : errno;
    bool there = stat(path, &status) == 0 && S_ISDIR(status.st_mode);
    errno = cause;
    return there;
}

bool paths_make_folder(const char *path, Error *error)
{
    char *partial = paths_join(path, "");
    if (!partial)
        return error_no_memory(error);
    bool made = true;
    for (char *slash = strchr(partial + 1, '/'); slash && made; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        made = make_one_folder(partial) ||
               error_set(error, "cannot make the folder %s: %s", partial, strerror(errno));
        *slash = '/';
    }
    free(partial);
    return made;
}
