#include "runners/solvers/cvc5_bridge.h"

#include <cstdio>
#include <cstdlib>
#include <deque>
#include <string>
#include <vector>

#include <cvc5/cvc5.h>

struct cvc5_sort_t {
    cvc5::Sort sort;
};

struct cvc5_term_t {
    cvc5::Term term;
};

struct cvc5_result_t {
    cvc5::Result result;
};

// Before 1.2.0 it is the solver that makes terms, so the manager owns it.
struct Cvc5TermManager {
    cvc5::Solver solver;
    cvc5_sort_t boolean{solver.getBooleanSort()};
    cvc5_sort_t integer{solver.getIntegerSort()};
    cvc5_sort_t real{solver.getRealSort()};
    std::deque<cvc5_term_t> terms; // a deque never moves its items
    std::deque<cvc5_result_t> results;
};

struct Cvc5 {
    Cvc5TermManager *tm;
};

namespace
{

#define CVC5_BRIDGE_KIND(name) cvc5::Kind::name,
constexpr cvc5::Kind kinds[] = {CVC5_BRIDGE_KINDS(CVC5_BRIDGE_KIND)};

template <typename Call> auto or_exit(Call call)
{
    try {
        return call();
    } catch (const cvc5::CVC5ApiException &exception) {
        std::fprintf(stderr, "cvc5: error: %s\n", exception.what());
        std::exit(EXIT_FAILURE);
    }
}

template <typename Call> Cvc5Term term_of(Cvc5TermManager *tm, Call call)
{
    return &tm->terms.emplace_back(cvc5_term_t{or_exit(call)});
}

template <typename Call> const char *string_of(Call call)
{
    static std::string latest;
    latest = or_exit(call);
    return latest.c_str();
}

} // namespace

Cvc5TermManager *cvc5_term_manager_new()
{
    return or_exit([] { return new Cvc5TermManager; });
}

void cvc5_term_manager_delete(Cvc5TermManager *tm)
{
    delete tm;
}

Cvc5Sort cvc5_get_boolean_sort(Cvc5TermManager *tm)
{
    return &tm->boolean;
}

Cvc5Sort cvc5_get_integer_sort(Cvc5TermManager *tm)
{
    return &tm->integer;
}

Cvc5Sort cvc5_get_real_sort(Cvc5TermManager *tm)
{
    return &tm->real;
}

Cvc5Term cvc5_mk_true(Cvc5TermManager *tm)
{
    return term_of(tm, [&] { return tm->solver.mkTrue(); });
}

Cvc5Term cvc5_mk_integer(Cvc5TermManager *tm, const char *s)
{
    return term_of(tm, [&] { return tm->solver.mkInteger(s); });
}

Cvc5Term cvc5_mk_real(Cvc5TermManager *tm, const char *s)
{
    return term_of(tm, [&] { return tm->solver.mkReal(s); });
}

Cvc5Term cvc5_mk_const(Cvc5TermManager *tm, Cvc5Sort sort, const char *symbol)
{
    return term_of(tm, [&] { return tm->solver.mkConst(sort->sort, symbol); });
}

Cvc5Term cvc5_mk_var(Cvc5TermManager *tm, Cvc5Sort sort, const char *symbol)
{
    return term_of(tm, [&] { return tm->solver.mkVar(sort->sort, symbol); });
}

Cvc5Term cvc5_mk_term(Cvc5TermManager *tm, Cvc5Kind kind, size_t size, const Cvc5Term children[])
{
    std::vector<cvc5::Term> terms;
    terms.reserve(size);
    for (size_t i = 0; i < size; i++)
        terms.push_back(children[i]->term);
    return term_of(tm, [&] { return tm->solver.mkTerm(kinds[kind], terms); });
}

bool cvc5_term_is_boolean_value(Cvc5Term term)
{
    return or_exit([&] { return term->term.isBooleanValue(); });
}

bool cvc5_term_get_boolean_value(Cvc5Term term)
{
    return or_exit([&] { return term->term.getBooleanValue(); });
}

bool cvc5_term_is_real_value(Cvc5Term term)
{
    return or_exit([&] { return term->term.isRealValue(); });
}

const char *cvc5_term_get_real_value(Cvc5Term term)
{
    return string_of([&] { return term->term.getRealValue(); });
}

Cvc5 *cvc5_new(Cvc5TermManager *tm)
{
    return new Cvc5{tm};
}

void cvc5_delete(Cvc5 *cvc5)
{
    delete cvc5;
}

const char *cvc5_get_version(Cvc5 *cvc5)
{
    return string_of([&] { return cvc5->tm->solver.getVersion(); });
}

void cvc5_set_option(Cvc5 *cvc5, const char *option, const char *value)
{
    or_exit([&] { cvc5->tm->solver.setOption(option, value); });
}

void cvc5_set_logic(Cvc5 *cvc5, const char *logic)
{
    or_exit([&] { cvc5->tm->solver.setLogic(logic); });
}

void cvc5_assert_formula(Cvc5 *cvc5, Cvc5Term term)
{
    or_exit([&] { cvc5->tm->solver.assertFormula(term->term); });
}

Cvc5Result cvc5_check_sat(Cvc5 *cvc5)
{
    cvc5::Result result = or_exit([&] { return cvc5->tm->solver.checkSat(); });
    return &cvc5->tm->results.emplace_back(cvc5_result_t{result});
}

Cvc5Term cvc5_get_value(Cvc5 *cvc5, Cvc5Term term)
{
    return term_of(cvc5->tm, [&] { return cvc5->tm->solver.getValue(term->term); });
}

bool cvc5_result_is_sat(Cvc5Result result)
{
    return result->result.isSat();
}

bool cvc5_result_is_unsat(Cvc5Result result)
{
    return result->result.isUnsat();
}

const char *cvc5_result_to_string(Cvc5Result result)
{
    return string_of([&] { return result->result.toString(); });
}
