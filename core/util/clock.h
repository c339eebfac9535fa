#pragma once

// Seconds on a clock that never steps and is the same in every process of this machine.
double clock_seconds(void);
