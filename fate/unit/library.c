/*
 * libdepthintra: frames, chunks, and files with every flipped bit and every cut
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

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <criterion/criterion.h>

#include "libavutil/macros.h"

#include "depthintra.h"
#include "draw.h"

#define WIDTH  6
#define HEIGHT 4
#define FRAMES 4

typedef uint16_t Samples[HEIGHT][WIDTH];

typedef struct File {
    uint8_t bytes[8192];
    int64_t size;
} File;

typedef struct Clip {
    const char *option;
    int         flat;   ///< all packets have one size, so that a wrong offset can hit another
    int         timed;
} Clip;

static const double times[FRAMES] = { 5, 5.1, 5.25, 6 };

static DepthintraFrame frame_of(Samples samples)
{
    return (DepthintraFrame){ samples, WIDTH, HEIGHT, DEPTHINTRA_UINT16 };
}

static void paint(Samples samples, int number, int flat)
{
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            samples[y][x] = 1000 + number + (flat ? 0 : x * y * 37 % 11);
}

Test(library, frame_with_a_stride)
{
    uint16_t wide[HEIGHT][WIDTH + 3];
    const DepthintraFrame upside_down = { wide[HEIGHT - 1], WIDTH, HEIGHT, DEPTHINTRA_UINT16, -(ptrdiff_t)sizeof(*wide) };
    DepthintraFrame got = { 0 };
    uint8_t *data;
    size_t size;

    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH + 3; x++)
            wide[y][x] = 100 * y + x;
    cr_assert_eq(depthintra_encode(&upside_down, NULL, &data, &size), 0);
    cr_assert_eq(depthintra_decode(data, size, &got), 0);
    cr_assert(got.width == WIDTH && got.height == HEIGHT && got.type == DEPTHINTRA_UINT16);
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        cr_assert_eq(((uint16_t *)got.data)[i], 100 * (HEIGHT - 1 - i / WIDTH) + i % WIDTH);

    got.width--;
    cr_assert_eq(depthintra_decode(data, size, &got), DEPTHINTRA_INVALID);
    cr_assert_str_eq(depthintra_error(), "It has 4 rows of 6 uint16, not 4 rows of 5 uint16.");
    depthintra_free(got.data);
    depthintra_free(data);
}

Test(library, damaged_chunks)
{
    Samples given[FRAMES], got[FRAMES];
    const DepthintraFrame source = frame_of(given[0]), target = frame_of(got[0]);
    uint8_t *data;
    size_t size;

    for (int i = 0; i < FRAMES; i++)
        paint(given[i], i, 0);
    cr_assert_eq(depthintra_encode_chunk(&source, FRAMES, (const char *[]){ "g=2", NULL }, &data, &size), 0);
    cr_assert_eq(depthintra_decode_chunk(data, size, &target, FRAMES), 0);
    cr_assert_arr_eq(got, given, sizeof(got));
    cr_assert_eq(depthintra_decode_chunk(data, size, &target, FRAMES - 1), DEPTHINTRA_DAMAGED);
    for (size_t bit = 0; bit < 8 * size; bit++) {
        cr_assert_eq(depthintra_decode_chunk(data, bit / 8, &target, FRAMES), DEPTHINTRA_DAMAGED);
        data[bit / 8] ^= 1 << bit % 8;
        cr_assert_eq(depthintra_decode_chunk(data, size, &target, FRAMES), DEPTHINTRA_DAMAGED, "bit %zu", bit);
        data[bit / 8] ^= 1 << bit % 8;
    }
    depthintra_free(data);
}

static void record(File *file, const char *ending, const Clip *clip)
{
    DepthintraWriter *writer;
    Samples samples;
    const DepthintraFrame frame = frame_of(samples);
    char path[64];
    FILE *written;

    snprintf(path, sizeof(path), P_tmpdir "/depthintra-%ld.%s", (long)getpid(), ending);
    cr_assert_eq(depthintra_writer_open(&writer, path, (const char *[]){ "fps=25", clip->option, NULL }), 0);
    for (int i = 0; i < FRAMES; i++) {
        paint(samples, i, clip->flat);
        cr_assert_eq(depthintra_write(writer, &frame, clip->timed ? times[i] : DEPTHINTRA_NO_TIME), 0);
    }
    cr_assert_eq(depthintra_writer_close(writer, DEPTHINTRA_FINISH), 0, "%s", depthintra_error());
    cr_assert(written = fopen(path, "rb"));
    file->size = fread(file->bytes, 1, sizeof(file->bytes), written);
    cr_assert(feof(written) && !fclose(written) && !remove(path));
}

static int64_t read_bytes(void *opaque, void *buffer, size_t size, int64_t offset)
{
    memcpy(buffer, ((const File *)opaque)->bytes + offset, size);
    return size;
}

/** All that is given must be right. @return whether damage was reported */
static int reports_damage(File *file, int64_t size, const Clip *clip, int salvage, int64_t where)
{
    const DepthintraReadOptions options = { .salvage = salvage, .read = read_bytes, .opaque = file, .size = size };
    DepthintraReader *reader;
    Samples got, wanted;
    DepthintraFrame frame = frame_of(got);
    double seconds[FRAMES];
    int ret = depthintra_reader_open(&reader, NULL, &options), damaged = ret < 0;

    if (!damaged && !salvage) {
        cr_assert_eq(depthintra_reader_count(reader), FRAMES, "at %"PRId64, where);
        depthintra_reader_times(reader, seconds);
        for (int i = 0; i < FRAMES; i++)
            cr_assert_float_eq(seconds[i], clip->timed ? times[i] : i / 25.0, 1e-12, "at %"PRId64, where);
    }
    cr_assert(salvage || !ret || ret == DEPTHINTRA_DAMAGED, "at %"PRId64": %s", where, depthintra_error());
    for (int i = 0; reader && i < FFMIN(depthintra_reader_count(reader), 2 * FRAMES); i++) {
        if ((ret = depthintra_read(reader, i, &frame)) < 0) {
            cr_assert_eq(ret, DEPTHINTRA_DAMAGED, "at %"PRId64": %s", where, depthintra_error());
            damaged = 1;
            continue;
        }
        paint(wanted, salvage ? got[0][0] - 1000 : i, clip->flat);
        cr_assert_arr_eq(got, wanted, sizeof(got), "at %"PRId64", frame %d", where, i);
    }
    depthintra_reader_close(reader);
    return damaged;
}

static void damage(const char *ending, const Clip *clip)
{
    File file;
    int reported = 0;

    record(&file, ending, clip);
    cr_assert(!reports_damage(&file, file.size, clip, 0, -1));
    for (int64_t bit = 0; bit < 8 * file.size; bit++) {
        if (!draw_case(bit))
            continue;
        file.bytes[bit / 8] ^= 1 << bit % 8;
        if (reports_damage(&file, file.size, clip, 0, bit) && ++reported % 7 == 0)
            reports_damage(&file, file.size, clip, 1, bit);
        file.bytes[bit / 8] ^= 1 << bit % 8;
    }
    cr_assert_gt(reported, FFMIN(draw_effort(), 1) * 8 * FRAMES * 20);
    for (int64_t size = 0; size < file.size; size++)
        if (reports_damage(&file, size, clip, 0, size))
            reports_damage(&file, size, clip, 1, size);
}

#define DAMAGE(ending, has_times)                                                           \
    Test(library, same_sizes_in_ ## ending) { damage(#ending, &(Clip){ "g=1", 1, 0 }); } \
    Test(library, predicted_in_ ## ending)  { damage(#ending, &(Clip){ "g=3", 0, has_times }); }

DAMAGE(mkv, 1)
DAMAGE(mp4, 1)
DAMAGE(mov, 1)
DAMAGE(nut, 1)
DAMAGE(avi, 0)

Test(library, system_errors)
{
    DepthintraReader *reader;
    DepthintraWriter *writer;

    cr_assert(depthintra_reader_open(&reader, "absent/a.mkv", NULL) == DEPTHINTRA_SYSTEM && errno == ENOENT);
    cr_assert(depthintra_reader_open(&reader, ".", NULL) == DEPTHINTRA_SYSTEM && errno == EISDIR);
    cr_assert(depthintra_writer_open(&writer, "absent/a.mkv", NULL) == DEPTHINTRA_SYSTEM && errno == ENOENT);
    cr_assert(!reader && !writer);
}

Test(library, many_frames_are_lent_drained_and_read)
{
    enum { COUNT = 12 };
    char path[64];
    Samples samples[COUNT];
    DepthintraFrame frames[COUNT] = { { NULL } };
    DepthintraWriter *writer;
    DepthintraReader *reader;
    int64_t numbers[COUNT];

    snprintf(path, sizeof(path), P_tmpdir "/depthintra-%ld.mkv", (long)getpid());
    cr_assert_eq(depthintra_writer_open(&writer, path, (const char *[]){ "thread_type=frame", "threads=3", NULL }), 0);
    for (int i = 0; i < COUNT; i++) {
        const DepthintraFrame frame = frame_of(samples[i]);

        paint(samples[i], i, 0);
        cr_assert_eq(depthintra_write_lent(writer, &frame, DEPTHINTRA_NO_TIME), 0, "%s", depthintra_error());
        numbers[i] = i * 5 % COUNT;
    }
    cr_assert_eq(depthintra_writer_drain(writer), 0);
    cr_assert_eq(depthintra_write(writer, &(DepthintraFrame){ samples, WIDTH, HEIGHT, DEPTHINTRA_UINT16 }, DEPTHINTRA_NO_TIME),
                 DEPTHINTRA_INVALID);
    cr_assert_eq(depthintra_writer_close(writer, DEPTHINTRA_FINISH), 0);

    cr_assert_eq(depthintra_reader_open(&reader, path, NULL), 0);
    cr_assert_eq(remove(path), 0);
    cr_assert_eq(depthintra_read_many(reader, numbers, COUNT, frames, 3), 0, "%s", depthintra_error());
    for (int i = 0; i < COUNT; i++)
        cr_assert_arr_eq(frames[i].data, samples[numbers[i]], sizeof(Samples), "frame %"PRId64, numbers[i]);
    cr_assert_eq(depthintra_read_many(reader, numbers, COUNT, frames, -1), DEPTHINTRA_INVALID);
    frames[5].width--;
    cr_assert_eq(depthintra_read_many(reader, numbers, COUNT, frames, 3), DEPTHINTRA_INVALID);
    cr_assert_str_eq(depthintra_error(), "Frame 1: It has 4 rows of 6 uint16, not 4 rows of 5 uint16.");
    numbers[7] = COUNT;
    cr_assert_eq(depthintra_read_many(reader, numbers, COUNT, frames, 0), DEPTHINTRA_RANGE);
    for (int i = 0; i < COUNT; i++)
        depthintra_free(frames[i].data);
    depthintra_reader_close(reader);
}
