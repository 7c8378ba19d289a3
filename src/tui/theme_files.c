#include "tui/theme_files.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/paths.h"
#include "base/text.h"
#include "io/source_text.h"

enum { PLACES = 2 };

static const char EXTENSION[] = ".ini";

static bool read_theme(Theme *theme, const char *path, Error *error)
{
    Source source;
    if (!source_read(&source, path, (Reading){0}, error))
        return false;
    bool read = theme_parse(theme, source.text, source.length, path, error);
    source_clear(&source);
    return read;
}

/* The user's themes come first. The caller frees the result, which may be NULL. */
static char *theme_folder(size_t place)
{
    return place == 0 ? paths_config("themes") : paths_bundled("themes");
}

static char *find_theme(const char *name)
{
    char file[THEME_NAME_SIZE + sizeof EXTENSION];
    text_format(file, sizeof file, "%s%s", name, EXTENSION);
    for (size_t place = 0; place < PLACES; place++) {
        char *folder = theme_folder(place);
        char *path = folder ? paths_join(folder, file) : NULL;
        free(folder);
        if (path && access(path, F_OK) == 0)
            return path;
        free(path);
    }
    return NULL;
}

static bool has_extension(const char *name)
{
    const char *dot = strrchr(name, '.');
    return dot && strcmp(dot, EXTENSION) == 0;
}

static bool no_such_theme(const char *name, Error *error)
{
    char known[ERROR_MESSAGE_SIZE / 2] = "";
    char last[THEME_NAME_SIZE] = "";
    char next[THEME_NAME_SIZE];
    while (theme_files_next(last, next) && strcmp(next, last) > 0) {
        text_append(known, sizeof known, "%s%s", *last ? ", " : "; there are ", next);
        memcpy(last, next, sizeof last);
    }
    return error_set(error, "there is no theme called '%s'%s", name, known);
}

bool theme_files_load(Theme *theme, const char *name, Error *error)
{
    bool is_path = strchr(name, '/') || has_extension(name);
    char *path = is_path ? strdup(name) : find_theme(name);
    if (!path)
        return is_path ? error_no_memory(error) : no_such_theme(name, error);
    Theme loaded = {0};
    text_format(loaded.name, sizeof loaded.name, "%s", paths_base_name(name));
    bool read = read_theme(&loaded, path, error);
    free(path);
    if (read)
        *theme = loaded;
    return read;
}

/* Names after `current` come first, and then the alphabet starts again. */
static bool comes_sooner(const char *a, const char *b, const char *current)
{
    bool a_follows = strcmp(a, current) > 0;
    bool b_follows = strcmp(b, current) > 0;
    return a_follows == b_follows ? strcmp(a, b) < 0 : a_follows;
}

static int is_theme(const struct dirent *file)
{
    return file->d_name[0] != '.' && has_extension(file->d_name);
}

bool theme_files_next(const char *name, char next[THEME_NAME_SIZE])
{
    next[0] = '\0';
    for (size_t place = 0; place < PLACES; place++) {
        char *folder = theme_folder(place);
        struct dirent **files = NULL;
        int count = folder ? scandir(folder, &files, is_theme, alphasort) : 0;
        for (int i = 0; i < count; i++) {
            char *found = files[i]->d_name;
            found[strlen(found) - strlen(EXTENSION)] = '\0';
            if (!*next || comes_sooner(found, next, name))
                text_format(next, THEME_NAME_SIZE, "%s", found);
            free(files[i]);
        }
        free(files);
        free(folder);
    }
    return *next != '\0';
}
