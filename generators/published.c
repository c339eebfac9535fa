#include "generators/published.h"

#include <string.h>

#include "generators/catalogue.h"

// clang-format off
#define AT(size, seconds) {size, seconds, false}
#define TO(size) {size, PUBLISHED_TIMEOUT_S, true}

const struct published_row published_rows[PUBLISHED_ROW_COUNT] = {
    {1, &family_half, DOMAIN_INT, ANSWER_UNSAT,
     {2, 0}, {2, 0}, {22, 0}, {130, 0},
     5, {AT(1, 0.04), AT(10, 0.33), AT(20, 0.84), AT(50, 3.35), AT(100, 11.00)}},
    {1, &family_half, DOMAIN_REAL, ANSWER_SAT,
     {2, 0}, {2, 0}, {25, 0}, {284, 0},
     5, {AT(1, 0.06), AT(10, 0.75), AT(20, 2.10), AT(50, 10.31), AT(100, 38.48)}},
    {1, &family_eq_ex, DOMAIN_INT, ANSWER_SAT,
     {3, 0}, {2, 0}, {31, 0}, {166, 0},
     5, {AT(1, 0.05), AT(10, 0.67), AT(20, 2.01), AT(50, 10.23), AT(100, 39.44)}},
    {1, &family_eq_ex, DOMAIN_REAL, ANSWER_SAT,
     {3, 0}, {2, 0}, {25, 0}, {213, 0},
     5, {AT(1, 0.05), AT(10, 1.03), AT(20, 3.53), AT(50, 20.01), AT(100, 82.46)}},
    {1, &family_eq_free, DOMAIN_INT, ANSWER_UNSAT,
     {3, 0}, {2, 0}, {28, 0}, {162, 0},
     5, {AT(1, 0.05), AT(10, 0.44), AT(20, 1.12), AT(50, 4.73), AT(100, 16.11)}},
    {1, &family_eq_free, DOMAIN_REAL, ANSWER_UNSAT,
     {3, 0}, {2, 0}, {20, 0}, {209, 0},
     5, {AT(1, 0.08), AT(10, 0.54), AT(20, 1.64), AT(50, 8.18), AT(100, 31.03)}},
    {1, &family_dickson, DOMAIN_INT, ANSWER_UNSAT,
     {2, 0}, {5, 0}, {37, 0}, {226, 0},
     5, {AT(1, 0.06), AT(10, 0.58), AT(20, 1.52), AT(50, 6.33), AT(100, 21.60)}},
    {1, &family_dickson, DOMAIN_REAL, ANSWER_SAT,
     {2, 0}, {5, 0}, {40, 0}, {482, 0},
     5, {AT(1, 0.08), AT(10, 1.17), AT(20, 4.48), AT(50, 17.18), AT(100, 66.46)}},
    {1, &family_program, DOMAIN_MIXED, ANSWER_SAT,
     {6, 0}, {14, 0}, {426, 1}, {3858, 4},
     5, {AT(1, 0.84), AT(10, 68.28), AT(20, 445.89), TO(50), TO(100)}},
    {2, &family_imp, DOMAIN_INT, ANSWER_YES,
     {4, -1}, {12, 0}, {84, -8}, {516, -62},
     4, {AT(1, 0.12), AT(5, 6.19), AT(10, 34.11), AT(20, 224.53)}},
    {2, &family_imp, DOMAIN_REAL, ANSWER_NO,
     {4, -1}, {12, 0}, {136, -7}, {1678, -130},
     4, {AT(1, 0.32), AT(5, 2.27), AT(10, 6.69), AT(20, 19.01)}},
    {2, &family_diagonal, DOMAIN_INT, ANSWER_YES,
     {2, -1}, {4, 4}, {52, -8}, {322, -62},
     4, {AT(2, 0.15), AT(10, 8.20), AT(20, 46.48), AT(30, 151.42)}},
    {2, &family_diagonal, DOMAIN_REAL, ANSWER_NO,
     {2, -1}, {4, 4}, {35, 59}, {416, 716},
     4, {AT(2, 0.32), AT(10, 1.33), AT(20, 3.82), AT(30, 7.37)}},
    {2, &family_cubes2d, DOMAIN_INT, ANSWER_YES,
     {0, 3}, {16, 4}, {80, 36}, {512, 198},
     4, {AT(50, 7.74), AT(100, 18.77), AT(150, 37.73), AT(250, 109.17)}},
    {2, &family_cubes2d, DOMAIN_REAL, ANSWER_NO,
     {0, 3}, {16, 4}, {176, 63}, {2256, 702},
     4, {AT(50, 210.12), TO(100), TO(150), TO(250)}},
    {2, &family_cubes10, DOMAIN_INT, ANSWER_YES,
     {2, -1}, {80, 0}, {412, -8}, {2626, -62},
     4, {AT(2, 1.18), AT(10, 66.40), AT(15, 231.67), AT(20, 482.39)}},
    {2, &family_cubes10, DOMAIN_REAL, ANSWER_YES,
     {2, -1}, {80, 0}, {893, -7}, {11414, -130},
     4, {AT(2, 5.83), TO(10), TO(15), TO(20)}},
    {2, &family_mixed, DOMAIN_MIXED, ANSWER_YES,
     {6, -1}, {28, 0}, {842, -28}, {7710, -198},
     4, {AT(1, 3.67), AT(2, 42.84), AT(3, 192.76), TO(4)}},
};
// clang-format on

const struct published_row *published_find(const struct family *family, enum domain domain)
{
    for (size_t i = 0; i < PUBLISHED_ROW_COUNT; i++)
        if (published_rows[i].family == family && published_rows[i].domain == domain)
            return &published_rows[i];
    return NULL;
}

struct instance published_instance(const struct published_row *row, int64_t size)
{
    struct instance instance = instance_default(row->family, row->domain);
    instance.parameters[row->family->size] = size;
    return instance;
}

const struct published_cell *published_cell_of(const struct instance *instance)
{
    const struct published_row *row = published_find(instance->family, instance->domain);
    for (size_t i = 0; row && i < row->cell_count; i++) {
        struct instance measured = published_instance(row, row->cells[i].size);
        if (memcmp(measured.parameters, instance->parameters, sizeof measured.parameters) == 0)
            return &row->cells[i];
    }
    return NULL;
}
