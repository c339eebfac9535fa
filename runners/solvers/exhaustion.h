// Recognising that a solver library has run out of memory.
//
// The libraries rarely say so. Refused an allocation, they answer unknown, throw what nobody
// catches, abort, or print and exit. What all these leave behind is ENOMEM in errno. The sandbox
// sees to the remaining case, a fault in a full address space.
#pragma once

// Call on entering a library. From then on, a process that aborts or exits for lack of memory
// calls memory_exhausted() instead. Any other death takes its usual course.
void exhaustion_watch(void);

// Call when a library has failed or given up. Returns only if memory was not the cause.
void exhaustion_rule_out(void);
