/* Preloaded into a program of one thread, fails its allocations one by one.
   At the first allocation of each chain of calls the process forks, and the
   child goes on without that memory. What it prints, its exit status and the
   sums of its results go to hunger/N. Child 0 is refused nothing. */
#define _GNU_SOURCE // NOLINT
#include <dlfcn.h>
#include <errno.h>
#include <execinfo.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

// NOLINTBEGIN: these are the C library's own names
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *old, size_t size);
// NOLINTEND

enum { CHAINS = 1 << 18, DEPTH = 48, FILES = 32 };
static bool armed, is_child;
static unsigned children;

static int open_log(const char *ending) {
    char name[40];
    snprintf(name, sizeof name, "hunger/%u%s", children, ending);
    return open(name, O_WRONLY | O_CREAT | O_APPEND, 0666);
}

/* Returns true in the child. The parent waits, and takes its files back. */
static bool branch(void *const *chain, int depth) {
    off_t place[FILES];
    int status = 0;
    for (int file = 3; file < FILES; file++)
        place[file] = lseek(file, 0, SEEK_CUR);
    const int log = open_log(""), calls = open_log(".calls");
    backtrace_symbols_fd(chain, depth, calls);
    close(calls);
    is_child = fork() == 0;
    if (is_child) {
        dup2(log, STDOUT_FILENO);
        dup2(log, STDERR_FILENO);
    } else {
        wait(&status);
        dprintf(log, "status %d\n", WIFEXITED(status) ? status >> 8 : -1);
        for (int file = 3; file < FILES; file++)
            if (place[file] >= 0)
                lseek(file, place[file], SEEK_SET);
    }
    close(log);
    children++;
    return is_child;
}

static bool is_new(void *const *chain, int depth) {
    static uint64_t seen[CHAINS];
    uint64_t key = 1;
    for (int k = 0; k < depth; k++)
        key = (key ^ (uintptr_t)chain[k]) * 0x100000001b3U;
    size_t slot = key % (CHAINS - 1);
    while (seen[slot] && seen[slot] != key)
        slot = (slot + 1) % CHAINS;
    const bool fresh = !seen[slot];
    seen[slot] = key;
    return fresh;
}

/* OpenMP and the loader end the process if they are refused. */
static bool can_do_without(const void *caller) {
    Dl_info info;
    return dladdr(caller, &info) && !strstr(info.dli_fname, "omp.so") &&
           !strstr(info.dli_fname, "/ld-");
}

static bool refused(const void *caller) {
    void *chain[DEPTH];
    if (!armed || gettid() != getpid())
        return false;
    armed = false;
    const int before = errno, depth = backtrace(chain, DEPTH);
    const bool refuse =
        is_new(chain, depth) && can_do_without(caller) && branch(chain, depth);
    armed = !refuse;
    errno = refuse ? ENOMEM : before;
    return refuse;
}

__attribute__((constructor)) static void begin(void) {
    void *chain[1];
    unsetenv("LD_PRELOAD");
    armed = !branch(chain, backtrace(chain, 1));
}

void *malloc(size_t size) {
    return refused(__builtin_return_address(0)) ? NULL : __libc_malloc(size);
}

void *calloc(size_t nmemb, size_t size) {
    return refused(__builtin_return_address(0)) ? NULL
                                                : __libc_calloc(nmemb, size);
}

void *realloc(void *ptr, size_t size) {
    return refused(__builtin_return_address(0)) ? NULL
                                                : __libc_realloc(ptr, size);
}

/* The stage is the parent's too, so nobody moves or empties it. */
int rename(const char *old, const char *new) {
    (void)new;
    armed = false;
    setenv("STAGE", old, 1);
    return system("cd \"$STAGE\" && cksum *"); // NOLINT
}

int unlinkat(int fd, const char *name, int flag) {
    (void)fd;
    (void)name;
    (void)flag;
    return 0;
}

int rmdir(const char *path) {
    (void)path;
    return 0;
}
