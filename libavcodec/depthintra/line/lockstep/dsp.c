/*
 * depthintra lockstep method: an rANS state for each lane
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

#include "config.h"

#include "libavcodec/depthintra/line/lanes/neighbours.h"

#include "dsp.h"

/** How many bits the symbol of a lane leaves open. */
static int open_bits(const DILaneStep *s, int i, int smooth)
{
    const int bits = ff_di_error_classes[smooth].bits[s->symbols[i]];

    return bits < 16 ? bits + s->shift[i] : 0;
}

static const uint16_t *set_state(DIBeat *b, int i, uint32_t state, const uint16_t *words)
{
    if (!(state >> 16))
        state = state << 16 | *words++;
    b->low[i]  = state;
    b->high[i] = state >> 16;
    return words;
}

static uint64_t pull_c(DIBeat *b, const DILaneStep *s, DIDiagonal *d, const uint16_t *words, uint32_t lanes, int smooth)
{
    const uint16_t *next = words;
    uint32_t escapes = 0;

    for (int i = 0; i < DI_LANES; i++)
        if (lanes >> i & 1)
            next = set_state(b, i, (uint32_t)b->width[i] * b->high[i] + b->low[i] - b->start[i], next);
    for (int i = 0; i < DI_LANES; i++) {
        const int count = lanes >> i & 1 ? open_bits(s, i, smooth) : 0, bits = av_zero_extend(b->low[i], count);

        AT(value, 0, 0) += s->symbols[i] & 1 ? -bits : bits;
        next     = set_state(b, i, ((uint32_t)b->high[i] << 16 | b->low[i]) >> count, next);
        escapes |= (uint32_t)(s->symbols[i] == DI_SYMBOL_ESCAPE) << i;
    }
    return (uint64_t)(next - words) << 32 | (escapes & lanes);
}

static av_always_inline uint32_t note(DIShares *shares, DILaneStep *s, DIDiagonal *d, int smooth)
{
    const DIErrorClasses *classes = ff_di_error_classes + smooth;
    uint32_t escapes = 0;

    for (int i = 0; i < DI_LANES; i++) {
        const int guess  = AT(hole, 0, 0) ? 0 : s->prediction[i];
        const int symbol = s->symbols[i] = s->wanted[i] == guess ? DI_SYMBOL_GUESS : symbol_of_miss(s, d, i, smooth);
        const int is_class = classes->bits[symbol] < 16;

        shares->count[i] = open_bits(s, i, smooth);
        shares->bits[i]  = is_class ? FFABS(s->wanted[i] - s->prediction[i]) - 1 - (classes->start[symbol] << s->shift[i]) : 0;
        AT(hole, 0, 0)   = symbol > DI_SYMBOL_OTHER ? 0 : AT(hole, 0, 0) ^ -symbol;
        AT(value, 0, 0)  = AT(hole, 0, 0) ? s->fill[i] : s->wanted[i];
        if (is_class && !smooth)
            track_class(s, d, i);
        escapes |= (uint32_t)(symbol == DI_SYMBOL_ESCAPE) << i;
    }
    return escapes;
}

static uint32_t note_repeat_c(DIShares *shares, DILaneStep *s, DIDiagonal *d)
{
    return note(shares, s, d, 0);
}

static uint32_t note_smooth_c(DIShares *shares, DILaneStep *s, DIDiagonal *d)
{
    return note(shares, s, d, 1);
}

/** The state of a lane, with no more than last in its high half. */
static uint32_t get_state(const DIBeat *b, int i, unsigned last, uint16_t **words)
{
    if (b->high[i] <= last)
        return (uint32_t)b->high[i] << 16 | b->low[i];
    *--*words = b->low[i];
    return b->high[i];
}

static uint16_t *push_c(DIBeat *b, const DIShares *shares, int count, uint16_t *words)
{
    while (count--) {
        const DIShares *s = shares + count;

        for (int i = DI_LANES - 1; i >= 0; i--) {
            const uint32_t state = get_state(b, i, UINT16_MAX >> s->count[i], &words) << s->count[i] | s->bits[i];

            b->low[i]  = state;
            b->high[i] = state >> 16;
        }
        for (int i = DI_LANES - 1; i >= 0; i--) {
            const uint32_t width = (uint16_t)(s->bounds[i][1] - s->bounds[i][0] - 1) + 1;
            const uint32_t state = get_state(b, i, width - 1, &words);

            b->low[i]  = state % width + s->bounds[i][0];
            b->high[i] = state / width;
        }
    }
    return words;
}

av_cold void ff_di_lockstep_dsp_init(DILockstepDSP *dsp)
{
    dsp->pull    = pull_c;
    dsp->note[0] = note_repeat_c;
    dsp->note[1] = note_smooth_c;
    dsp->push    = push_c;
    ff_di_lockstep_direct_init(dsp);
    ff_di_lockstep_sum_init(dsp);
#if ARCH_X86 && HAVE_X86ASM
    ff_di_lockstep_dsp_init_x86(dsp);
#elif ARCH_AARCH64 && HAVE_NEON
    ff_di_lockstep_dsp_init_aarch64(dsp);
#endif
}
