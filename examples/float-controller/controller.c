#include "controller.h"

#include <stdbool.h>

/* Two robots that both end within range/2 of their midpoint still see each other. The margin leaves
   room for the rounding of their positions. */
static bool keeps_sight(struct Vec2 move, const struct Vec2* others, size_t count, float range) {
  const float radius = range / 2 - range / 1024;
  for (size_t i = 0; i < count; ++i) {
    const float x = move.x - others[i].x / 2;
    const float y = move.y - others[i].y / 2;
    if (x * x + y * y > radius * radius) return false;
  }
  return true;
}

struct Vec2 controller_step(const struct Vec2* others, size_t count, float range) {
  struct Vec2 move = {0, 0};
  for (size_t i = 0; i < count; ++i) {
    move.x += others[i].x;
    move.y += others[i].y;
  }
  move.x /= (float)(count + 1);
  move.y /= (float)(count + 1);
  for (int halvings = 0; halvings < 8; ++halvings) {
    if (keeps_sight(move, others, count, range)) return move;
    move.x /= 2;
    move.y /= 2;
  }
  return (struct Vec2){0, 0};
}
