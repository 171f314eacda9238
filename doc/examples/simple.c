/*
 * Write a file with libdepthintra, and read one of its frames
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
#include <depthintra.h>

int main(void)
{
    static uint16_t depth[240][320];
    DepthintraFrame frame = { depth, 320, 240, DEPTHINTRA_UINT16 };
    DepthintraWriter *writer;
    DepthintraReader *reader;
    int error = depthintra_writer_open(&writer, "simple.mp4", (const char *[]){ "depth_unit=1/1000", NULL });

    for (int i = 0; i < 30 && !error; i++) {
        depth[120][160] = 1000 + i;
        error = depthintra_write(writer, &frame, i / 30.0);
    }
    if (error || depthintra_writer_close(writer, DEPTHINTRA_FINISH) ||
        depthintra_reader_open(&reader, "simple.mp4", NULL) || depthintra_read(reader, 7, &frame)) {
        fprintf(stderr, "%s\n", depthintra_error());
        return 1;
    }
    printf("Frame 7 of %d has %d mm in its middle.\n", (int)depthintra_reader_count(reader), depth[120][160]);
    depthintra_reader_close(reader);
    return 0;
}
