#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/util/output_file.h"
#include "tests/support/check.h"
#include "tests/support/scratch.h"

static void write_new(const char *path)
{
    struct error error;
    if (!output_file_write(path, "new", 3, &error))
        fail_msg("%s", error.message);
}

static void assert_content(const char *path, const char *expected)
{
    char *content = scratch_read(path);
    assert_string_equal(content, expected);
    free(content);
}

static mode_t mode_of(const char *path)
{
    struct stat status;
    assert_int_equal(lstat(path, &status), 0);
    return status.st_mode;
}

TEST(a_file_keeps_its_permissions_and_a_new_one_follows_the_umask)
{
    scratch_write("old", "longer than the new");
    chmod("old", 0604);
    mode_t mask = umask(027);
    write_new("old");
    write_new("fresh");
    umask(mask);
    assert_content("old", "new");
    assert_int_equal(mode_of("old") & 0777, 0604);
    assert_int_equal(mode_of("fresh") & 0777, 0640);
    assert_int_equal(scratch_count("."), 2);
}

TEST(a_failed_write_leaves_the_old_file_and_nothing_else)
{
    scratch_write("out", "old");
    struct rlimit limit;
    getrlimit(RLIMIT_FSIZE, &limit);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){2, limit.rlim_max});
    struct error error;
    bool written = output_file_write("out", "too long", 8, &error);
    setrlimit(RLIMIT_FSIZE, &limit);

    assert_false(written);
    assert_int_equal(error.fault, FAULT_ENVIRONMENT);
    assert_string_equal(error.message, "out: cannot write: File too large");
    assert_content("out", "old");
    assert_int_equal(scratch_count("."), 1);
}

TEST(links_stay_links_even_if_they_dangle)
{
    mkdir("folder", 0700);
    assert_int_equal(symlink("target", "folder/link"), 0);
    write_new("folder/link");
    assert_true(S_ISLNK(mode_of("folder/link")));
    assert_content("folder/target", "new");
}

TEST(pipes_and_open_descriptors_are_written_directly)
{
    assert_int_equal(mkfifo("pipe", 0600), 0);
    int readers[] = {open("pipe", O_RDONLY | O_NONBLOCK), open("held", O_RDWR | O_CREAT, 0600)};
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", readers[1]);
    write_new("pipe");
    write_new(path);
    for (size_t i = 0; i < 2; i++) {
        char content[8] = {0};
        assert_int_equal(read(readers[i], content, sizeof content), 3);
        assert_string_equal(content, "new");
        close(readers[i]);
    }
}

TEST(impossible_paths_are_named)
{
    assert_int_equal(symlink("loop", "loop"), 0);
    static const char *const paths[] = {"missing/out", ".", "loop"};
    for (size_t i = 0; i < 3; i++) {
        struct error error;
        assert_false(output_file_write(paths[i], "new", 3, &error));
        assert_memory_equal(error.message, paths[i], strlen(paths[i]));
    }
    assert_int_equal(scratch_count("."), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_file_keeps_its_permissions_and_a_new_one_follows_the_umask),
        scratch_test(a_failed_write_leaves_the_old_file_and_nothing_else),
        scratch_test(links_stay_links_even_if_they_dangle),
        scratch_test(pipes_and_open_descriptors_are_written_directly),
        scratch_test(impossible_paths_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
