#include "analysis/report/spread.h"

#include "core/util/memory.h"

struct chooser {
    const int64_t *positions;
    size_t count;
    bool *taken;
    int64_t *chosen;
    size_t chosen_count, most;
};

static void take(struct chooser *chooser, size_t index)
{
    if (chooser->taken[index] || chooser->chosen_count == chooser->most)
        return;
    chooser->taken[index] = true;
    chooser->chosen[chooser->chosen_count++] = chooser->positions[index];
}

// Only if the sweep has them all and goes no further.
static void take_published(struct chooser *chooser, const struct sheet *sheet)
{
    const struct family *family = sheet->problem->family;
    if (!family || family->size != sheet->axis)
        return;
    struct sweep published = family_defaults(family, sheet->axis);
    uint64_t present = 0;
    for (size_t i = 0; i < chooser->count; i++)
        present += sweep_contains(&published, chooser->positions[i]);
    bool typical = present == sweep_count(&published) &&
                   sweep_greatest(&published) == chooser->positions[chooser->count - 1];
    for (size_t stride = 2; typical && stride > 0; stride--) // every other one first
        for (size_t i = 0, nth = 1; i < chooser->count; i++)
            if (sweep_contains(&published, chooser->positions[i]) && nth++ % stride == 0)
                take(chooser, i);
    sweep_free(&published);
}

static int roundness(int64_t value)
{
    int score = 0;
    for (; value && value % 10 == 0; value /= 10)
        score += 2;
    return score + (value % 5 == 0);
}

static void split_widest_gap(struct chooser *chooser)
{
    size_t start = 0, width = 0;
    for (size_t previous = 0, i = 1; i < chooser->count; i++) {
        if (!chooser->taken[i])
            continue;
        if (i - previous > width) {
            start = previous;
            width = i - previous;
        }
        previous = i;
    }
    size_t best = start + width / 2, margin = (width + 3) / 4;
    for (size_t i = start + margin; i + margin <= start + width; i++)
        if (roundness(chooser->positions[i]) > roundness(chooser->positions[best]))
            best = i;
    take(chooser, best);
}

size_t spread_choose(const struct sheet *sheet, int64_t *chosen, size_t most)
{
    size_t count = sheet->positions.count;
    struct chooser chooser = {.positions = sheet->positions.items,
                              .count = count,
                              .taken = memory_allocate(count, sizeof(bool)),
                              .most = most < count ? most : count};
    chooser.chosen = chosen;
    take(&chooser, count - 1);
    take(&chooser, 0);
    take_published(&chooser, sheet);
    while (chooser.chosen_count < chooser.most)
        split_widest_gap(&chooser);
    free(chooser.taken);
    return chooser.chosen_count;
}
