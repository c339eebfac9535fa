// Terms over Bool, Int and Real, hash-consed in a store.
//
// A term is the index of a node, shifted left, with a negation bit below it. Only formulas are
// ever negated. Equal structure means equal index, and a node is younger than its children, so
// ascending index order is bottom-up. Nodes live, and their arrays stay put, until the store is
// freed.
//
// Within one formula a variable has at most one binder, and occurs only below it.
//
// term_make() builds exactly what it is told to. arith.h and formula.h fold and normalise.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "core/terms/number.h"
#include "core/util/arena.h"
#include "core/util/vector.h"

typedef uint32_t term_id;
typedef VECTOR(term_id) term_list;

enum { TERM_NONE = 0, TERM_TRUE = 2, TERM_FALSE = 3, TERM_ZERO = 4 };

// Int is a subset of Real: there is no conversion node, and an Int term may stand for a Real one.
enum sort { SORT_BOOL, SORT_INT, SORT_REAL };

// The comments give the children.
enum kind {
    KIND_TRUE,
    KIND_VARIABLE,
    KIND_SUM,   // the terms of its monomials (arith.h); none if it is a constant
    KIND_FLOOR, // t, a Real
    KIND_DIV,   // t, m: an Int and a constant above 1
    KIND_MOD,   // t, m
    KIND_ITE,   // condition, then, else; of any sort
    KIND_EQ,    // t, for t = 0
    KIND_LE,    // t, for t ≤ 0
    KIND_LT,    // t, for t < 0
    KIND_AND,   // two or more formulas
    KIND_OR,
    KIND_IFF,    // two formulas
    KIND_EXISTS, // w₁ … wₙ, body; ∀ is ¬∃¬
    KIND_RAMSEY, // x₁ … xₙ, y₁ … yₙ, body
};

// What a term or any of its descendants is.
enum feature {
    FEATURE_INT = 1,  // an Int variable, floor, div, mod or Int ite
    FEATURE_REAL = 2, // a Real other than a constant
    FEATURE_EXISTS = 4,
    FEATURE_RAMSEY = 8,
    FEATURE_BINDER = FEATURE_EXISTS | FEATURE_RAMSEY,
};

struct node {
    uint8_t kind, sort, features;
    uint32_t arity;
    // A variable's name; or the children, which for a sum follow its arity + 1 coefficients.
    const void *payload;

    // A node is most often built soon after its youngest child, so that is where it is looked up:
    // the first few such parents of a node form a list. The rest are in the store's slots.
    term_id first_parent, next_sibling;
};

struct store {
    struct number_pool *numbers;
    VECTOR(struct node) nodes;
    struct arena arena;
    struct store_slot *slots; // open addressing
    size_t slot_count, used_slots;
};

struct store *store_new(void);
void store_free(struct store *store);
size_t store_footprint(const struct store *store); // in bytes

// A new variable each time. Names are for people and need not be distinct.
term_id term_variable(struct store *store, enum sort sort, const char *name);
// The same, named "ORIGIN.role" after another variable.
term_id term_variable_after(struct store *store, enum sort sort, term_id origin, const char *role);

// Any node but a variable or a sum.
term_id term_make(struct store *store, enum kind kind, enum sort sort, const term_id *children,
                  size_t arity);
// The last of the arity + 1 coefficients is the constant.
term_id term_make_sum(struct store *store, const term_id *terms, const number *coefficients,
                      size_t arity);

static inline term_id term_not(term_id formula)
{
    return formula ^ 1;
}

static inline term_id term_not_if(term_id formula, bool negate)
{
    return formula ^ (term_id)negate;
}

static inline bool term_is_negated(term_id term)
{
    return term & 1;
}

static inline term_id term_positive(term_id term)
{
    return term & ~(term_id)1;
}

static inline term_id term_truth(bool value)
{
    return value ? TERM_TRUE : TERM_FALSE;
}

// The accessors ignore the negation bit.

static inline const struct node *term_node(const struct store *store, term_id term)
{
    return &store->nodes.items[term >> 1];
}

static inline enum kind term_kind(const struct store *store, term_id term)
{
    return (enum kind)term_node(store, term)->kind;
}

static inline enum sort term_sort(const struct store *store, term_id term)
{
    return (enum sort)term_node(store, term)->sort;
}

static inline bool term_has(const struct store *store, term_id term, enum feature any_of)
{
    return term_node(store, term)->features & any_of;
}

static inline size_t term_arity(const struct store *store, term_id term)
{
    return term_node(store, term)->arity;
}

static inline const char *term_name(const struct store *store, term_id variable)
{
    return term_node(store, variable)->payload;
}

static inline const number *term_coefficients(const struct store *store, term_id sum)
{
    return term_node(store, sum)->payload;
}

static inline const term_id *term_children(const struct store *store, term_id term)
{
    const struct node *node = term_node(store, term);
    if (node->kind == KIND_SUM)
        return (const void *)((const number *)node->payload + node->arity + 1);
    return node->payload;
}

static inline term_id term_child(const struct store *store, term_id term, size_t position)
{
    return term_children(store, term)[position];
}

static inline term_id term_body(const struct store *store, term_id binder)
{
    return term_child(store, binder, term_arity(store, binder) - 1);
}

static inline bool kind_is_atom(enum kind kind)
{
    return kind == KIND_EQ || kind == KIND_LE || kind == KIND_LT;
}

static inline bool kind_is_binder(enum kind kind)
{
    return kind == KIND_EXISTS || kind == KIND_RAMSEY;
}

extern const char *const sort_names[3]; // as in SMT-LIB

void term_list_sort(term_list *terms); // ascending, which is oldest first
