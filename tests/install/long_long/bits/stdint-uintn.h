// In place of glibc's header of this name, it makes uint64_t another type than
// size_t, as it is on macOS. tools/tidy compiles every file so.

#pragma once

#define uint64_t glibc_uint64_t
#include_next <bits/stdint-uintn.h>
#undef uint64_t

typedef unsigned long long uint64_t;
