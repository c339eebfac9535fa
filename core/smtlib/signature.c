#include "core/smtlib/signature.h"

#include "core/smtlib/sorts.h"

bool signature_require(struct reader *reader, struct operand operand, enum sort due)
{
    return sort_fits(operand.sort, due) ||
           reader_fail(reader, operand.offset, "expected a term of sort %s, found one of sort %s",
                       due == SORT_REAL ? "Int or Real" : sort_names[due],
                       sort_names[operand.sort]);
}

static bool check_count(struct reader *reader, const char *name, size_t fewest, size_t most,
                        size_t count, size_t offset)
{
    return (fewest <= count && count <= most) ||
           reader_fail(reader, offset, "'%.80s' takes %s%zu argument%s, not %zu", name,
                       fewest == most ? "" : "at least ", fewest, fewest == 1 ? "" : "s", count);
}

static enum sort widest_like(struct operand operand)
{
    return operand.sort == SORT_BOOL ? SORT_BOOL : SORT_REAL;
}

static enum sort due_sort(enum operands rule, const struct operand *operands, size_t position)
{
    switch (rule) {
    case OPERANDS_BOOL:
        break;
    case OPERANDS_INT:
        return SORT_INT;
    case OPERANDS_NUMERIC:
        return SORT_REAL;
    case OPERANDS_ALIKE:
        return widest_like(operands[0]);
    case OPERANDS_CHOICE:
        return position ? widest_like(operands[1]) : SORT_BOOL;
    }
    return SORT_BOOL;
}

bool signature_check_builtin(struct reader *reader, const struct builtin *builtin,
                             const struct operand *operands, size_t count, struct operand *result)
{
    if (!check_count(reader, builtin->name, builtin->fewest, builtin->most, count, result->offset))
        return false;
    enum sort widest = SORT_BOOL;
    for (size_t i = 0; i < count; i++) {
        if (!signature_require(reader, operands[i], due_sort(builtin->operands, operands, i)))
            return false;
        widest = operands[i].sort > widest ? operands[i].sort : widest;
    }
    const enum sort results[] = {[RESULT_BOOL] = SORT_BOOL,
                                 [RESULT_INT] = SORT_INT,
                                 [RESULT_REAL] = SORT_REAL,
                                 [RESULT_WIDEST] = widest};
    result->sort = results[builtin->result];
    return true;
}

bool signature_check_function(struct reader *reader, const struct meaning *function,
                              const struct operand *operands, size_t count, struct operand *result)
{
    if (!check_count(reader, reader_name(reader, function->symbol), function->arity,
                     function->arity, count, result->offset))
        return false;
    const struct machine *machine = &reader->machine;
    for (size_t i = 0; i < count; i++) {
        size_t formal = machine->functions.items[function->value].first_formal + i;
        if (!signature_require(reader, operands[i], machine->formals.items[formal].sort))
            return false;
    }
    result->sort = function->sort;
    return true;
}
