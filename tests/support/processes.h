// Finding the processes that a test has caused, however they were orphaned.
#pragma once

#include <stdbool.h>
#include <sys/types.h>

// Makes this process the parent of every orphan among its descendants.
void processes_adopt_orphans(void);

// Waits a few seconds for a descendant with this name, and fails the test if none appears.
pid_t processes_await(const char *name);

// Fails the test unless all descendants have ended, or do so within a few seconds.
void assert_no_process_left(void);
