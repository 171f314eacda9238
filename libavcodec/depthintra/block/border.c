/*
 * depthintra block engine: surfaces along a block's border
 *
 * This file is part of FFmpeg.
 *
 * FFmpeg is free software; you can redistribute it and/or
 * modify it under the terms of the GNU Lesser General Public
 * License as published by the Free Software Foundation; either
 * version 2.1 of the License, or (at your option) any later version.
 *
 * FFmpeg is distributed in the hope that it will be useful,
 * but WITHOUT ANY WARRANTY; without even the implied warranty of
 * MERCHANTABILITY or FITNESS FOR A PARTICULAR PURPOSE.  See the GNU
 * Lesser General Public License for more details.
 *
 * You should have received a copy of the GNU Lesser General Public
 * License along with FFmpeg; if not, write to the Free Software
 * Foundation, Inc., 51 Franklin Street, Fifth Floor, Boston, MA 02110-1301 USA
 */

/**
 * @file
 * The valid samples up the left side and along the top are cut at edges, and
 * the pieces grouped by depth. Each group gets a plane of its own, so that no
 * prediction mixes the two sides of an edge.
 */

#include "site.h"

#define BEYOND   4      ///< samples past the block's corners that count too
#define MAX_RING (2 * (DI_CTU + BEYOND))
#define GROUPS   8

typedef struct Point {
    int8_t   x, y;
    uint8_t  group;
    uint16_t sample;
} Point;

typedef struct Group {
    int count, sum;
} Group;

static int list_ring(Point *ring, const DISite *site, const DISlice *s)
{
    const DIRect *r = &site->rect;
    const uint16_t *at = s->samples + r->y * s->stride + r->x;
    int count = 0;

    if (r->x) {
        const int below = di_is_done(s, r->x - 1, r->y + r->height) * BEYOND;

        for (int y = r->height + below - 1; y >= 0; y--) {
            ring[count] = (Point){ -1, y, 0, at[y * s->stride - 1] };
            count      += di_mask_get(&s->valid, r->x - 1, r->y + y);
        }
    }
    if (r->y) {
        const int right = di_is_done(s, r->x + r->width, r->y - 1) * BEYOND;

        for (int x = 0; x < r->width + right; x++) {
            ring[count] = (Point){ x, -1, 0, at[x - s->stride] };
            count      += di_mask_get(&s->valid, r->x + x, r->y - 1);
        }
    }
    return count;
}

/** An edge is a step that is large, and larger than those around it. */
static int ends_piece(const Point *ring, int i, int count, int edge)
{
    int step, before, after;

    if (i + 1 == count)
        return 1;
    step = FFABS(ring[i + 1].sample - ring[i].sample);
    if (step <= edge)
        return 0;
    before = i             ? FFABS(ring[i].sample     - ring[i - 1].sample) : step;
    after  = i + 2 < count ? FFABS(ring[i + 2].sample - ring[i + 1].sample) : step;
    return step > edge + 2 * FFMIN(before, after) || step > 8 * edge;
}

static int group_ring(Group *groups, Point *ring, int count, int edge)
{
    int nb_groups = 0, start = 0, sum = 0;

    for (int i = 0; i < count; i++) {
        int best = 0, distance = INT_MAX, mean;

        sum += ring[i].sample;
        if (!ends_piece(ring, i, count, edge))
            continue;
        mean = sum / (i + 1 - start);
        for (int g = 0; g < nb_groups; g++) {
            const int d = FFABS(groups[g].sum / groups[g].count - mean);

            if (d < distance) {
                distance = d;
                best     = g;
            }
        }
        if (!nb_groups || (distance > 3 * edge / 2 && nb_groups < GROUPS))
            groups[best = nb_groups++] = (Group){ 0 };
        groups[best].count += i + 1 - start;
        groups[best].sum   += sum;
        for (; start <= i; start++)
            ring[start].group = best;
        sum = 0;
    }
    return nb_groups;
}

/** Fit a group's samples, and those further out that continue them. */
static void fit_cluster(DICluster *cluster, const DISite *site, const DISlice *s,
                        const Point *ring, int count, int group)
{
    const DIRect *r = &site->rect;
    const uint16_t *at = s->samples + r->y * s->stride + r->x;
    const int pivot = s->params.perspective ? cluster->level : 0;
    const int stride = cluster->count > 24 ? 2 : 1, out = DI_BORDER_LINES - 1;
    DIMoments m = { 0 };
    DISpread spread;
    int seen = 0;

    for (const Point *p = ring; p < ring + count; p++) {
        const int x = p->x - (p->x < 0 ? out : 0), y = p->y - (p->y < 0 ? out : 0);
        int outer;

        if (p->group != group || seen++ & (stride - 1))
            continue;
        di_moments_add(&m, p->x, p->y, di_warp(p->sample * DI_PLANE_ONE, pivot) >> DI_PLANE_BITS);
        outer = at[y * s->stride + x];
        if (FFABS(outer - p->sample) <= 2 * s->edge && di_mask_get(&s->valid, r->x + x, r->y + y))
            di_moments_add(&m, x, y, di_warp(outer * DI_PLANE_ONE, pivot) >> DI_PLANE_BITS);
    }
    ff_di_spread(&spread, &m);
    ff_di_fit_surface(&cluster->surface, &spread, 4);
    cluster->surface.pivot = pivot;
    if (!(s->tools & DI_TOOL_PLANE))
        cluster->surface = (DISurface){ cluster->level * DI_PLANE_ONE };
}

void ff_di_site_find_clusters(DISite *site, const DISlice *s)
{
    Point ring[MAX_RING + 1];
    Group groups[GROUPS];
    int count, nb_groups;

    if (site->nb_clusters >= 0)
        return;
    count     = list_ring(ring, site, s);
    nb_groups = group_ring(groups, ring, count, s->edge);

    site->nb_clusters = FFMIN(nb_groups, DI_MAX_CLUSTERS);
    for (int i = 0; i < FFMIN(nb_groups, DI_MAX_CLUSTERS); i++) {
        DICluster *cluster = site->clusters + i;
        int largest = 0;

        for (int g = 1; g < nb_groups; g++)
            if (groups[g].count > groups[largest].count)
                largest = g;
        cluster->count = groups[largest].count;
        // NOLINTNEXTLINE(clang-analyzer-core.DivideZero): no group is empty until it is taken
        cluster->level = (groups[largest].sum + cluster->count / 2) / cluster->count;
        fit_cluster(cluster, site, s, ring, count, largest);
        groups[largest].count = 0;
    }
}

static av_always_inline int nearest_cluster(const DISite *site, int sample, int x, int y)
{
    int best = 0, distance = INT_MAX;

    for (int i = 0; i < site->nb_clusters; i++) {
        const DISurface *p = &site->clusters[i].surface;
        const int d = FFABS(p->value + x * p->slope[0] + y * p->slope[1] - sample * DI_PLANE_ONE);

        best     = d < distance ? i : best;
        distance = FFMIN(d, distance);
    }
    return best;
}

void ff_di_site_find_labels(DISite *site, const DISlice *s)
{
    const DIRect *r = &site->rect;
    const uint16_t *at = s->samples + r->y * s->stride + r->x;
    const int first = r->x ? -DI_BORDER_LINES : 0;
    const int end   = r->width + (r->y && di_is_done(s, r->x + r->width, r->y - 1)) * BEYOND;
    const int free  = r->width <= DI_MAX_FREE && r->height <= DI_MAX_FREE;
    const int lines = free ? DI_BORDER_LINES : 1;

    if (site->has_labels)
        return;
    site->has_labels = 1;
    ff_di_site_find_clusters(site, s);
    memset(site->above,  0, sizeof(site->above));
    memset(site->beside, 0, sizeof(site->beside));
    memset(site->ring,  -1, r->width + r->height);

    for (int y = 0; y < r->height && r->x; y++) {
        for (int line = 0; line < lines; line++) {
            const int label = nearest_cluster(site, at[y * s->stride - 1 - line], -1 - line, y);

            site->beside[label][y] |= 0x80 >> line;
            if (!line && di_mask_get(&s->valid, r->x - 1, r->y + y))
                site->ring[r->height - 1 - y] = label;
        }
    }
    for (int line = 0; line < lines && r->y; line++) {
        int label = 0;

        for (int x = first; x < end; x++) {
            label = nearest_cluster(site, at[x - (line + 1) * s->stride], x, -1 - line);
            if (free)
                site->above[label][line] |= UINT64_C(1) << (DI_MASK_MARGIN + x);
            if (!line && x >= 0 && x < r->width && di_mask_get(&s->valid, r->x + x, r->y - 1))
                site->ring[r->height + x] = label;
        }
        if (free)
            site->above[label][line] |= UINT64_MAX << (DI_MASK_MARGIN + end);
    }
}
