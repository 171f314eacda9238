/*
 * libdepthintra's threads at work, for ThreadSanitizer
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

/* Usage: library PATH OPTION */

#include <string.h>

#include "libavutil/avassert.h"
#include "libavutil/cpu.h"

#include "depthintra.h"

#define SIDE   70
#define FRAMES 24

int main(int argc, char **argv)
{
    static uint16_t written[FRAMES][SIDE * SIDE], got[FRAMES][SIDE * SIDE];
    DepthintraFrame frames[FRAMES];
    int64_t numbers[FRAMES];
    DepthintraWriter *writer;
    DepthintraReader *reader;

    av_assert0(argc == 3);
    /* The sanitizer does not see what assembly reads and writes. */
    av_force_cpu_flags(0);
    av_assert0(!depthintra_writer_open(&writer, argv[1], (const char *[]){ "thread_type=frame", "threads=3", "slices=2", argv[2], NULL }));
    for (int i = 0; i < FRAMES; i++) {
        const DepthintraFrame frame = { written[i], SIDE, SIDE, DEPTHINTRA_UINT16 };

        for (int k = 0; k < SIDE * SIDE; k++)
            written[i][k] = 1000 + i + k % SIDE + k * k % 7;
        av_assert0(!(i & 1 ? depthintra_write : depthintra_write_lent)(writer, &frame, DEPTHINTRA_NO_TIME));
        frames[i]  = (DepthintraFrame){ got[i], SIDE, SIDE, DEPTHINTRA_UINT16 };
        numbers[i] = i;
    }
    av_assert0(!depthintra_writer_close(writer, DEPTHINTRA_FINISH));

    av_assert0(!depthintra_reader_open(&reader, argv[1], NULL));
    av_assert0(!depthintra_read_many(reader, numbers, FRAMES, frames, 4) && !memcmp(got, written, sizeof(got)));
    frames[FRAMES / 2].width--;
    av_assert0(depthintra_read_many(reader, numbers, FRAMES, frames, 4) == DEPTHINTRA_INVALID);
    depthintra_reader_close(reader);
    return 0;
}
