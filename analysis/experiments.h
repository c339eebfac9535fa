// What a database holds.
#pragma once

#include "analysis/render/render.h"
#include "results/database.h"

// A row for each experiment, ending with the latest.
bool experiments_print(const struct page *page, struct database *database, struct error *error);
