#include "output/folder.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

static bool exists(const char *path) {
    struct stat status;
    return lstat(path, &status) == 0;
}

static struct stat list_status(Folder *folder) {
    const char *path = path_join(&folder->pool, folder->path, WRITTEN_LIST);
    struct stat status;
    return path && stat(path, &status) == 0 ? status : (struct stat){0};
}

bool folder_open(Folder *folder, const char *path, Error *err) {
    *folder = (Folder){0};
    char *home = pool_text(&folder->pool, path), name[64];
    folder->path = pool_text(&folder->pool, path);
    if (!pool_ok(&folder->pool, err))
        return false;
    folder->list = list_status(folder);
    while (!exists(home) && strlen(home) + !strchr("./", *home) > 1)
        home = dirname(home);
    for (unsigned attempt = 0; !folder->stage; attempt++) {
        snprintf(name, sizeof name, ".dimi-stage-%ld-%u", (long)getpid(),
                 attempt);
        const char *stage = path_join(&folder->pool, home, name);
        if (!pool_ok(&folder->pool, err))
            return false;
        if (mkdir(stage, 0777) == 0)
            folder->stage = stage;
        else if (errno != EEXIST)
            return fail(err, "%s: cannot write here: %s", path,
                        strerror(errno));
    }
    return true;
}

void folder_remove_stage(const Folder *folder) {
    for (int tries = 0; folder->stage && tries < 10; tries++) {
        DIR *listing = opendir(folder->stage);
        if (!listing)
            return;
        for (const struct dirent *entry; (entry = readdir(listing));)
            unlinkat(dirfd(listing), entry->d_name, 0);
        closedir(listing);
        rmdir(folder->stage);
    }
}

void folder_close(Folder *folder) {
    folder_remove_stage(folder);
    pool_free(&folder->written.pool);
    pool_free(&folder->pool);
    *folder = (Folder){0};
}

FILE *folder_begin(Folder *folder, const char *name, Error *err) {
    const char *path = path_join(&folder->pool, folder->stage, name);
    folder->name = pool_text(&folder->pool, name);
    if (!pool_ok(&folder->pool, err) || !paths_add(&folder->written, name, err))
        return NULL;
    FILE *file = fopen(path, "wb");
    if (!file)
        fail(err, "%s/%s: cannot write: %s", folder->path, name,
             strerror(errno));
    return file;
}

bool folder_end(Folder *folder, FILE *file, Error *err) {
    const bool lost = ferror(file);
    return (fclose(file) == 0 && !lost) ||
           fail(err, "%s/%s: cannot write: %s", folder->path, folder->name,
                strerror(errno));
}

FileName numbered(const char *stem, size_t number, size_t last,
                  const char *ending) {
    FileName name;
    int digits = 2;
    for (; last >= 100; last /= 10)
        digits++;
    snprintf(name.text, sizeof name.text, "%s-%0*zu.%s", stem, digits, number,
             ending);
    return name;
}

static int rank_of(const char *name) {
    if (!strncmp(name, "image-", 6) || !strncmp(name, "mask.", 5) ||
        !strncmp(name, "true-", 5) || !strncmp(name, "forces.", 7) ||
        !strcmp(name, "truth.json"))
        return 1;
    return strncmp(name, "field-", 6) == 0 ? 2 : 3;
}

static bool sort_earlier(Folder *folder, const Paths *inputs, Paths *staying,
                         Paths *going, Error *err) {
    Paths earlier = {0};
    int kept_rank = 0;
    bool ok = paths_written(&earlier, folder->path, err);
    for (size_t k = 0; ok && k < earlier.count; k++) {
        const char *path =
            path_join(&folder->pool, folder->path, earlier.path[k]);
        ok = pool_ok(&folder->pool, err);
        if (ok && rank_of(earlier.path[k]) > kept_rank &&
            paths_hold(inputs, path))
            kept_rank = rank_of(earlier.path[k]);
    }
    for (size_t k = 0; ok && k < earlier.count; k++)
        ok = paths_add(rank_of(earlier.path[k]) <= kept_rank ? staying : going,
                       earlier.path[k], err);
    pool_free(&earlier.pool);
    return ok;
}

static bool is_kin(const char *a, const char *b) {
    const size_t stem = strcspn(a, "0123456789");
    return strncmp(a, b, stem) == 0 && strcspn(b, "0123456789") == stem &&
           strcmp(a + stem + strspn(a + stem, "0123456789"),
                  b + stem + strspn(b + stem, "0123456789")) == 0;
}

static bool check_room(const Folder *folder, const Paths *going, Error *err) {
    DIR *listing = opendir(folder->path);
    if (!listing)
        return fail(err, "%s: %s", folder->path, strerror(errno));
    bool ok = true;
    for (const struct dirent *entry; ok && (entry = readdir(listing));) {
        if (paths_have_name(going, entry->d_name))
            continue;
        for (size_t k = 0; ok && k < folder->written.count; k++)
            if (is_kin(entry->d_name, folder->written.path[k]))
                ok = fail(err,
                          "%s/%s is in the way, and is an input or not ours to "
                          "replace: choose another folder",
                          folder->path, entry->d_name);
    }
    closedir(listing);
    return ok;
}

static bool plan(Folder *folder, Paths *moves, const char *name, bool out,
                 Error *err) {
    char hidden[300];
    snprintf(hidden, sizeof hidden, "%s%s", out ? "old-" : "", name);
    const char *staged = path_join(&folder->pool, folder->stage, hidden);
    const char *placed = path_join(&folder->pool, folder->path, name);
    return pool_ok(&folder->pool, err) &&
           ((out && !exists(placed)) ||
            (paths_add(moves, out ? placed : staged, err) &&
             paths_add(moves, out ? staged : placed, err)));
}

static bool exchange(Folder *folder, const Paths *going, Error *err) {
    Paths moves = {0}; /* from, to, from, to, ... */
    bool ok = plan(folder, &moves, WRITTEN_LIST, true, err);
    for (size_t k = 0; ok && k < going->count; k++)
        ok = plan(folder, &moves, going->path[k], true, err);
    ok = ok && plan(folder, &moves, WRITTEN_LIST, false, err);
    for (size_t k = folder->written.count; ok && k-- > 0;)
        ok = plan(folder, &moves, folder->written.path[k], false, err);
    size_t done = 0;
    while (ok && done < moves.count)
        if (rename(moves.path[done], moves.path[done + 1]) == 0)
            done += 2;
        else
            ok = fail(err, "%s: cannot put the results in place: %s",
                      folder->path, strerror(errno));
    for (; !ok && done > 0; done -= 2)
        rename(moves.path[done - 1], moves.path[done - 2]);
    pool_free(&moves.pool);
    return ok;
}

static int take_lock(const char *path) {
    for (;;) {
        struct stat held, named;
        const int lock =
            open(path, O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0666);
        if (lock < 0 || (flock(lock, LOCK_EX) != 0 && errno != EINTR))
            return lock;
        if (flock(lock, LOCK_EX | LOCK_NB) == 0 && fstat(lock, &held) == 0 &&
            stat(path, &named) == 0 && held.st_ino == named.st_ino)
            return lock;
        close(lock);
    }
}

static bool check_unchanged(Folder *folder, Error *err) {
    const struct stat now = list_status(folder), *then = &folder->list;
    return (now.st_mtim.tv_sec == then->st_mtim.tv_sec &&
            now.st_mtim.tv_nsec == then->st_mtim.tv_nsec) ||
           fail(err,
                "%s: another run changed the folder while this one read it",
                folder->path);
}

static bool write_list(Folder *folder, const Paths *staying, Error *err) {
    FILE *list = folder_begin(folder, WRITTEN_LIST, err);
    if (!list)
        return false;
    folder->written.count--; /* the list is not on itself */
    for (size_t k = 0; k < staying->count; k++)
        fprintf(list, "%s\n", staying->path[k]);
    for (size_t k = 0; k < folder->written.count; k++)
        fprintf(list, "%s\n", folder->written.path[k]);
    return folder_end(folder, list, err);
}

static bool become_the_folder(Folder *folder, Error *err) {
    char *path = pool_text(&folder->pool, folder->path);
    if (!pool_ok(&folder->pool, err))
        return false;
    for (char *slash = strchr(path, '/'); slash && slash[strspn(slash, "/")];
         slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0777); /* if this matters and fails, so does the rename */
        *slash = '/';
    }
    return rename(folder->stage, path) == 0 ||
           fail(err, "%s: cannot make the folder: %s", path, strerror(errno));
}

bool folder_has(const Folder *folder, const char *name) {
    return paths_have_name(&folder->written, name);
}

static bool replace_earlier(Folder *folder, const Paths *inputs, Error *err) {
    const char *path = path_join(&folder->pool, folder->path, ".dimi-lock");
    const int lock = path ? take_lock(path) : -1;
    Paths staying = {0}, going = {0};
    const bool ok = sort_earlier(folder, inputs, &staying, &going, err) &&
                    (staying.count == 0 || check_unchanged(folder, err)) &&
                    check_room(folder, &going, err) &&
                    write_list(folder, &staying, err) &&
                    exchange(folder, &going, err);
    if (lock >= 0) {
        unlink(path);
        close(lock);
    }
    pool_free(&staying.pool);
    pool_free(&going.pool);
    return ok;
}

bool folder_commit(Folder *folder, const Paths *inputs, Error *err) {
    return (!exists(folder->path) && write_list(folder, &(Paths){0}, err) &&
            become_the_folder(folder, err)) ||
           (exists(folder->path) && replace_earlier(folder, inputs, err));
}
