#include "tests/support/processes.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/support/check.h"

enum { TRIES = 4000, PAUSE_US = 5000, LINE_SIZE = 256 };

void processes_adopt_orphans(void)
{
    assert_int_equal(prctl(PR_SET_CHILD_SUBREAPER, 1), 0);
}

// The parent of a process; 0 if it is gone, or if a name is given and is not its own.
static pid_t parent_of(pid_t process, const char *name)
{
    char path[LINE_SIZE], line[LINE_SIZE], tag[LINE_SIZE];
    snprintf(path, sizeof path, "/proc/%d/stat", process);
    snprintf(tag, sizeof tag, "(%s)", name ? name : "");
    FILE *file = fopen(path, "re");
    if (!file)
        return 0;
    bool found = fgets(line, sizeof line, file) && (!name || strstr(line, tag));
    fclose(file);
    return found ? (pid_t)strtol(strrchr(line, ')') + strlen(") S"), NULL, 10) : 0;
}

static pid_t find_descendant(const char *name)
{
    DIR *all = opendir("/proc");
    assert_non_null(all);
    pid_t found = 0;
    for (struct dirent *entry; !found && (entry = readdir(all));) {
        pid_t process = (pid_t)strtol(entry->d_name, NULL, 10);
        for (pid_t above = parent_of(process, name); above; above = parent_of(above, NULL))
            if (above == getpid())
                found = process;
    }
    closedir(all);
    return found;
}

pid_t processes_await(const char *name)
{
    for (int try = 0; try < TRIES; try++) {
        pid_t process = find_descendant(name);
        if (process)
            return process;
        usleep(PAUSE_US);
    }
    fail_msg("no process named %s appeared", name);
    abort();
}

void assert_no_process_left(void)
{
    for (int try = 0; try < TRIES; try++) {
        pid_t ended = waitpid(-1, NULL, WNOHANG);
        if (ended < 0)
            return;
        if (ended == 0)
            usleep(PAUSE_US);
    }
    fail_msg("a process was left behind");
}
