// What input may cost. docs/language.md states these figures.
#pragma once

enum {
    MOST_INPUT_BYTES = 1 << 30,
    MOST_PARENTHESES = 1000000, // open at once
    MOST_PUSH_LEVELS = 1000000,
    MOST_RAMSEY_NESTING = 8, // each level multiplies the variables by five

    // What terms may expand to: a base, and an allowance for each byte of the input that is more
    // than a file without definitions or `let` can use.
    EXPANSION_BYTES = 128 << 20,
    EXPANSION_BYTES_PER_BYTE = 64,
    EXPANSION_STEPS = 50000000,
    EXPANSION_STEPS_PER_BYTE = 16,
    NUMBER_BITS = 1 << 20,
    NUMBER_BITS_PER_BYTE = 8,
};
