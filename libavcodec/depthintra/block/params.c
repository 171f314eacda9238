/*
 * depthintra block engine: frame parameters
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

#include "libavcodec/depthintra/format/stream.h"
#include "libavcodec/depthintra/line/common/params.h"
#include "params.h"

void ff_di_default_thresholds(int *thresholds, int inherit)
{
    for (int i = 0; i < DI_INHERIT_SIZES; i++)
        thresholds[i] = inherit == DI_INHERIT_GRADIENTMAX ? 50 :
                        inherit == DI_INHERIT_DOMINANTANGLE && i == DI_INHERIT_SIZES - 1 ? 15 : 0;
}

static void code_inheritance(DIArith *c, DIPass pass, DIBlockParams *p)
{
    int usual[DI_INHERIT_SIZES];

    p->inherit = di_arith_uniform(c, pass, DI_INHERITS, p->inherit);
    if (p->inherit != DI_INHERIT_GRADIENTMAX && p->inherit != DI_INHERIT_DOMINANTANGLE)
        return;
    ff_di_default_thresholds(usual, p->inherit);
    if (!di_arith_uniform(c, pass, 2, !!memcmp(p->thresholds, usual, sizeof(usual)))) {
        memcpy(p->thresholds, usual, sizeof(usual));
        return;
    }
    for (int i = 0; i < DI_INHERIT_SIZES; i++)
        p->thresholds[i] = di_arith_raw(c, pass, 13, p->thresholds[i]);
}

void ff_di_block_params_code(DIArith *c, DIPass pass, DIBlockParams *p, unsigned tools, int colour)
{
    const int bits = di_arith_uniform(c, pass, 16, av_log2(p->last_level)) + 1;

    p->last_level  = di_arith_raw(c, pass, bits, p->last_level);
    p->last_level += !p->last_level;
    p->shift       = di_arith_uniform(c, pass, FFMIN(16 - bits, DI_MAX_SHIFT) + 1, p->shift);
    p->qp          = di_arith_uniform(c, pass, DI_MAX_QP + 1, p->qp);
    p->vary_qp     = di_arith_uniform(c, pass, 2, p->vary_qp);
    p->least_level = di_arith_uniform(c, pass, 2, p->least_level);
    p->masked      = p->least_level && di_arith_uniform(c, pass, 2, p->masked);
    p->edge_scale  = di_arith_uniform(c, pass, 8, p->edge_scale);
    p->perspective = di_arith_uniform(c, pass, 2, p->perspective);
    p->mtt_depth   = tools & DI_TOOL_MTT ? di_arith_uniform(c, pass, DI_MAX_MTT + 1, p->mtt_depth) : 0;
    p->bounded     = di_arith_uniform(c, pass, 2, p->bounded);
    p->bound       = p->bounded ? di_arith_raw(c, pass, 16, p->bound) : 0;
    p->mixture     = p->bounded && tools & DI_TOOL_GUESSES ? di_arith_uniform(c, pass, DI_LINE_RATES + 1, p->mixture) : 0;
    if (colour)
        code_inheritance(c, pass, p);
    else
        p->inherit = DI_INHERIT_OFF;
}

int ff_di_step(int qp, int shift)
{
    static const uint16_t sixths[6] = { 161, 181, 203, 228, 256, 287 };
    return FFMIN((int64_t)sixths[qp % 6] << (qp / 6 + shift), 65536 << DI_STEP_BITS);
}
