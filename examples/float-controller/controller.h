#ifndef CONTROLLER_H
#define CONTROLLER_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

struct vec2 {
  float x, y;
};

/* The move of a robot that sees the others at these offsets, and can see as far as `range`. */
struct vec2 controller_step(const struct vec2* others, size_t count, float range);

#ifdef __cplusplus
}
#endif

#endif
