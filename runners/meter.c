#include "runners/meter.h"

#include <math.h>
#include <stdio.h>

#include "core/util/clock.h"

void meter_reset(struct meter *meter)
{
    *meter = (struct meter){.phase = PHASE_UNTIMED, .input = {-1, -1}, .output = {-1, -1}};
    for (int phase = 0; phase < PHASE_COUNT; phase++)
        meter->spent_s[phase] = NAN;
}

void meter_stop_at(struct meter *meter, double moment)
{
    enum phase phase = meter->phase;
    meter->phase = PHASE_UNTIMED;
    if (phase != PHASE_UNTIMED && moment > meter->entered_at)
        meter->spent_s[phase] += moment - meter->entered_at;
}

void meter_enter(struct meter *meter, enum phase phase)
{
    double now = clock_seconds();
    meter_stop_at(meter, now);
    if (phase != PHASE_UNTIMED && isnan(meter->spent_s[phase]))
        meter->spent_s[phase] = 0;
    meter->entered_at = now;
    meter->phase = phase;
}

void meter_finish(struct meter *meter, enum status status, const char *message)
{
    meter_enter(meter, PHASE_UNTIMED);
    snprintf(meter->message, sizeof meter->message, "%s", message);
    meter->status = status;
    meter->finished = true;
}
