// LeakSanitizer looks these up by name. CLN, which Debian's cvc5 uses, leaks a number on loading.

// NOLINTBEGIN(bugprone-reserved-identifier)
const char *__lsan_default_suppressions(void);
const char *__lsan_default_options(void);
// NOLINTEND(bugprone-reserved-identifier)

const char *__lsan_default_suppressions(void)
{
    return "leak:libcln.so";
}

const char *__lsan_default_options(void)
{
    return "print_suppressions=0";
}
