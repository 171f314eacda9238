/*
 * depthintra: from levels to AVFrames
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

#include <string.h>

#include "libavutil/intreadwrite.h"
#include "libavutil/mem.h"
#include "libavutil/pixdesc.h"

#include "dsp.h"
#include "export.h"

#define QUIET_NAN 0x7FC00000

void ff_di_export_init(DIExport *e, const DIMapping *m)
{
    e->mapping  = m;
    e->identity = !m->count && !m->is_float && !m->hole_value;
    e->mask     = m->count ? (2 << av_log2(m->count - 1)) - 1 : DI_LEVELS - 1;
    if (!e->identity && !m->wide)
        for (int level = 0; level <= e->mask; level++)
            e->samples[level] = di_mapping_value(m, m->count ? m->table[FFMIN(level, m->count - 1)] : level);
}

void ff_di_export_init_snapping(DIExport *e, const DIMapping *m, unsigned last)
{
    e->mapping  = m;
    e->identity = !m->count && !m->is_float && !m->hole_value;
    e->mask     = DI_LEVELS - 1;
    if (m->count)
        ff_di_mapping_invert(e->nearest, m, last + 1);
    for (unsigned code = 0; code <= last && !e->identity; code++)
        e->samples[code] = di_mapping_value(m, m->count ? m->table[e->nearest[code]] : code);
}

static void export_floats(const DIExport *e, const DIPlane *samples, const DIPlane *levels, int top)
{
    const DIMapping *m = e->mapping;
    uint32_t position = top * levels->width, hole = QUIET_NAN;
    int run = 0;

    for (int y = 0; y < levels->height; y++) {
        uint32_t *dst = di_plane_row(samples, y);

        for (int x = 0; x < levels->width; x++, position++) {
            const uint32_t level = di_plane_get(levels, x, y);

            while (!level && run < m->nb_runs && m->runs[run].start <= position)
                hole = m->runs[run++].bits;
            dst[x] = !level ? hole : m->wide ? di_mapping_value(m, level) :
                                               e->samples[level & e->mask];
        }
    }
}

static void look_up(uint16_t *dst, const uint16_t *levels, const DIExport *e, int count)
{
    int x = 0;

    for (; x + 8 <= count; x += 8)
        for (int i = x; i < x + 8; i++)
            dst[i] = e->samples[levels[i] & e->mask];
    for (; x < count; x++)
        dst[x] = e->samples[levels[x] & e->mask];
}

void ff_di_export_samples(const DIExport *e, const DIPlane *samples, const DIPlane *levels, int top)
{
    const int width = levels->width;

    if (e->mapping->is_float) {
        export_floats(e, samples, levels, top);
        return;
    }
    for (int y = 0; y < levels->height; y++) {
        const uint16_t *src = di_plane_row(levels, y);
        uint16_t       *dst = di_plane_row(samples, y);

        if (!e->identity)
            look_up(dst, src, e, width);
        else if (dst != src)
            memcpy(dst, src, width * sizeof(*dst));
    }
}

static av_always_inline void store(uint8_t *dst, int x, int step, int be, uint32_t sample)
{
    if (step == 1)
        dst[x] = sample;
    else if (step == 2 && be)
        AV_WB16(dst + 2 * x, sample);
    else if (step == 2)
        AV_WL16(dst + 2 * x, sample);
    else if (be)
        AV_WB32(dst + 4 * x, sample);
    else
        AV_WL32(dst + 4 * x, sample);
}

void ff_di_export_store(AVFrame *frame, const DIPlane *samples, int top)
{
    const AVPixFmtDescriptor *d = av_pix_fmt_desc_get(frame->format);
    const int step = d->comp[0].step, be = !!(d->flags & AV_PIX_FMT_FLAG_BE);
    const int width = samples->width;
    DISamplesDSP dsp;

    ff_di_samples_dsp_init(&dsp);
    for (int y = 0; y < samples->height; y++) {
        uint8_t *dst = frame->data[0] + (ptrdiff_t)(top + y) * frame->linesize[0];
        const uint16_t *src = di_plane_row(samples, y);

        if (step == 1) {
            if (width >= 16)
                dsp.narrow(dst, src, width & ~15);
            for (int x = width & ~15; x < width; x++)
                dst[x] = src[x];
        } else if (be != AV_HAVE_BIGENDIAN) {
            for (int x = 0; x < width; x++)
                store(dst, x, step, be, di_plane_get(samples, x, y));
        } else if (dst != (const uint8_t *)src) {
            memcpy(dst, src, (size_t)width * step);
        }
    }
}

static void fill_rows(AVFrame *frame, int plane, int width, int top, int height, uint32_t sample)
{
    const AVPixFmtDescriptor *d = av_pix_fmt_desc_get(frame->format);
    const int step = d->comp[0].step;

    for (int y = top; y < top + height; y++) {
        uint8_t *dst = frame->data[plane] + (ptrdiff_t)y * frame->linesize[plane];

        store(dst, 0, step, d->flags & AV_PIX_FMT_FLAG_BE, sample);
        av_memcpy_backptr(dst + step, step, (width - 1) * step);
    }
}

void ff_di_export_holes(AVFrame *frame, const DIStream *stream, int y, int height)
{
    const int is_float = av_pix_fmt_desc_get(frame->format)->flags & AV_PIX_FMT_FLAG_FLOAT;

    fill_rows(frame, 0, frame->width, y, height,
              is_float && !stream->hole_value ? QUIET_NAN : stream->hole_value);
}

void ff_di_export_chroma(AVFrame *frame)
{
    const AVPixFmtDescriptor *d = av_pix_fmt_desc_get(frame->format);

    for (int plane = 1; plane < d->nb_components; plane++)
        fill_rows(frame, plane, AV_CEIL_RSHIFT(frame->width, d->log2_chroma_w), 0,
                  AV_CEIL_RSHIFT(frame->height, d->log2_chroma_h), 1 << (d->comp[0].depth - 1));
}
