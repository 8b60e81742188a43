#include "files/listing.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "files/names.h"

bool paths_add(Paths *paths, const char *path, Error *err) {
    if (paths->count == paths->room) {
        const char **more =
            POOL_NEW(&paths->pool, 2 * paths->room + 16, const char *);
        if (!pool_ok(&paths->pool, err))
            return false;
        for (size_t k = 0; k < paths->count; k++)
            more[k] = paths->path[k];
        paths->path = more;
        paths->room = 2 * paths->room + 16;
    }
    paths->path[paths->count] = pool_text(&paths->pool, path);
    paths->count += !paths->pool.failed;
    return pool_ok(&paths->pool, err);
}

static bool same_file(const char *a, const char *b) {
    struct stat one, other;
    return stat(a, &one) == 0 && stat(b, &other) == 0 &&
           one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

bool path_is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool paths_hold(const Paths *paths, const char *path) {
    for (size_t k = 0; k < paths->count; k++)
        if (same_file(path, paths->path[k]))
            return true;
    return false;
}

char *path_join(Pool *pool, const char *folder, const char *name) {
    const size_t length = strlen(folder), size = length + strlen(name) + 2;
    char *path = POOL_NEW(pool, size, char);
    if (!pool->failed)
        snprintf(path, size, "%s%s%s", folder,
                 length && folder[length - 1] == '/' ? "" : "/", name);
    return path;
}

bool paths_have_name(const Paths *names, const char *name) {
    for (size_t k = 0; k < names->count; k++)
        if (strcmp(names->path[k], name) == 0)
            return true;
    return false;
}

bool paths_written(Paths *names, const char *folder, Error *err) {
    const char *path = path_join(&names->pool, folder, WRITTEN_LIST);
    FILE *list = path ? fopen(path, "r") : NULL;
    char name[256];
    bool ok = true;
    while (ok && list && fgets(name, sizeof name, list)) {
        struct stat status;
        name[strcspn(name, "\r\n")] = '\0';
        path = path_join(&names->pool, folder, name);
        if (path && name[0] != '.' && !strchr(name, '/') &&
            !paths_have_name(names, name) && lstat(path, &status) == 0 &&
            !S_ISDIR(status.st_mode))
            ok = paths_add(names, name, err);
    }
    if (list)
        fclose(list);
    return ok && pool_ok(&names->pool, err);
}

static bool is_of_kind(const char *name, InputKind kind) {
    static const char *const endings[][12] = {{".pgm", ".ppm", ".pbm", ".pnm",
                                               ".pam", ".tif", ".tiff", ".png",
                                               ".bmp", ".jpg", ".jpeg"},
                                              {".csv", ".tsv", ".txt", ".dat"}};
    const char *ending = strrchr(name, '.');
    for (const char *const *known = endings[kind]; ending && *known; known++)
        if (strcasecmp(ending, *known) == 0)
            return name[0] != '.';
    return false;
}

static bool read_names(Paths *names, const char *folder, InputKind kind,
                       Error *err) {
    DIR *listing = opendir(folder);
    bool ok = listing || fail(err, "%s: %s", folder, strerror(errno));
    for (const struct dirent *entry; ok && (entry = readdir(listing));)
        ok = !is_of_kind(entry->d_name, kind) ||
             paths_add(names, entry->d_name, err);
    if (listing)
        closedir(listing);
    return ok;
}

static bool is_field(const char *name) {
    return strncmp(name, "field-", 6) == 0;
}

static bool is_mask(const char *name) {
    return name_has_word(name, "mask") || name_has_word(name, "roi");
}

static bool is_result(const char *name, const Paths *written) {
    static const char *const stems[] = {"force",
                                        "forces",
                                        "law",
                                        "true-law",
                                        "true-secant",
                                        "hardening",
                                        "true-hardening",
                                        "stress-strain",
                                        "ranking",
                                        "poisson",
                                        "contrast",
                                        "uncertainty",
                                        NULL};
    const size_t length = (size_t)(strrchr(name, '.') - name);
    for (const char *const *stem = stems; *stem; stem++)
        if (strlen(*stem) == length && strncasecmp(name, *stem, length) == 0)
            return true;
    return paths_have_name(written, name) ||
           (strncmp(name, "damage-", 7) == 0 &&
            paths_have_name(written, "law.csv"));
}

static bool keep_steps(Paths *names, const char *folder, InputKind kind,
                       Notes *notes, Error *err) {
    Paths written = {0};
    size_t fields = 0, masks = 0, kept = 0;
    const bool ok = paths_written(&written, folder, err) &&
                    (!paths_have_name(names, "law.csv") ||
                     paths_add(&written, "law.csv", err));
    for (size_t k = 0; k < names->count; k++) {
        fields += is_field(names->path[k]);
        masks += is_mask(names->path[k]);
    }
    for (size_t k = 0; k < names->count; k++) {
        const char *name = names->path[k];
        if (kind == INPUT_TABLES
                ? (fields ? is_field(name) : !is_result(name, &written))
                : !is_mask(name) || (2 * masks > names->count &&
                                     strncasecmp(name, "mask.", 5) != 0))
            names->path[kept++] = name;
        else if (kind == INPUT_PICTURES)
            notes_remark(notes,
                         "%s is named as a mask, and is not one of the series.",
                         name);
    }
    names->count = kept;
    pool_free(&written.pool);
    return ok;
}

static bool add_folder(Paths *paths, const char *folder, InputKind kind,
                       const char *except, Notes *notes, Error *err) {
    const size_t start = paths->count;
    Paths names = {0};
    bool ok = read_names(&names, folder, kind, err) &&
              keep_steps(&names, folder, kind, notes, err);
    for (size_t k = 0; ok && k < names.count; k++) {
        const char *path = path_join(&names.pool, folder, names.path[k]);
        ok = pool_ok(&names.pool, err);
        if (ok && !(except && same_file(path, except)) &&
            !(start > 0 && same_file(path, paths->path[0])))
            ok = paths_add(paths, path, err);
    }
    pool_free(&names.pool);
    const size_t count = paths->count - start;
    if (ok && count == 0)
        ok = fail(err, "%s: the folder holds no %s", folder,
                  kind == INPUT_TABLES ? "tables" : "pictures");
    if (ok)
        names_sort(paths->path + start, count, notes);
    return ok && (kind == INPUT_TABLES ||
                  names_of_one_camera(paths->path + start, count, err) ||
                  fail_in(err, folder));
}

bool paths_gather(Paths *paths, const char *const *arguments, size_t count,
                  InputKind kind, const char *except, Notes *notes,
                  Error *err) {
    bool ok = true;
    Error doubt;
    for (size_t k = 0; ok && k < count; k++)
        ok = path_is_folder(arguments[k])
                 ? add_folder(paths, arguments[k], kind, except, notes, err)
                 : paths_add(paths, arguments[k], err);
    names_review(arguments, count, notes);
    if (kind == INPUT_PICTURES &&
        !names_of_one_camera(arguments, count, &doubt))
        notes_add(notes, "The files are taken as given, but %s.",
                  doubt.message);
    return ok;
}
