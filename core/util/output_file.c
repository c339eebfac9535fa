#include "core/util/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/magic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

#include "core/util/memory.h"
#include "core/util/text.h"

enum { MOST_LINKS = 40, PERMISSIONS = 0777, NEW_FILE_PERMISSIONS = 0666 };

static bool cannot_write(const struct output_file *file, struct error *error)
{
    return error_environment(error, "%s: cannot write: %s", file->name,
                             strerror(errno ? errno : EIO));
}

// The path of `name` in the folder of `path`.
static char *beside(const char *path, const char *name)
{
    const char *slash = strrchr(path, '/');
    struct text result = {0};
    if (slash && *name != '/')
        text_append_bytes(&result, path, (size_t)(slash + 1 - path));
    text_append(&result, name);
    return result.bytes;
}

static bool is_in_proc(const char *path)
{
    char *folder = beside(path, ".");
    struct statfs system;
    bool in_proc = statfs(folder, &system) == 0 && system.f_type == PROC_SUPER_MAGIC;
    free(folder);
    return in_proc;
}

// Where the links from `path` end, which need not exist. Null if they loop, or lead through an
// open descriptor as /dev/stdout does: its owner would never see a file renamed into its place.
static char *follow_links(const char *path)
{
    char *target = memory_copy_string(path);
    for (int links = 0; links < MOST_LINKS; links++) {
        char link[PATH_MAX + 1] = {0};
        if (readlink(target, link, PATH_MAX) < 0)
            return target;
        if (is_in_proc(target))
            break;
        char *next = beside(target, link);
        free(target);
        target = next;
    }
    free(target);
    return NULL;
}

static mode_t new_file_permissions(void)
{
    mode_t mask = umask(0);
    umask(mask);
    return NEW_FILE_PERMISSIONS & ~mask;
}

static FILE *open_temporary(struct output_file *file, mode_t permissions)
{
    char *temporary = beside(file->target, ".rqbench-XXXXXX");
    int descriptor = mkostemp(temporary, O_CLOEXEC);
    if (descriptor < 0) {
        free(temporary);
        return NULL;
    }
    file->temporary = temporary;
    fchmod(descriptor, permissions); // some file systems have none
    FILE *stream = fdopen(descriptor, "w");
    if (!stream)
        memory_exhausted();
    return stream;
}

static bool is_stdout(const struct stat *status)
{
    struct stat out;
    return fstat(STDOUT_FILENO, &out) == 0 && out.st_dev == status->st_dev &&
           out.st_ino == status->st_ino;
}

static FILE *open_stream(struct output_file *file, const char *path)
{
    struct stat status;
    bool exists = stat(path, &status) == 0;
    if (!exists && errno != ENOENT)
        return NULL;
    if (!exists || S_ISREG(status.st_mode))
        file->target = follow_links(path);
    if (!file->target)
        return exists && is_stdout(&status) ? stdout : fopen(path, "ae");
    if (exists && access(path, W_OK) != 0)
        return NULL;
    return open_temporary(file, exists ? status.st_mode & PERMISSIONS : new_file_permissions());
}

bool output_file_open(struct output_file *file, const char *path, struct error *error)
{
    if (!path || strcmp(path, "-") == 0) {
        *file = (struct output_file){.stream = stdout, .name = "stdout"};
        return true;
    }
    *file = (struct output_file){.name = path};
    file->stream = open_stream(file, path);
    if (file->stream)
        return true;
    cannot_write(file, error);
    output_file_discard(file);
    return false;
}

static bool finish(struct output_file *file)
{
    if (fflush(file->stream) != 0 || ferror(file->stream))
        return false;
    if (!file->temporary)
        return true;
    if (fsync(fileno(file->stream)) != 0 || rename(file->temporary, file->target) != 0)
        return false;
    free(file->temporary);
    file->temporary = NULL;
    return true;
}

bool output_file_commit(struct output_file *file, struct error *error)
{
    bool written = finish(file) || cannot_write(file, error);
    clearerr(file->stream); // so that a failure of stdout is reported once
    output_file_discard(file);
    return written;
}

void output_file_discard(struct output_file *file)
{
    if (file->stream && file->stream != stdout)
        fclose(file->stream);
    if (file->temporary)
        unlink(file->temporary);
    free(file->temporary);
    free(file->target);
    *file = (struct output_file){0};
}

bool output_file_write(const char *path, const void *bytes, size_t length, struct error *error)
{
    struct output_file file;
    if (!output_file_open(&file, path, error))
        return false;
    if (length)
        fwrite(bytes, 1, length, file.stream);
    return output_file_commit(&file, error);
}
