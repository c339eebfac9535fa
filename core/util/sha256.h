// SHA-256 (FIPS 180-4), for identities that are stored.
#pragma once

#include <stddef.h>

struct sha256 {
    char hex[65]; // as sha256sum prints it
};

struct sha256 sha256_of(const void *bytes, size_t length);
