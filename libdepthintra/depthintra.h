/*
 * libdepthintra: depth maps to bytes and files, and back
 *
 * This file is part of depthintra.
 *
 * depthintra is free software; you can redistribute it and/or
 * modify it under the terms of the GNU Lesser General Public
 * License as published by the Free Software Foundation; either
 * version 2.1 of the License, or (at your option) any later version.
 *
 * depthintra is distributed in the hope that it will be useful,
 * but WITHOUT ANY WARRANTY; without even the implied warranty of
 * MERCHANTABILITY or FITNESS FOR A PARTICULAR PURPOSE.  See the GNU
 * Lesser General Public License for more details.
 *
 * You should have received a copy of the GNU Lesser General Public
 * License along with depthintra; if not, write to the Free Software
 * Foundation, Inc., 51 Franklin Street, Fifth Floor, Boston, MA 02110-1301 USA
 */

/**
 * @file
 * Functions return 0, or a negative DepthintraError whose cause depthintra_error() gives. Nothing is printed.
 * A reader or writer belongs to one thread at a time; all else may be called from any.
 *
 * Options are the encoder's, as a list such as { "max_error=2", "depth_unit=1/1000", NULL }, or NULL.
 */

#ifndef DEPTHINTRA_H
#define DEPTHINTRA_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum DepthintraError {
    DEPTHINTRA_INVALID = -1,    /**< an argument or option cannot be used */
    DEPTHINTRA_DAMAGED = -2,    /**< the data is damaged, cut short, or not ours at all */
    DEPTHINTRA_SYSTEM  = -3,    /**< see errno */
    DEPTHINTRA_MEMORY  = -4,
    DEPTHINTRA_RANGE   = -5     /**< there is no frame of that number */
} DepthintraError;

/** The cause of this thread's last error. */
const char *depthintra_error(void);

/** What this thread's last call to encode or write had to warn of, a line each; usually "". */
const char *depthintra_warnings(void);

/** A type's number is the bytes of a pixel. */
typedef enum DepthintraType {
    DEPTHINTRA_UINT8   = 1,
    DEPTHINTRA_UINT16  = 2,
    DEPTHINTRA_RGB24   = 3,     /**< only from depthintra_read_colour() */
    DEPTHINTRA_FLOAT32 = 4
} DepthintraType;

/**
 * Samples in the machine's byte order.
 *
 * A frame that is to be filled is either all zeros, and then gets memory for depthintra_free(),
 * or has data, and then must have the right size and type.
 */
typedef struct DepthintraFrame {
    void          *data;
    int            width, height;
    DepthintraType type;
    ptrdiff_t      stride;      /**< bytes from one row to the next; 0 if nothing lies between them */
} DepthintraFrame;

void depthintra_free(void *data);

/* ---- Frames and bytes */

/** @param data receives memory for depthintra_free() */
int depthintra_encode(const DepthintraFrame *frame, const char *const *options, uint8_t **data, size_t *size);
int depthintra_decode(const void *data, size_t size, DepthintraFrame *frame);

/**
 * The same for the chunks of an array store: count frames, each directly after the one before.
 * A chunk that is read, changed and stored again keeps its bound. There is no lossy coding without that promise.
 */
int depthintra_encode_chunk(const DepthintraFrame *first, size_t count, const char *const *options,
                            uint8_t **data, size_t *size);
/** @param first must have data, for count frames */
int depthintra_decode_chunk(const void *data, size_t size, const DepthintraFrame *first, size_t count);

/* ---- Reading files */

typedef struct DepthintraReader DepthintraReader;

typedef struct DepthintraInfo {
    int            width, height;
    DepthintraType type;
    char           mode[16];            /**< lossless, bounded or lossy */
    char           kind[16];            /**< unknown, distance or disparity */
    double         max_error;           /**< infinite if there is no such bound */
    double         hole;                /**< NaN if no number is one */
    int            unit_num, unit_den;  /**< metres a value; 0/1 if unknown */
    double         intrinsics[4];       /**< fx, fy, cx, cy; zeros if unknown */
    int            views;
    int            has_colour;
    double         max_relative_error;  /**< 0, or a sample may move by this share of itself where that is more */
} DepthintraInfo;

typedef struct DepthintraReadOptions {
    int stream;     /**< which of the file's depth streams, from 0 */
    int salvage;    /**< open a file that has lost frames; the numbers of the others may then be shifted */

    /** If set, the file is read through this and not by its path. It works as pread(), from any thread. */
    int64_t (*read)(void *opaque, void *buffer, size_t size, int64_t offset);
    void     *opaque;
    int64_t   size;
} DepthintraReadOptions;

/** @param options may be NULL */
int depthintra_reader_open(DepthintraReader **reader, const char *path, const DepthintraReadOptions *options);

/** A second reader of the open file, for another thread. Any thread may ask for one. */
int depthintra_reader_clone(DepthintraReader **copy, const DepthintraReader *reader);

void depthintra_reader_close(DepthintraReader *reader);

int64_t depthintra_reader_count(const DepthintraReader *reader);

/** @param seconds receives the time of each frame */
void depthintra_reader_times(const DepthintraReader *reader, double *seconds);

/** Frames count from 0. A file that was joined from parts can have another description in each. */
int depthintra_describe(DepthintraReader *reader, int64_t number, DepthintraInfo *info);
int depthintra_read(DepthintraReader *reader, int64_t number, DepthintraFrame *frame);
int depthintra_read_colour(DepthintraReader *reader, int64_t number, DepthintraFrame *frame);

/**
 * As depthintra_read() for each of count numbers, in any order. Threads take a key frame each, with the frames
 * that are predicted from it, and end with the call. The error is that of the lowest number that has one; any of the
 * frames may have been filled by then.
 *
 * @param threads the most to use, or 0 for one a core
 */
int depthintra_read_many(DepthintraReader *reader, const int64_t *numbers, size_t count, DepthintraFrame *frames, int threads);

/* ---- Writing files */

typedef struct DepthintraWriter DepthintraWriter;

/**
 * Each frame reaches the file at once, so a process that is killed leaves a readable one.
 * A file that exists stays as it is until the writer is closed; the frames go to a file beside it.
 *
 * @param path    ends in .mkv, .mp4, .mov, .nut or .avi
 * @param options also "fps=30"; "pix_fmt=gray12le", the gray or planar YUV format that FFmpeg is to decode to;
 *                "time_origin=1700000000.25", which becomes a tag of the file, but not in AVI; "bf=7", with which
 *                that many frames and one more are held back, and a frame that the codec refuses ends the file; and
 *                "thread_type=frame", which codes frames in parallel and holds up to two a thread back in that way.
 *                It goes with "threads=N", or "threads=0" for one a core
 */
int depthintra_writer_open(DepthintraWriter **writer, const char *path, const char *const *options);

/** For frames that follow each other at the rate fps. */
#define DEPTHINTRA_NO_TIME (-1.0)

/** @param seconds rising from frame to frame, or DEPTHINTRA_NO_TIME for all. A refused frame leaves the writer usable. */
int depthintra_write(DepthintraWriter *writer, const DepthintraFrame *frame, double seconds);

/**
 * The same, but a frame that is held back need not be copied. Its samples must then stay as they are
 * until depthintra_writer_drain() or depthintra_writer_close() has returned.
 */
int depthintra_write_lent(DepthintraWriter *writer, const DepthintraFrame *frame, double seconds);

/** Store the frames that are held back, as closing does, but leave the choice of an ending. The writer takes no more. */
int depthintra_writer_drain(DepthintraWriter *writer);

/**
 * Add all frames of another file, without coding them again. The files must have one size, format and set of options,
 * and the writer takes no frames in another way. After an error, the frames before the one at fault have been added.
 *
 * @param seconds the time of each frame, or NULL for the rate fps
 */
int depthintra_append(DepthintraWriter *writer, const DepthintraReader *reader, const double *seconds);

typedef enum DepthintraEnding {
    DEPTHINTRA_FINISH,      /**< the frames become the file */
    DEPTHINTRA_KEEP_OLD,    /**< the same, but if a file was there, they stay beside it; a warning says where */
    DEPTHINTRA_DISCARD
} DepthintraEnding;

/** Write the file's index and checks, and free the writer. After an error, the frames are where it says. */
int depthintra_writer_close(DepthintraWriter *writer, DepthintraEnding ending);

#ifdef __cplusplus
}
#endif

#endif /* DEPTHINTRA_H */
