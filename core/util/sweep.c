#include "core/util/sweep.h"

#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <string.h>

static bool skip(const char **cursor, const char *token)
{
    size_t length = strlen(token);
    if (strncmp(*cursor, token, length) != 0)
        return false;
    *cursor += length;
    return true;
}

static bool malformed(struct error *error)
{
    return error_input(error, "expected whole numbers, such as 5, 1,10,20, 1..100, 10..100:10 or "
                              "1..4096:*2");
}

static bool read_integer(const char **cursor, int64_t *value, struct error *error)
{
    const char *start = *cursor;
    if (!isdigit((unsigned char)start[*start == '-']))
        return malformed(error);
    char *end = NULL;
    errno = 0;
    *value = strtoll(start, &end, 10);
    if (errno == ERANGE || *value == INT64_MIN)
        return error_input(error, "%.*s does not fit 64 bits", (int)(end - start), start);
    *cursor = end;
    return true;
}

// Unsigned, since the distance between two 64-bit integers may not be one.
static uint64_t distance(int64_t low, int64_t high)
{
    return (uint64_t)high - (uint64_t)low;
}

static bool add_arithmetic(struct sweep *sweep, int64_t first, int64_t bound, int64_t step,
                           struct error *error)
{
    if (step < 1)
        return error_input(error, "the step must be at least 1");
    int64_t last = bound - (int64_t)(distance(first, bound) % (uint64_t)step);
    vector_push(&sweep->ranges, (struct sweep_range){first, last, step});
    return true;
}

static bool add_geometric(struct sweep *sweep, int64_t first, int64_t bound, int64_t factor,
                          struct error *error)
{
    if (factor < 2)
        return error_input(error, "the factor must be at least 2");
    if (first < 1)
        return error_input(error, "a range with a factor must start at 1 or above");
    for (int64_t value = first;; value *= factor) {
        vector_push(&sweep->ranges, (struct sweep_range){value, value, 1});
        if (value > bound / factor)
            return true;
    }
}

static bool read_range(struct sweep *sweep, const char **cursor, struct error *error)
{
    int64_t first = 0, bound = 0, step = 1;
    if (!read_integer(cursor, &first, error))
        return false;
    if (!skip(cursor, ".."))
        return add_arithmetic(sweep, first, first, step, error);
    if (!read_integer(cursor, &bound, error))
        return false;
    if (bound < first)
        return error_input(error, "the range is empty: %" PRId64 " is above %" PRId64, first,
                           bound);
    if (skip(cursor, ":*"))
        return read_integer(cursor, &step, error) &&
               add_geometric(sweep, first, bound, step, error);
    if (skip(cursor, ":") && !read_integer(cursor, &step, error))
        return false;
    return add_arithmetic(sweep, first, bound, step, error);
}

bool sweep_parse(struct sweep *sweep, const char *list, struct error *error)
{
    do {
        if (!read_range(sweep, &list, error))
            return false;
    } while (skip(&list, ","));
    return *list == '\0' || malformed(error);
}

void sweep_free(struct sweep *sweep)
{
    vector_free(&sweep->ranges);
}

static uint64_t range_count(const struct sweep_range *range)
{
    return distance(range->first, range->last) / (uint64_t)range->step + 1;
}

uint64_t sweep_count(const struct sweep *sweep)
{
    uint64_t count = 0;
    for (size_t i = 0; i < sweep->ranges.count; i++)
        if (__builtin_add_overflow(count, range_count(&sweep->ranges.items[i]), &count))
            return UINT64_MAX;
    return count;
}

// The index of the range that holds the nth value, and that value.
static size_t locate(const struct sweep *sweep, uint64_t n, int64_t *value)
{
    for (size_t i = 0;; i++) {
        assert(i < sweep->ranges.count);
        const struct sweep_range *range = &sweep->ranges.items[i];
        if (n < range_count(range)) {
            *value = (int64_t)((uint64_t)range->first + n * (uint64_t)range->step);
            return i;
        }
        n -= range_count(range);
    }
}

static bool first_ranges_contain(const struct sweep *sweep, size_t count, int64_t value)
{
    for (size_t i = 0; i < count; i++) {
        const struct sweep_range *range = &sweep->ranges.items[i];
        if (range->first <= value && value <= range->last &&
            distance(range->first, value) % (uint64_t)range->step == 0)
            return true;
    }
    return false;
}

int64_t sweep_nth(const struct sweep *sweep, uint64_t n)
{
    int64_t value = 0;
    locate(sweep, n, &value);
    return value;
}

bool sweep_repeats(const struct sweep *sweep, uint64_t n)
{
    int64_t value = 0;
    size_t range = locate(sweep, n, &value);
    return first_ranges_contain(sweep, range, value);
}

bool sweep_contains(const struct sweep *sweep, int64_t value)
{
    return first_ranges_contain(sweep, sweep->ranges.count, value);
}

int64_t sweep_least(const struct sweep *sweep)
{
    int64_t least = INT64_MAX;
    for (size_t i = 0; i < sweep->ranges.count; i++)
        if (sweep->ranges.items[i].first < least)
            least = sweep->ranges.items[i].first;
    return least;
}

int64_t sweep_greatest(const struct sweep *sweep)
{
    int64_t greatest = INT64_MIN;
    for (size_t i = 0; i < sweep->ranges.count; i++)
        if (sweep->ranges.items[i].last > greatest)
            greatest = sweep->ranges.items[i].last;
    return greatest;
}
