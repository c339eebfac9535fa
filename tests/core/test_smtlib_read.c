#include <string.h>

#include "core/smtlib/print.h"
#include "core/terms/formula.h"
#include "tests/support/check.h"
#include "tests/support/scripts.h"

#define CONSTANTS                                                                                  \
    "(declare-const x Int) (declare-fun y () Int) (declare-const r Real)"                          \
    "(declare-const p Bool) (declare-const q Bool) "

static void assert_term(const struct script *script, term_id term, const char *expected)
{
    struct text out = {0};
    print_term(&out, script->store, term);
    assert_string_equal(text_string(&out), expected);
    text_free(&out);
}

static void assert_asserts(const char *text, const char *expected)
{
    struct script script = scripts_parse(text);
    assert_term(&script, script_assertions(&script, script.end), expected);
    scripts_free(&script);
}

static void assert_constants(const struct script *script, struct script_scope scope,
                             const char *expected)
{
    term_list constants = script_constants(script, scope);
    struct text names = {0};
    for (size_t i = 0; i < constants.count; i++)
        text_append(&names, term_name(script->store, constants.items[i]));
    assert_string_equal(text_string(&names), expected);
    text_free(&names);
    vector_free(&constants);
}

static const struct script_command *find(const struct script *script, enum script_action action,
                                         size_t skipped)
{
    size_t i = 0;
    while (script->commands.items[i].action != action || skipped-- > 0)
        assert_true(++i < script->commands.count);
    return &script->commands.items[i];
}

TEST(operators_have_their_standard_meaning)
{
    static const char *const cases[][2] = {
        {"(=> p q (< x 0))", "(or (not p) (not q) (< x 0))"},
        {"(xor p q true)", "(= p q)"},
        {"(distinct x y 1)", "(and (not (= x y)) (not (= x 1)) (not (= y 1)))"},
        {"(= p q true)", "(and (= p q) q)"},
        {"(> x y 0)", "(and (< y x) (< 0 y))"},
        {"(>= r 1.5)", "(<= (/ 3.0 2.0) r)"},
        {"(= (- x y 1) (- 3))", "(= (+ x 2) y)"},
        {"(= (* 2 x (+ 1 2)) y)", "(= (* 6 x) y)"},
        {"(= (/ r 2 3) 1)", "(= r 6.0)"},
        {"(= r (/ 1 2))", "(= r (/ 1.0 2.0))"},
        {"(= x (div -7 2))", "(= (+ x 4) 0)"},
        {"(= x (div -7 -2))", "(= x 4)"},
        {"(= x (div 100 5 2))", "(= x 10)"},
        {"(= x (mod -7 -2))", "(= x 1)"},
        {"(= x (to_int -0.5))", "(= (+ x 1) 0)"},
        {"(= y (abs x))", "(= y (ite (<= 0 x) x (- x)))"},
        {"((_ divisible 3) x)", "(= (mod x 3) 0)"},
        {"(is_int r)", "(= r (to_real (to_int r)))"},
        {"(is_int (/ x 2))", "(= x (* 2 (div x 2)))"},
        {"(< (to_real x) 2.5)", "(<= x 2)"},
        {"(< x 123456789012345678901234567890)", "(<= x 123456789012345678901234567889)"},
        {"(let ((x y) (y x)) (< x y))", "(< y x)"},
        {"(let ((a (let ((b 1)) (+ b x))) (b 5)) (and (let ((a b)) (< a y)) (< a b)))",
         "(and (<= 6 y) (<= x 3))"},
        {"(! p :weight 1 :pattern ((f x)) :flag :named n)", "p"},
        {"(forall ((x Real)) (exists ((x Bool)) x))",
         "(forall ((x Real)) (exists ((x!1 Bool)) x!1))"},
        {"(< |x| (as y Int))", "(< x y)"},
        {"(implies (iff p (and)) (if q (or) (< r 1.)))", "(or (not p) (and (not q) (< r 1.0)))"},
    };
    for (size_t i = 0; i < LENGTH(cases); i++) {
        struct text text = {0};
        text_format(&text, CONSTANTS "(assert %s)", cases[i][0]);
        assert_asserts(text.bytes, cases[i][1]);
        text_free(&text);
    }
}

TEST(the_three_spellings_of_ramsey_agree)
{
    const char *expected = "(ramsey ((a Int) (b Int)) ((c Int) (d Int)) (< a d))";
    assert_asserts("(assert (ramsey ((a Int) (b Int)) ((c Int) (d Int)) (< a d)))", expected);
    assert_asserts("(assert (ramsey ((Int a) (Int b)) ((Int c) (Int d)) (< a d)))", expected);
    assert_asserts("(assert (ramsey Int (a b) (c d) (< a d)))", expected);
}

TEST(definitions_expand)
{
    assert_asserts(CONSTANTS "(define-fun times ((k Int) (v Int)) Int (* k v))"
                             "(define-const two Int 2) (assert (= y (times two x)))",
                   "(= (* 2 x) y)");
    assert_asserts(CONSTANTS "(define-fun abs ((v Real)) Real (+ v 1)) (assert (< (abs x) 1))",
                   "(< x 0)");
    assert_asserts(CONSTANTS "(define-fun f ((y Int)) Bool (< x y))"
                             "(assert (exists ((x Int)) (f x)))",
                   "(exists ((x!1 Int)) (< x x!1))");
    assert_asserts(CONSTANTS "(assert (or p (! (< x 0) :named n))) (assert (not n))",
                   "(and (or p (< x 0)) (not (< x 0)))");
    assert_asserts("(define-sort N () Int) (define-sort Second (A B) B)"
                   "(declare-const n (Second Bool (Second Real N))) (assert (< 0 n 2))",
                   "(and (< 0 n) (<= n 1))");
}

TEST(each_expansion_of_a_binder_has_its_own_variables)
{
    assert_asserts(CONSTANTS "(define-fun f ((a Int)) Bool (exists ((w Int)) (< a w)))"
                             "(assert (or (f x) (f y)))",
                   "(or (exists ((w Int)) (< x w)) (exists ((w!1 Int)) (< y w!1)))");
}

TEST(a_choice_of_numerals_stays_in_real_arithmetic)
{
    struct script script = scripts_parse("(declare-const r Real) (assert (< r (ite (< r 0) 1 2)))");
    assert_false(term_has(script.store, script_assertions(&script, script.end), FEATURE_INT));
    scripts_free(&script);
    assert_asserts("(declare-const r Real) (assert (= 0 (mod (ite (< r 0) 1 2) 2)))",
                   "(= (mod (to_int (ite (< r 0.0) 1.0 2.0)) 2) 0)");
}

TEST(push_and_pop_scope_assertions_and_names)
{
    struct script script = scripts_parse("(declare-const a Bool) (assert a)\n"
                                         "(push 3) (declare-const b Bool) (assert b)\n"
                                         "  (check-sat-assuming ((not a)))\n"
                                         "(pop 2) (declare-const b Int) (push) (assert (< b 0))\n"
                                         "(check-sat) (pop 2)");
    const struct script_command *first = find(&script, SCRIPT_CHECK_SAT, 0);
    assert_int_equal(first->place.line, 3);
    assert_int_equal(first->place.column, 3);
    assert_term(&script, script_query(&script, first), "(and a b (not a))");
    const struct script_command *second = find(&script, SCRIPT_CHECK_SAT, 1);
    assert_term(&script, script_query(&script, second), "(and a (< b 0))");
    assert_constants(&script, second->scope, "ab");
    assert_constants(&script, script.end, "a");
    scripts_free(&script);
}

TEST(resets_and_global_declarations)
{
    assert_asserts(CONSTANTS "(assert p) (reset) (declare-const p Int) (assert (< p 0))",
                   "(< p 0)");
    assert_asserts(CONSTANTS "(assert p) (push) (reset-assertions) (declare-const x Int)"
                             "(assert (< x y))",
                   "(< x y)");
    struct script script = scripts_parse("(set-option :global-declarations true)"
                                         "(push) (declare-const a Bool) (assert (not a)) (pop)"
                                         "(assert a)");
    assert_term(&script, script_assertions(&script, script.end), "a");
    assert_constants(&script, script.end, "a");
    scripts_free(&script);
}

TEST(a_status_belongs_to_the_next_check_sat)
{
    struct script script = scripts_parse("(set-info :status unsat) (check-sat) (check-sat)");
    assert_int_equal(script.commands.count, 2);
    assert_int_equal(script.commands.items[0].status, ANSWER_UNSAT);
    assert_int_equal(script.commands.items[1].status, ANSWER_NONE);
    scripts_free(&script);

    script = scripts_parse("(set-info :status sat) (get-info :name) (exit) (never read");
    assert_int_equal(script.commands.count, 1);
    assert_int_equal(find(&script, SCRIPT_CHECK_SAT, 0)->status, ANSWER_SAT);
    scripts_free(&script);
}

TEST(get_value_and_echo_keep_their_text)
{
    struct script script = scripts_parse(CONSTANTS "(get-value (( + x ; why\n 1 ) 2.0))"
                                                   "(echo \"a \"\"b\"\"; (\")");
    const struct script_command *get_value = find(&script, SCRIPT_GET_VALUE, 0);
    assert_int_equal(get_value->term_count, 2);
    assert_string_equal(get_value->terms[0].text, "(+ x 1)");
    assert_int_equal(get_value->terms[0].sort, SORT_INT);
    assert_int_equal(get_value->terms[1].sort, SORT_REAL);
    assert_string_equal(find(&script, SCRIPT_ECHO, 0)->text, "a \"b\"; (");
    scripts_free(&script);
}

TEST(definitions_are_found_by_name)
{
    struct script script = scripts_parse("(define-fun Le ((a Int) (b Real)) Bool (<= a b))\n"
                                         "(define-fun Square ((a Int)) Int (* a a))\n"
                                         "(push) (define-fun Gone ((a Int)) Int a) (pop)");
    struct script_function function;
    struct error error;
    assert_true(script_find_function(&script, "Le", &function, &error));
    assert_int_equal(function.arity, 2);
    assert_int_equal(function.sort, SORT_BOOL);
    assert_int_equal(function.place.column, 13);
    assert_int_equal(term_sort(script.store, function.formals[1]), SORT_REAL);
    assert_int_equal(function.body,
                     formula_le(script.store, function.formals[0], function.formals[1]));

    assert_false(script_find_function(&script, "Square", &function, &error));
    assert_contains(error.message, "in:2:34: nonlinear term");
    assert_false(script_find_function(&script, "Gone", &function, &error));
    assert_contains(error.message, "'Gone', but there is none; the file defines Le, Square");
    scripts_free(&script);
}

static void assert_reads_as_plain(const char *bytes, size_t length)
{
    struct script script;
    struct error error;
    assert_true(script_parse(&script, store_new(), "in", bytes, length, &error));
    assert_term(&script, script_assertions(&script, script.end), "|é𝑥|");
    assert_int_equal(find(&script, SCRIPT_ASSERT, 0)->place.line, 3);
    assert_int_equal(find(&script, SCRIPT_ASSERT, 0)->place.column, 26);
    scripts_free(&script);
}

TEST(encodings_change_nothing)
{
#define LAST_LINE "(declare-const |é𝑥| Bool)(assert |é𝑥|)"
    static const char *const files[] = {
        "; a\n\n" LAST_LINE,
        "\xef\xbb\xbf; a\r\n\r\n" LAST_LINE "\r\n",
        "; a\r\r" LAST_LINE,
        "; caf\xe9 \x85\xff |(\"\n\xc2\xa0\f\n" LAST_LINE "; no newline",
    };
    for (size_t i = 0; i < LENGTH(files); i++)
        assert_reads_as_plain(files[i], strlen(files[i]));

    static const uint16_t units[] = u"\ufeff; a\r\n\r\n" LAST_LINE;
    for (size_t big_endian = 0; big_endian < 2; big_endian++) {
        char bytes[sizeof units - 2];
        for (size_t i = 0; i < sizeof bytes; i++)
            bytes[i] = (char)(units[i / 2] >> (i % 2 == big_endian ? 0 : 8));
        assert_reads_as_plain(bytes, sizeof bytes);
        assert_reads_as_plain(bytes + 2, sizeof bytes - 2);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(operators_have_their_standard_meaning),
        cmocka_unit_test(the_three_spellings_of_ramsey_agree),
        cmocka_unit_test(definitions_expand),
        cmocka_unit_test(each_expansion_of_a_binder_has_its_own_variables),
        cmocka_unit_test(a_choice_of_numerals_stays_in_real_arithmetic),
        cmocka_unit_test(push_and_pop_scope_assertions_and_names),
        cmocka_unit_test(resets_and_global_declarations),
        cmocka_unit_test(a_status_belongs_to_the_next_check_sat),
        cmocka_unit_test(get_value_and_echo_keep_their_text),
        cmocka_unit_test(definitions_are_found_by_name),
        cmocka_unit_test(encodings_change_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
