// The same for int64_t as stdint-uintn.h.

#pragma once

#define int64_t glibc_int64_t
#include_next <bits/stdint-intn.h>
#undef int64_t

typedef long long int64_t;
