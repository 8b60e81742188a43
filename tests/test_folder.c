/* Two runs that write one folder, in an order that the test forces. */
#include "tests/support/check.h"

#include <fcntl.h>
#include <unistd.h>

#include "output/folder.h"

static Folder *overtaker;

/* Stands in for the C library's, to let another run commit just before it. */
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
int rename(const char *from, const char *to) {
    Folder *other = overtaker;
    Error err;
    overtaker = NULL;
    if (other)
        assert_ok(folder_commit(other, &(Paths){0}, &err), err);
    return renameat(AT_FDCWD, from, AT_FDCWD, to);
}

static void stage_one_file(Folder *folder, const char *name) {
    Error err;
    assert_ok(folder_open(folder, "out", &err), err);
    FILE *file = folder_begin(folder, name, &err);
    assert_ok(file && folder_end(folder, file, &err), err);
}

TEST(a_run_that_loses_the_race_for_a_new_folder_replaces_the_winner) {
    char home[] = "/tmp/dimi-folder-XXXXXX";
    Folder slow, quick;
    Paths listed = {0};
    Error err;
    assert_true(mkdtemp(home) && chdir(home) == 0);
    stage_one_file(&slow, "field-01.csv");
    stage_one_file(&quick, "field-02.csv");
    overtaker = &quick;
    assert_ok(folder_commit(&slow, &(Paths){0}, &err), err);
    assert_null(overtaker);
    folder_close(&slow);
    folder_close(&quick);
    assert_ok(paths_written(&listed, "out", &err), err);
    assert_int_equal(listed.count, 1);
    assert_string_equal(listed.path[0], "field-01.csv");
    pool_free(&listed.pool);
    /* Nothing else is left, in the folder or beside it. */
    assert_true(unlink("out/field-01.csv") == 0 &&
                unlink("out/" WRITTEN_LIST) == 0 && rmdir("out") == 0 &&
                rmdir(home) == 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(
        a_run_that_loses_the_race_for_a_new_folder_replaces_the_winner)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
