/*
 * depthintra: small files from libdepthintra's writer, as seeds for fuzzing its reader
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

#include "depthintra.h"

#define WIDTH  12
#define HEIGHT 8

static int write_file(const char *path, const char *const *options)
{
    uint16_t samples[WIDTH * HEIGHT];
    const DepthintraFrame frame = { samples, WIDTH, HEIGHT, DEPTHINTRA_UINT16 };
    DepthintraWriter *writer;
    int ret = depthintra_writer_open(&writer, path, options);

    if (ret < 0)
        return ret;
    for (int t = 0; t < 6 && ret >= 0; t++) {
        for (int i = 0; i < WIDTH * HEIGHT; i++)
            samples[i] = 1000 + 7 * (i % WIDTH) + t;
        ret = depthintra_write(writer, &frame, DEPTHINTRA_NO_TIME);
    }
    return depthintra_writer_close(writer, DEPTHINTRA_FINISH) < 0 ? -1 : ret;
}

int main(int argc, char **argv)
{
    static const char *const endings[] = { "mkv", "mp4", "mov", "nut", "avi" };
    static const char *const options[][4] = { { "preset=ultrafast" }, { "g=3", "depth_unit=1/1000" }, { "qp=30", "g=6", "bf=2" } };
    char path[4096];

    if (argc != 2) {
        fprintf(stderr, "Usage: %s FOLDER\n", argv[0]);
        return 2;
    }
    for (int i = 0; i < 5 * 3; i++) {
        snprintf(path, sizeof(path), "%s/%d.%s", argv[1], i / 5, endings[i % 5]);
        if (write_file(path, options[i / 5]) < 0) {
            fprintf(stderr, "%s: %s\n", path, depthintra_error());
            return 1;
        }
    }
    return 0;
}
