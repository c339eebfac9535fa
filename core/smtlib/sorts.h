// Reading sorts. The value of a sort's name is an enum sort or, within and for a define-sort with
// parameters, SORT_PARAMETER plus the index of the parameter that it stands for.
#pragma once

#include "core/smtlib/reader.h"

enum { SORT_PARAMETER = LENGTH(sort_names) };

bool sorts_read(struct reader *reader, enum sort *sort);

// Reads what follows the name in a define-sort.
bool sorts_read_definition(struct reader *reader, struct meaning *definition);

bool sorts_is_name(struct reader *reader, struct token token);

// Whether a term of one sort may stand where the other is due.
static inline bool sort_fits(enum sort given, enum sort due)
{
    return given == due || (given == SORT_INT && due == SORT_REAL);
}
