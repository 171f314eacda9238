/*
 * depthintra fuzz targets: libFuzzer's entry points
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
#include <stdlib.h>
#include <string.h>

#include "libavcodec/defs.h"
#include "libavutil/avassert.h"
#include "libavutil/log.h"
#include "libavutil/mem.h"

#include "fuzz.h"

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void (*target)(GetByteContext *input);

int fuzz_chunk(AVPacket *chunk, GetByteContext *input)
{
    const int claimed = bytestream2_get_le16(input), left = bytestream2_get_bytes_left(input);

    av_packet_unref(chunk);
    if (!left)
        return 0;
    av_assert0(av_new_packet(chunk, FFMIN(claimed, left)) >= 0);
    bytestream2_get_buffer(input, chunk->data, chunk->size);
    return 1;
}

void fuzz_extradata(uint8_t **extradata, int *size, GetByteContext *input)
{
    AVPacket *chunk = av_packet_alloc();

    av_assert0(chunk);
    if (fuzz_chunk(chunk, input) && (*size = chunk->size))
        av_assert0((*extradata = av_memdup(chunk->data, chunk->size + AV_INPUT_BUFFER_PADDING_SIZE)));
    av_packet_free(&chunk);
}

/* Messages are formatted, so that their arguments are checked, and then dropped. */
static void drop_message(void *context, int level, const char *format, va_list args)
{
    char text[256];

    if (level <= AV_LOG_PANIC)
        vfprintf(stderr, format, args);
    else if (level <= AV_LOG_INFO)
        vsnprintf(text, sizeof(text), format, args);
}

int LLVMFuzzerInitialize(int *argc, char ***argv)
{
    static const struct {
        const char *name;
        void (*run)(GetByteContext *input);
    } targets[] = {
        { "decoder", fuzz_decoder }, { "unchecked", fuzz_unchecked }, { "colour", fuzz_colour },
        { "bsf", fuzz_bsf }, { "round_trip", fuzz_round_trip }, { "reader", fuzz_reader },
    };
    const char *name = getenv("FUZZ_TARGET");

    for (int i = 0; i < FF_ARRAY_ELEMS(targets) && name; i++)
        if (!strcmp(name, targets[i].name))
            target = targets[i].run;
    if (!target) {
        fprintf(stderr, "FUZZ_TARGET must be decoder, unchecked, colour, bsf, round_trip or reader.\n");
        exit(1);
    }
    av_log_set_callback(drop_message);
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    GetByteContext input;

    if (size && size <= INT_MAX) {
        bytestream2_init(&input, data, size);
        target(&input);
    }
    return 0;
}
