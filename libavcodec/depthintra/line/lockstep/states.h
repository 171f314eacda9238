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

#ifndef AVCODEC_DEPTHINTRA_LINE_LOCKSTEP_STATES_H
#define AVCODEC_DEPTHINTRA_LINE_LOCKSTEP_STATES_H

/**
 * @file
 * A state that has given its last symbol still holds 16 bits. They are a word of the stream, which the
 * lanes that go on will read. Otherwise 32 states would cost a percent of a usual slice.
 */

#include "dsp.h"

/** Zero it first. */
typedef struct DIStates {
    /* For the writer. */
    DIShares *first, *shares;   ///< the second is for the next diagonal that has symbols
    uint16_t *last_word;        ///< just beyond it
    struct { int lane, diagonals; } retired[DI_LANES];
    int       nb_retired;
    const DIShares *counted;    ///< those before this
    size_t    least_bits;       ///< take so many

    /* For the reader. */
    uint16_t *next;
    uint16_t *end;              ///< of the words that the slice holds
    uint16_t *stop;             ///< next goes no further; a slice that gets here is invalid
    int       invalid;
} DIStates;

/** @return the bytes of room for so many diagonals */
size_t ff_di_states_writer_size(int diagonals);
/** @param room aligned to 64 */
void ff_di_states_init_writer(DIStates *s, uint8_t *room, int diagonals);
/** Fewer bytes than the shares so far will take. */
size_t ff_di_states_least_size(DIStates *s);
/** Write the first states of so many lanes, and the words. @return the size, or AVERROR_BUFFER_TOO_SMALL */
int ff_di_states_write(DIStates *s, DIBeat *beat, const DILockstepDSP *dsp, int lanes, uint8_t *buf, size_t size);

/** @return the bytes of room for data of that size */
size_t ff_di_states_reader_size(size_t size);
int ff_di_states_read(DIStates *s, DIBeat *beat, uint8_t *room, int lanes, const uint8_t *buf, size_t size);
/** @return 0 if all has ended as the writer began it, else AVERROR_INVALIDDATA */
int ff_di_states_check(const DIStates *s, const DIBeat *beat);

/** A lane has coded its last sample. */
void ff_di_states_retire(DIStates *s, const DIBeat *beat, int lane, DIPass pass);

#endif /* AVCODEC_DEPTHINTRA_LINE_LOCKSTEP_STATES_H */
