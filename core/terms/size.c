#include "core/terms/size.h"

#include "core/terms/walk.h"
#include "core/util/memory.h"

struct size size_of(const struct store *store, term_id formula)
{
    struct walk walk = {0};
    walk_add(store, &walk, formula);
    int64_t *atoms = memory_allocate(walk.nodes.count, sizeof *atoms);
    struct size size = {0};
    for (size_t i = 0; i < walk.nodes.count; i++) {
        term_id node = walk.nodes.items[i];
        size.variables += term_kind(store, node) == KIND_VARIABLE;
        atoms[i] = kind_is_atom(term_kind(store, node));
        for (size_t j = 0; j < term_arity(store, node); j++) {
            int64_t below = atoms[walk_position(&walk, term_child(store, node, j))];
            atoms[i] = below > INT64_MAX - atoms[i] ? INT64_MAX : atoms[i] + below;
        }
    }
    size.atoms = atoms[walk_position(&walk, formula)];
    free(atoms);
    walk_free(&walk);
    return size;
}
