#include "core/eliminate/recipe.h"

void recipe_add_clique(struct recipe *recipe, struct sequence clique)
{
    vector_push(&recipe->cliques, clique);
    term_map_set(&recipe->clique_of, clique.bindings.items[0].variable,
                 (uint32_t)recipe->cliques.count);
}

const struct sequence *recipe_clique(const struct recipe *recipe, term_id first_x)
{
    uint32_t index = term_map_get(&recipe->clique_of, first_x);
    return index ? &recipe->cliques.items[index - 1] : NULL;
}

void recipe_free(struct recipe *recipe)
{
    for (size_t i = 0; i < recipe->cliques.count; i++)
        vector_free(&recipe->cliques.items[i].bindings);
    vector_free(&recipe->cliques);
    term_map_free(&recipe->clique_of);
    vector_free(&recipe->inside.bindings);
    vector_free(&recipe->outside.bindings);
    vector_free(&recipe->definitions);
}
