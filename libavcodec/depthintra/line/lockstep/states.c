/*
 * depthintra lockstep method: how the rANS states start and end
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

#include "config_components.h"

#include <string.h>

#include "libavcodec/get_bits.h"
#include "libavcodec/put_bits.h"

#include "states.h"

#define STATES_BYTES (DI_LANES * (4 + 31) / 8)

void ff_di_states_retire(DIStates *s, const DIBeat *beat, int lane, DIPass pass)
{
    if (pass == DI_WRITE) {
        s->retired[s->nb_retired].lane        = lane;
        s->retired[s->nb_retired++].diagonals = s->shares - s->first;
    } else {
        s->invalid |= s->next > s->end;
        *--s->next  = beat->low[lane];
    }
}

/** A symbol and its bits write a word each at most. */
static size_t most_words(int diagonals)
{
    return (2 * (size_t)diagonals + 1) * DI_LANES;
}

#if CONFIG_DEPTHINTRA_ENCODER
size_t ff_di_states_writer_size(int diagonals)
{
    return diagonals * sizeof(DIShares) + most_words(diagonals) * sizeof(uint16_t);
}

void ff_di_states_init_writer(DIStates *s, uint8_t *room, int diagonals)
{
    s->counted   = s->first = s->shares = (DIShares *)room;
    s->last_word = (uint16_t *)(s->first + diagonals) + most_words(diagonals);
}

size_t ff_di_states_least_size(DIStates *s)
{
    for (; s->counted < s->shares; s->counted++) {
        const DIShares *c = s->counted;
        unsigned bits = 0;

        for (int i = 0; i < DI_LANES; i++)
            bits += 15 - av_log2((uint16_t)(c->bounds[i][1] - c->bounds[i][0] - 1)) + c->count[i];
        s->least_bits += bits;
    }
    return s->least_bits / 8;
}

/** @return the first word */
static uint16_t *push_all(const DIStates *s, DIBeat *b, const DILockstepDSP *dsp)
{
    uint16_t *words = s->last_word;
    int left = s->shares - s->first;

    for (int i = 0; i < DI_LANES; i++) {
        b->low[i]  = 0;
        b->high[i] = 1;
    }
    for (int i = s->nb_retired - 1; i >= -1; i--) {
        const int from = i < 0 ? 0 : s->retired[i].diagonals;

        if (left > from)
            words = dsp->push(b, s->first + from, left - from, words);
        if (i >= 0 && words < s->last_word)
            b->low[s->retired[i].lane] = *words++;
        left = from;
    }
    return words;
}

int ff_di_states_write(DIStates *s, DIBeat *b, const DILockstepDSP *dsp, int lanes, uint8_t *buf, size_t size)
{
    const uint16_t *words = push_all(s, b, dsp);
    const size_t count = s->last_word - words;
    uint8_t head[STATES_BYTES + sizeof(BitBuf)];
    PutBitContext pb;
    int length;

    init_put_bits(&pb, head, sizeof(head));
    for (int i = 0; i < lanes; i++) {
        const int log = av_log2(b->high[i]);

        put_bits(&pb, 4, log);
        put_bits(&pb, 16 + log, (b->high[i] - (1U << log)) << 16 | b->low[i]);
    }
    flush_put_bits(&pb);
    length = put_bytes_output(&pb);
    if (length + 2 * count > size)
        return AVERROR_BUFFER_TOO_SMALL;
    memcpy(buf, head, length);
    memcpy(buf + length, words, 2 * count);
    for (size_t i = 0; i < count && HAVE_BIGENDIAN; i++)
        AV_WL16(buf + length + 2 * i, words[i]);
    return length + 2 * count;
}
#endif

#if CONFIG_DEPTHINTRA_DECODER
/* Before the words, there is room for those of retired lanes; behind them, for a diagonal that starts at stop. */
size_t ff_di_states_reader_size(size_t size)
{
    return size + (DI_LANES + 1 + most_words(1)) * sizeof(uint16_t);
}

int ff_di_states_read(DIStates *s, DIBeat *b, uint8_t *room, int lanes, const uint8_t *buf, size_t size)
{
    GetBitContext gb;
    size_t length;

    if (init_get_bits8(&gb, buf, FFMIN(size, STATES_BYTES)) < 0)
        return AVERROR_INVALIDDATA;
    for (int i = 0; i < DI_LANES; i++) {
        const int log = i < lanes ? get_bits(&gb, 4) : 0;

        b->high[i] = 1 << log | get_bitsz(&gb, log);
        b->low[i]  = i < lanes ? get_bits(&gb, 16) : 0;
    }
    length = (get_bits_count(&gb) + 7) / 8;
    if (length > size || (size - length) & 1)
        return AVERROR_INVALIDDATA;

    s->next = memcpy(room + DI_LANES * sizeof(*s->next), buf + length, size - length);
    s->end  = s->next + (size - length) / 2;
    s->stop = s->end + 1;
    memset(s->end, 0, (1 + most_words(1)) * sizeof(*s->end));
    for (uint16_t *word = s->next; word < s->end && HAVE_BIGENDIAN; word++)
        *word = AV_RL16(word);
    return 0;
}

int ff_di_states_check(const DIStates *s, const DIBeat *b)
{
    int invalid = s->invalid || s->next > s->end;

    for (int i = 0; i < DI_LANES; i++)
        invalid |= b->high[i] != 1;
    /* What is left are the words of lanes that had none to take. */
    for (const uint16_t *word = s->next; word < s->end && !invalid; word++)
        invalid |= *word;
    return invalid ? AVERROR_INVALIDDATA : 0;
}
#endif
