/*
 * Triangles to quads, with hidden surfaces removed. Each scan line is swept from the left and cut
 * into runs of the nearest triangle. A run that carries on from the line above joins its quad.
 */
#include <stdlib.h>

#include "stages.h"

/* Spans and quads looked at. It counts work and not time, so either clock gives one picture. */
enum { MOST_WORK = 2000000 };

static struct quad quads[MAX_QUADS] UNINITIALIZED;
static uint32_t quad_count;
static int32_t work_left;

/* The triangles that begin on each line, and in each column of this line. Empty between calls. */
static struct triangle *on_line[MAX_SIDE + 1], *in_column[MAX_SIDE + 1];

/* The run in hand. */
static struct triangle *shown;
static struct edge shown_from;

/* The same two corners give the same edge in either of their triangles: there are no cracks. */
static struct edge edge_between(const struct corner *top, const struct corner *bottom) {
  int32_t width = bottom->x - top->x;
  uint32_t height = bottom->y - top->y, line = line_from(top);
  int32_t step = (((uint32_t)abs(width) << TEXTURE_X_FRACTION_BITS) + height / 2) / height;
  if (width < 0) step = -step;
  int32_t to_centre = line * SUBPIXELS + SUBPIXELS / 2 - top->y;
  int32_t x = (top->x + SUBPIXELS / 2) << (TEXTURE_X_FRACTION_BITS - SUBPIXEL_BITS);
  return (struct edge){x - 1 + (step * to_centre >> SUBPIXEL_BITS) - step * line, step};
}

static struct edge *turning_edge(struct triangle *triangle) {
  return triangle->turns_on_left ? &triangle->left_edge : &triangle->right_edge;
}

static void begin(struct triangle *triangle, int y) {
  const struct corner *const *corners = triangle->corners;
  triangle->turn_line = line_from(corners[1]);
  triangle->end_line = line_from(corners[2]);
  triangle->turns_on_left = area_of(corners[0], corners[1], corners[2]) < 0;
  triangle->left_edge = triangle->right_edge = edge_between(corners[0], corners[2]);
  if (y < triangle->turn_line) *turning_edge(triangle) = edge_between(corners[0], corners[1]);
  triangle->nearness = solid_nearness_of(triangle);
}

static void add_run(struct triangle *triangle, struct edge left, struct edge right, int y) {
  int from = column_at(left, y), to = column_at(right, y);
  struct quad *quad, **link = &triangle->quads;
  for (; (quad = *link) && quad->last_line >= y - 1; link = &quad->next, work_left--)
    if (column_at(quad->left, y) == from && column_at(quad->right, y) == to) break;
  if (quad && quad->last_line == y - 1) {
    *link = quad->next;
  } else if (quad_count < MAX_QUADS) {
    quad = &quads[quad_count++];
    quad->left = left, quad->right = right, quad->first_line = y;
  } else {
    work_left = -1;
    return;
  }
  quad->last_line = y;
  quad->next = triangle->quads;
  triangle->quads = quad;
}

/* From x on, `next` shows, or nothing. Where two triangles pass through each other, no edge is. */
static inline void show(struct triangle *next, int x, int y) {
  if (next == shown) return;
  bool ends = shown && shown->right == x, begins = next && next->left == x;
  struct edge upright = {x << TEXTURE_X_FRACTION_BITS, 0};
  if (shown)
    add_run(shown, shown_from, ends ? shown->right_edge : begins ? next->left_edge : upright, y);
  shown_from = begins ? next->left_edge : ends ? shown->right_edge : upright;
  shown = next;
}

/* Drops the spans that have ended, and returns the nearest of the others. */
static inline struct triangle *nearest_at(struct triangle **spans, int x, int y) {
  struct triangle *nearest = 0;
  for (struct triangle *span; (span = *spans); work_left--) {
    if (span->right <= x) {
      *spans = span->next_span;
      continue;
    }
    if (!nearest || plane_at(&span->nearness, x, y) > plane_at(&nearest->nearness, x, y))
      nearest = span;
    spans = &span->next_span;
  }
  return nearest;
}

/* The first column after x, and before `end`, in which another span is nearer. Or else `end`. */
static inline int nearest_until(const struct triangle *nearest, const struct triangle *spans, int x,
                                int end, int y) {
  for (const struct triangle *span = spans; span; span = span->next_span) {
    int32_t gain = span->nearness.across - nearest->nearness.across;
    if (gain <= 0) continue;
    uint32_t lead = (uint32_t)plane_at(&nearest->nearness, x, y) - plane_at(&span->nearness, x, y);
    if (lead < (uint32_t)gain * (lesser(end, span->right) - 1 - x)) end = lesser(end, x + lead / gain + 1);
  }
  return end;
}

static void sweep(int x, int line_end, int y) {
  struct triangle *spans = 0;
  for (int next_start = x; x < line_end;) {
    if (x == next_start) {
      for (struct triangle *span; (span = in_column[x]); spans = span)
        in_column[x] = span->next_span, span->next_span = spans;
      while (++next_start < line_end && !in_column[next_start]) {}
    }
    struct triangle *nearest = work_left < 0 ? 0 : nearest_at(&spans, x, y);
    show(nearest, x, y);
    x = nearest ? nearest_until(nearest, spans, x, lesser(nearest->right, next_start), y)
                : next_start;
  }
  show(0, line_end, y);
}

static void scan_line(struct triangle **active, int y) {
  int left = MAX_SIDE, right = 0;
  for (struct triangle *triangle; (triangle = *active); work_left--) {
    if (y == triangle->end_line) {
      *active = triangle->next_active;
      continue;
    }
    active = &triangle->next_active;
    if (y == triangle->turn_line)
      *turning_edge(triangle) = edge_between(triangle->corners[1], triangle->corners[2]);
    triangle->left = column_at(triangle->left_edge, y);
    triangle->right = column_at(triangle->right_edge, y);
    if (triangle->left >= triangle->right) continue;
    triangle->next_span = in_column[triangle->left];
    in_column[triangle->left] = triangle;
    left = lesser(left, triangle->left), right = greater(right, triangle->right);
  }
  sweep(left, right, y);
}

bool solid_scan(struct seen seen) {
  int top = MAX_SIDE, bottom = 0;
  for (uint32_t i = 0; i < seen.count; i++) {
    struct triangle *triangle = &seen.triangles[i];
    int line = line_from(triangle->corners[0]);
    triangle->next_active = on_line[line];
    on_line[line] = triangle;
    top = lesser(top, line), bottom = greater(bottom, line_from(triangle->corners[2]));
  }
  quad_count = 0, work_left = MOST_WORK;
  struct triangle *active = 0;
  for (int y = top; y < bottom; y++) {
    for (struct triangle *triangle; (triangle = on_line[y]); active = triangle) {
      on_line[y] = triangle->next_active, triangle->next_active = active;
      begin(triangle, y);
    }
    if (work_left >= 0) scan_line(&active, y);
  }
  return work_left >= 0;
}
