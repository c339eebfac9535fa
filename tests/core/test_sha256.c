#include <string.h>

#include "core/util/sha256.h"
#include "tests/support/check.h"

// The lengths on both sides of each change in the padding.
TEST(agrees_with_sha256sum)
{
    static const struct {
        size_t length;
        const char *hex;
    } runs_of_a[] = {
        {0, "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855"},
        {55, "9f4390f8d30c2dd92ec9f095b65e2b9ae9b0a925a5258e241c9f1e910f734318"},
        {56, "b35439a4ac6f0948b6d6f9e3c6af0f5f590ce20f1bde7090ef7970686ec6738a"},
        {64, "ffe054fe7ae0cb6dc65c3af9b61d5209f439851db43d0ba5997337df154668eb"},
        {200, "c2a908d98f5df987ade41b5fce213067efbcc21ef2240212a41e54b5e7c28ae5"},
    };
    char bytes[200];
    memset(bytes, 'a', sizeof bytes);
    for (size_t i = 0; i < sizeof runs_of_a / sizeof runs_of_a[0]; i++) {
        struct sha256 digest = sha256_of(bytes, runs_of_a[i].length);
        assert_string_equal(digest.hex, runs_of_a[i].hex);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(agrees_with_sha256sum)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
