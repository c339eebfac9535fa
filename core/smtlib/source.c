#include "core/smtlib/source.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "core/smtlib/limits.h"
#include "core/smtlib/unicode.h"
#include "core/util/memory.h"
#include "core/util/vector.h"

const char *source_name(const char *path)
{
    return strcmp(path, "-") == 0 ? "<stdin>" : path;
}

static bool too_large(const char *name, struct error *error)
{
    return error_input(error, "%s: the input is larger than the limit of %d GiB", name,
                       MOST_INPUT_BYTES >> 30);
}

static bool read_stream(FILE *stream, const char *name, struct text *bytes, struct error *error)
{
    struct stat status;
    if (fstat(fileno(stream), &status) == 0 && status.st_size > MOST_INPUT_BYTES)
        return too_large(name, error);

    char block[1 << 16];
    for (size_t total = 0, length; (length = fread(block, 1, sizeof block, stream));) {
        total += length;
        if (total > MOST_INPUT_BYTES)
            return too_large(name, error);
        text_append_bytes(bytes, block, length);
    }
    return !ferror(stream) || error_input(error, "%s: %s", name, strerror(errno));
}

bool source_read_bytes(const char *path, struct text *bytes, struct error *error)
{
    if (strcmp(path, "-") == 0)
        return read_stream(stdin, source_name(path), bytes, error);
    FILE *stream = fopen(path, "rbe");
    if (!stream)
        return error_input(error, "%s: %s", path, strerror(errno));
    bool ok = read_stream(stream, path, bytes, error);
    fclose(stream);
    return ok;
}

// CRLF and a lone CR become LF.
static void unify_line_ends(struct text *text)
{
    if (!memchr(text_string(text), '\r', text->length))
        return;
    size_t length = 0;
    for (size_t i = 0; i < text->length; i++) {
        if (text->bytes[i] != '\r')
            text->bytes[length++] = text->bytes[i];
        else if (text->bytes[i + 1] != '\n')
            text->bytes[length++] = '\n';
    }
    text_truncate(text, length);
}

bool source_open(struct source *source, const char *name, struct text *bytes, struct error *error)
{
    *source = (struct source){.name = memory_copy_string(name), .text = *bytes};
    *bytes = (struct text){0};
    if (source->text.length > MOST_INPUT_BYTES)
        return too_large(name, error);
    bool whole = unicode_decode(&source->text);
    unify_line_ends(&source->text);
    return whole || source_error(source, source->text.length, error,
                                 "the file is in UTF-16 but ends in half a character");
}

void source_free(struct source *source)
{
    free(source->name);
    text_free(&source->text);
    *source = (struct source){0};
}

struct place source_place(struct source *source, size_t offset)
{
    if (offset < source->known_offset || source->known_offset == 0) {
        source->known_offset = 0;
        source->known_place = (struct place){1, 1};
    }
    struct place place = source->known_place;
    for (size_t i = source->known_offset; i < offset; i++) {
        if (source->text.bytes[i] == '\n')
            place = (struct place){place.line + 1, 1};
        else
            place.column += !unicode_is_continuation(source->text.bytes[i]);
    }
    source->known_offset = offset;
    source->known_place = place;
    return place;
}

bool source_error(struct source *source, size_t offset, struct error *error, const char *format,
                  ...)
{
    char cause[ERROR_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);

    // The cause may quote the input, which must not drive the terminal.
    for (char *character = cause; *character; character++)
        if ((unsigned char)*character < ' ' || *character == '\x7f')
            *character = '?';
    struct place place = source_place(source, offset);
    return error_input(error, "%s:%u:%u: %s", source->name, place.line, place.column, cause);
}
