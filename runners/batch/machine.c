#include "runners/batch/machine.h"

#include <inttypes.h>
#include <sched.h>
#include <stdio.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#define KIB_PER_GIB (1024.0 * 1024.0)

// Leaves the model as it is where the kernel gives none, as on most ARM machines.
static void read_cpu_model(char model[static MACHINE_NAME_SIZE])
{
    FILE *file = fopen("/proc/cpuinfo", "re");
    if (!file)
        return;
    for (char line[MACHINE_NAME_SIZE]; fgets(line, sizeof line, file);)
        if (sscanf(line, "model name : %255[^\n]", model) == 1)
            break;
    fclose(file);
}

struct machine machine_here(void)
{
    struct machine machine = {.cores = sysconf(_SC_NPROCESSORS_ONLN),
                              .memory_kib =
                                  sysconf(_SC_PHYS_PAGES) * (sysconf(_SC_PAGESIZE) / 1024)};
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        machine.cores = CPU_COUNT(&allowed);
    struct utsname system = {0};
    uname(&system);
    snprintf(machine.host, sizeof machine.host, "%s", system.nodename);
    snprintf(machine.cpu_model, sizeof machine.cpu_model, "%s", system.machine);
    read_cpu_model(machine.cpu_model);
    return machine;
}

void machine_warn(const struct machine *machine, const struct setup *setup,
                  const struct observer *observer)
{
    if (setup->jobs > machine->cores)
        observer_tell(observer, NOTICE_WARNING,
                      "%" PRId64 " jobs on %" PRId64 " core%s: the times will be too long",
                      setup->jobs, machine->cores, machine->cores == 1 ? "" : "s");
    double each = (double)setup->limits.memory_kib / KIB_PER_GIB;
    double installed = (double)machine->memory_kib / KIB_PER_GIB;
    if ((double)setup->jobs * each > installed)
        observer_tell(observer, NOTICE_WARNING,
                      "jobs × memory is %" PRId64 " × %.3g GiB, more than the %.1f GiB of RAM: a "
                      "large run may swap or be killed",
                      setup->jobs, each, installed);
}
