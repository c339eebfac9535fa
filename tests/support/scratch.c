#include "tests/support/scratch.h"

#include <dirent.h>
#include <fcntl.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "core/util/memory.h"
#include "core/util/text.h"
#include "tests/support/check.h"

enum { MOST_OPEN_FOLDERS = 16 };

struct scratch {
    struct text folder;
    int previous_folder;
};

int scratch_enter(void **state)
{
    struct scratch *scratch = *state = memory_allocate(1, sizeof *scratch);
    const char *parent = getenv("TMPDIR");
    text_format(&scratch->folder, "%s/rqbench-test-XXXXXX", parent && *parent ? parent : "/tmp");
    scratch->previous_folder = open(".", O_PATH | O_CLOEXEC);
    unsetenv("RQBENCH_DB"); // a test must not write to its user's database
    return mkdtemp(scratch->folder.bytes) ? chdir(scratch->folder.bytes) : -1;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place)
{
    (void)status, (void)type, (void)place;
    return remove(path);
}

int scratch_leave(void **state)
{
    struct scratch *scratch = *state;
    int failure = fchdir(scratch->previous_folder);
    failure |= nftw(scratch->folder.bytes, remove_entry, MOST_OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
    close(scratch->previous_folder);
    text_free(&scratch->folder);
    free(scratch);
    return failure;
}

void scratch_write(const char *path, const char *content)
{
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fputs(content, file);
    assert_int_equal(fclose(file), 0);
}

char *scratch_read(const char *path)
{
    FILE *file = fopen(path, "r");
    assert_non_null(file);
    struct text content = {0};
    char block[BUFSIZ];
    size_t length = 0;
    do {
        length = fread(block, 1, sizeof block, file);
        text_append_bytes(&content, block, length);
    } while (length == sizeof block);
    fclose(file);
    return content.bytes;
}

bool scratch_exists(const char *path)
{
    return access(path, F_OK) == 0;
}

size_t scratch_count(const char *folder)
{
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, NULL, NULL);
    assert_true(count >= 2);
    for (int i = 0; i < count; i++)
        free(entries[i]);
    free(entries);
    return (size_t)count - 2; // "." and ".."
}
