#include "analysis/data/metric.h"

#include <math.h>

const char *const metric_names[] = {"total", "generate", "eliminate", "load",
                                    "solve", "wall",     "cpu",       "memory"};

const char *const metric_titles[] = {"total time",   "generation time", "elimination time",
                                     "loading time", "solving time",    "wall time",
                                     "CPU time",     "peak memory"};

static double mebibytes(int64_t kib)
{
    return kib == RECORD_NO_INTEGER ? NAN : (double)kib / 1024;
}

double metric_of(enum metric metric, const struct record *record)
{
    switch (metric) {
    case METRIC_TOTAL:
        return record->total_s;
    case METRIC_WALL:
        return record->wall_s;
    case METRIC_CPU:
        return record->cpu_s;
    case METRIC_MEMORY:
        return mebibytes(record->peak_rss_kib);
    default:
        return record->phase_s[metric - METRIC_GENERATE];
    }
}

const char *metric_unit(enum metric metric)
{
    return metric == METRIC_MEMORY ? "MiB" : "s";
}

double metric_limit(enum metric metric, const struct run_identity *run)
{
    return metric == METRIC_MEMORY ? mebibytes(run->memory_kib) : run->timeout_s;
}
