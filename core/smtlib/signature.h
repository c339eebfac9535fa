// Checking the number and sorts of arguments.
#pragma once

#include "core/smtlib/reader.h"

// A term that has been read.
struct operand {
    enum sort sort;
    uint32_t offset;
};

// Fails unless the operand may stand where the sort is due.
bool signature_require(struct reader *reader, struct operand operand, enum sort due);

// Each checks an application that starts at `result->offset`, and sets `result->sort`.
bool signature_check_builtin(struct reader *reader, const struct builtin *builtin,
                             const struct operand *operands, size_t count, struct operand *result);
bool signature_check_function(struct reader *reader, const struct meaning *function,
                              const struct operand *operands, size_t count, struct operand *result);
