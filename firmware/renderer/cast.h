/* Which patches play in a frame: those that the host selected, and one that is blending out. */
#pragma once
#include "scene.h"

struct cast {
  struct scene scenes[MAX_SCENES];
  int count;
  uint32_t selection; /* the host's number for the selection in force */
  struct patch *held[MAX_HELD];
  int held_count;
  struct patch *leaving;
};

extern struct cast cast;

/* Follows the controls, starts newcomers, and sets each scene's patch, moment and share. */
void cast_advance(struct moment moment);
