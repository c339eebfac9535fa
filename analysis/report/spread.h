// Which sizes of a wide sweep to show.
#pragma once

#include "analysis/data/series.h"

// Fills `chosen` with up to `most` of the sheet's positions, the most telling first: the ends, the
// published sizes, then round numbers in the widest gaps. Returns how many.
size_t spread_choose(const struct sheet *sheet, int64_t *chosen, size_t most);
