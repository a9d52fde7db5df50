#ifndef CONTROLLER_H
#define CONTROLLER_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

struct Vec2 {
  float x, y;
};

/* The move of a robot that sees the others at these offsets, and can see as far as `range`. */
struct Vec2 controller_step(const struct Vec2* others, size_t count, float range);

#ifdef __cplusplus
}
#endif

#endif
