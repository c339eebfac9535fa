// What changed from one experiment to another.
#pragma once

#include "analysis/data/dataset.h"
#include "analysis/render/render.h"

// The dataset was loaded twice: first A, then B. Returns how many answers changed.
size_t compare_print(const struct page *page, const struct dataset *dataset, const char *name_a,
                     const char *name_b);
