#include "base/cpu_quota.h"

#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"

static FILE *open_in(const char *folder, const char *name)
{
    char path[PATH_MAX];
    text_format(path, sizeof path, "%s/%s", folder, name);
    return fopen(path, "re");
}

/* The first or second number of a file's line; 0 if there is no file, or it says "max". */
static long long read_number(const char *folder, const char *name, bool second)
{
    char line[64] = "";
    FILE *file = open_in(folder, name);
    if (!file)
        return 0;
    bool read = fgets(line, sizeof line, file) != NULL;
    fclose(file);
    return read ? strtoll(line + (second ? strcspn(line, " ") : 0), NULL, 10) : 0;
}

static size_t quota_in(const char *folder, bool unified)
{
    long long time = read_number(folder, unified ? "cpu.max" : "cpu.cfs_quota_us", false);
    long long period = read_number(folder, unified ? "cpu.max" : "cpu.cfs_period_us", unified);
    return time > 0 && period > 0 ? (size_t)((time - 1) / period + 1) : SIZE_MAX;
}

/* A container may have its own group mounted as the top, while the path is still the host's.
 * Walking up finds that too. */
static size_t tightest_quota(const char *root, const char *controllers, const char *group)
{
    char folder[PATH_MAX];
    text_format(folder, sizeof folder, "%s/sys/fs/cgroup/%s", root, controllers);
    const char *top_end = folder + strlen(folder);
    text_append(folder, sizeof folder, "%s/", group);
    size_t cpus = SIZE_MAX;
    for (char *slash; (slash = strrchr(folder, '/')) != NULL && slash >= top_end;) {
        *slash = '\0';
        cpus = size_min(cpus, quota_in(folder, *controllers == '\0'));
    }
    return cpus;
}

size_t cpu_quota(const char *root)
{
    FILE *file = open_in(root, "proc/self/cgroup");
    if (!file)
        return SIZE_MAX;
    size_t cpus = SIZE_MAX;
    /* A line is "4:cpu,cpuacct:/group" in version 1, and "0::/group" in version 2. */
    for (char line[PATH_MAX]; fgets(line, sizeof line, file);) {
        line[strcspn(line, "\n")] = '\0';
        char *controllers = strchr(line, ':');
        char *group = controllers ? strchr(++controllers, ':') : NULL;
        if (!group)
            continue;
        *group++ = '\0';
        if (*controllers == '\0' || strstr(controllers, "cpu"))
            cpus = size_min(cpus, tightest_quota(root, controllers, group));
    }
    fclose(file);
    return cpus;
}
