// The report on one experiment.
#pragma once

#include "analysis/data/dataset.h"
#include "analysis/render/render.h"

void report_print(const struct page *page, const struct dataset *dataset, bool all_sizes);
