#include "generators/family.h"

#include <assert.h>
#include <inttypes.h>
#include <strings.h>

#include "generators/catalogue.h"

#define ADDRESS_OF_FAMILY(name) &family_##name,

const struct family *const families[] = {EACH_FAMILY(ADDRESS_OF_FAMILY)};
const size_t family_count = LENGTH(families);

const struct family *family_find(const char *name)
{
    for (size_t i = 0; i < family_count; i++)
        if (strcasecmp(families[i]->name, name) == 0)
            return families[i];
    return NULL;
}

static bool answers_to(const struct family *family, const char *name)
{
    return strcasecmp(name, family->name) == 0 || strcasecmp(name, "all") == 0 ||
           (family->group && strcasecmp(name, family->group) == 0);
}

static void add_once(family_list *list, const struct family *family)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i] == family)
            return;
    vector_push(list, family);
}

bool family_select(family_list *list, const char *name)
{
    bool known = false;
    for (size_t i = 0; i < family_count; i++) {
        if (answers_to(families[i], name)) {
            add_once(list, families[i]);
            known = true;
        }
    }
    return known;
}

enum domain family_first_domain(const struct family *family)
{
    enum domain domain = 0;
    while (!family->domains[domain])
        domain++;
    return domain;
}

struct sweep family_defaults(const struct family *family, enum parameter parameter)
{
    struct sweep defaults = {0};
    struct error error;
    if (family_has(family, parameter) &&
        !sweep_parse(&defaults, family->parameters[parameter].defaults, &error))
        abort(); // a slip in the family's own file
    return defaults;
}

bool family_admits(const struct family *family, enum parameter parameter,
                   const struct sweep *values, struct error *error)
{
    const struct family_parameter *range = &family->parameters[parameter];
    const char *name = parameter_names[parameter];
    if (sweep_least(values) < range->minimum)
        return error_input(error, "--%s %" PRId64 ": %s must be at least %" PRId64 " in %s", name,
                           sweep_least(values), name, range->minimum, family->name);
    if (sweep_greatest(values) > range->maximum)
        return error_input(error, "--%s %" PRId64 ": %s must be at most %" PRId64 " in %s", name,
                           sweep_greatest(values), name, range->maximum, family->name);
    return true;
}

struct instance instance_default(const struct family *family, enum domain domain)
{
    struct instance instance = {.family = family, .domain = domain};
    for (enum parameter parameter = 0; parameter < PARAMETER_COUNT; parameter++) {
        struct sweep defaults = family_defaults(family, parameter);
        instance.parameters[parameter] =
            family_has(family, parameter) ? sweep_nth(&defaults, 0) : PARAMETER_ABSENT;
        sweep_free(&defaults);
    }
    return instance;
}

bool instance_choose(struct instance *instance, const struct family *family, enum domain domain,
                     const struct sweep parameters[PARAMETER_COUNT], struct error *error)
{
    if (!family->domains[domain])
        return error_input(error, "%s has no domain %s; see 'rqbench families'", family->name,
                           domain_names[domain]);
    *instance = instance_default(family, domain);
    for (enum parameter parameter = 0; parameter < PARAMETER_COUNT; parameter++) {
        if (sweep_count(&parameters[parameter]) == 0)
            continue;
        if (!family_has(family, parameter))
            return error_input(error, "%s has no parameter %s; see 'rqbench families'",
                               family->name, parameter_names[parameter]);
        if (!family_admits(family, parameter, &parameters[parameter], error))
            return false;
        instance->parameters[parameter] = sweep_nth(&parameters[parameter], 0);
    }
    return true;
}

term_id instance_build(struct store *store, const struct instance *instance, enum encoding encoding)
{
    const struct family *family = instance->family;
    assert(family->domains[instance->domain]);
    if (encoding == ENCODING_PAPER && family->build_separated)
        return family->build_separated(store, instance);
    return family->build(store, instance);
}

enum answer instance_expected(const struct instance *instance, enum question question)
{
    const struct family *family = instance->family;
    if (family->question != (question == QUESTION_DECOMPOSE ? QUESTION_MONDEC : question))
        return ANSWER_NONE;
    return family->expected ? family->expected(instance) : family->answers[instance->domain];
}

void instance_describe(struct text *out, const struct instance *instance)
{
    text_format(out, "%s %s", instance->family->name, domain_names[instance->domain]);
    for (enum parameter parameter = 0; parameter < PARAMETER_COUNT; parameter++)
        if (family_has(instance->family, parameter))
            text_format(out, " %s=%" PRId64, parameter_names[parameter],
                        instance->parameters[parameter]);
}
