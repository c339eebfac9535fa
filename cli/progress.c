#include "cli/progress.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "core/util/clock.h"

#define REDRAW_S 0.1

// Lines in a log grow rarer as the batch goes on.
enum { SHORTEST_GAP_S = 5, LONGEST_GAP_S = 600, DEFAULT_WIDTH = 80 };

struct progress progress_new(void)
{
    const char *no_colour = getenv("NO_COLOR"), *terminal = getenv("TERM");
    return (struct progress){.redraws = isatty(STDERR_FILENO) && !(no_colour && *no_colour) &&
                                        !(terminal && strcmp(terminal, "dumb") == 0)};
}

void progress_format_duration(struct text *out, double seconds)
{
    long whole = lround(seconds);
    if (whole < 10)
        text_format(out, "%.1f s", seconds);
    else if (whole < 60)
        text_format(out, "%ld s", whole);
    else if (whole < 3600)
        text_format(out, "%ld min %ld s", whole / 60, whole % 60);
    else
        text_format(out, "%ld h %ld min", whole / 3600, whole / 60 % 60);
}

// A line that wrapped could not be redrawn. No character has more columns than bytes.
static void draw(struct text *line)
{
    struct winsize size = {0};
    ioctl(STDERR_FILENO, TIOCGWINSZ, &size);
    size_t length = (size.ws_col ? size.ws_col : DEFAULT_WIDTH) - 1U;
    if (length < line->length) {
        while ((line->bytes[length] & 0xc0) == 0x80)
            length--;
        text_truncate(line, length);
    }
    for (char *next = line->bytes; *next; next++)
        if ((unsigned char)*next < ' ')
            *next = '?';
    fprintf(stderr, "\r%s\033[K", line->bytes);
}

void progress_update(struct progress *progress, size_t done, size_t total, const char *activity)
{
    double now = clock_seconds();
    if (total != progress->total || done < progress->last_done) {
        progress->began_at = now;
        progress->next_at = now + (progress->redraws ? REDRAW_S : SHORTEST_GAP_S);
        progress->first_done = done;
        progress->total = total;
    }
    progress->last_done = done;
    if (now < progress->next_at || !total)
        return;
    double elapsed = now - progress->began_at;
    progress->next_at =
        now + (progress->redraws ? REDRAW_S : fmin(SHORTEST_GAP_S + elapsed / 4, LONGEST_GAP_S));

    struct text line = {0};
    text_format(&line, "%zu/%zu runs (%zu%%)", done, total, 100 * done / total);
    if (done > progress->first_done && done < total) {
        text_append(&line, ", about ");
        progress_format_duration(&line, elapsed * (double)(total - done) /
                                            (double)(done - progress->first_done));
        text_append(&line, " left");
    }
    if (*activity)
        text_format(&line, "; %s", activity);
    if (progress->redraws)
        draw(&line);
    else
        fprintf(stderr, "%s\n", line.bytes);
    progress->drawn = progress->redraws;
    text_free(&line);
}

void progress_clear(struct progress *progress)
{
    if (progress->drawn)
        fputs("\r\033[K", stderr);
    progress->drawn = false;
}
