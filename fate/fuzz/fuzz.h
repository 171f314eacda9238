/*
 * depthintra fuzz targets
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

#ifndef TESTS_DEPTHINTRA_FUZZ_FUZZ_H
#define TESTS_DEPTHINTRA_FUZZ_FUZZ_H

#include <stddef.h>
#include <stdint.h>

#include "libavcodec/bytestream.h"
#include "libavcodec/packet.h"

/*
 * The reader takes a file, and the round trip any bytes. The other
 * targets take a stream: a byte of flags, then chunks
 * that each have a 16-bit length in front, lowest byte first. The first chunk
 * is the extradata, and the others are packets.
 */

/** Copy the next chunk, with padding. @return 0 if none is left */
int fuzz_chunk(AVPacket *chunk, GetByteContext *input);

/** Give the first chunk as extradata. */
void fuzz_extradata(uint8_t **extradata, int *size, GetByteContext *input);

void fuzz_decoder(GetByteContext *input);
void fuzz_unchecked(GetByteContext *input);
void fuzz_colour(GetByteContext *input);
void fuzz_bsf(GetByteContext *input);
void fuzz_round_trip(GetByteContext *input);
void fuzz_reader(GetByteContext *input);

#endif /* TESTS_DEPTHINTRA_FUZZ_FUZZ_H */
