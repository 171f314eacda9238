/*
 * depthintra: statistics as metadata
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

#include <stdio.h>

#include "libavcodec/depthintra/format/text.h"

#include "stats.h"

void ff_di_stats_add(DIStats *total, const DIStats *part)
{
    for (int i = 0; i < DI_SYNTAX_KINDS; i++)
        total->bits[i] += part->bits[i];
    for (int i = 0; i < DI_REPORT_MODES; i++)
        total->area[i] += part->area[i];
    total->directions += part->directions;
    total->matched    += part->matched;
    total->inherited  += part->inherited;
    total->selected   += part->selected;
}

/** Set lavc.depthintra.GROUP.NAME to a count, or to a share in per cent of a whole that is not 0. */
static int set(AVFrame *frame, const char *group, const char *name, int64_t value, int64_t whole)
{
    char key[64];

    snprintf(key, sizeof(key), "lavc.depthintra.%s.%s", group, name);
    if (whole)
        return av_dict_set(&frame->metadata, key, di_print_decimals(100.0 * value / whole, 2).text, 0);
    return av_dict_set_int(&frame->metadata, key, value, 0);
}

int ff_di_stats_attach(AVFrame *frame, const DIStats *stats, const DIHeader *h, size_t size)
{
    static const char *const syntax[DI_SYNTAX_KINDS] = {
        "header", "holes", "split", "mode", "motion", "shape", "surface", "residual", "filter", "bound", "line",
    };
    static const char *const modes[DI_REPORT_MODES] = {
        "empty", "copy", "planar", "dc", "angular", "plane", "wedge", "contour", "palette", "skip", "inter",
    };
    int64_t left = 8 * (int64_t)size;
    int failed = 0;

    for (int i = DI_SYNTAX_KINDS - 1; i >= 0; i--) {
        const int64_t bits = i == DI_SYNTAX_HEADER ? left : stats->bits[i] / DI_BIT;

        failed |= set(frame, "bits", syntax[i], bits, 0) < 0;
        left   -= bits;
    }
    if (h->blocks) {
        failed |= set(frame, "frame", "qp", h->params.qp, 0) < 0;
        for (int i = 0; i < DI_REPORT_MODES; i++)
            failed |= set(frame, "area", modes[i], stats->area[i], (int64_t)frame->width * frame->height) < 0;
    }
    if (h->blocks && h->colour) {
        failed |= set(frame, "inherit", "blocks",      stats->directions, 0) < 0;
        failed |= set(frame, "inherit", "match",       stats->matched,   stats->directions) < 0;
        failed |= set(frame, "inherit", "inheritance", stats->inherited, stats->directions) < 0;
        failed |= set(frame, "inherit", "selection",   stats->selected,  stats->directions) < 0;
        failed |= set(frame, "inherit", "efficiency",  stats->selected,  stats->inherited) < 0;
    }
    return failed ? AVERROR(ENOMEM) : 0;
}
