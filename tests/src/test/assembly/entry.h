#pragma once
/* How kernels
   start a routine.
#error this is inside a comment
*/
#define ENTRY(name) \
        .globl name; \
        name:
