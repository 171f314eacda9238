/*
 * libdepthintra: the HDF5 filter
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
 * A plug-in for HDF5 1.10 and later. A process can hold several HDF5 libraries, such as the system's and
 * h5py's own. So this links to none, and takes the few functions that it needs from the one that calls it.
 */

#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier): for dladdr()
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "depthintra.h"

#define FILTER_ID 53257     ///< in the range for private use
#define MOST_RANK 32

/** The filter's numbers. The user gives those before LAYOUT and the last, which may be missing; 0 is the default of each. */
enum { PRESET, MAX_ERROR, HOLE_KIND, HOLE, KEY_INTERVAL, LAYOUT, TYPE, SWAPPED, WIDTH, HEIGHT, FRAMES,
       MAX_RELATIVE_ERROR, NUMBERS };
enum { HOLE_AUTO, HOLE_NONE, HOLE_GIVEN };
#define THIS_LAYOUT 1

/* What HDF5's headers declare. */
typedef int64_t Id;
enum { CLASS_INTEGER, CLASS_FLOAT };
enum { ORDER_LE, ORDER_BE };
#define FLAG_REVERSE 0x100

typedef struct FilterClass {
    int         version, id;
    unsigned    encodes, decodes;
    const char *name;
    int    (*can_apply)(Id properties, Id type, Id space);
    int    (*set_local)(Id properties, Id type, Id space);
    size_t (*filter)(unsigned flags, size_t count, const unsigned *numbers, size_t size, size_t *room, void **data);
} FilterClass;

typedef struct Library {
    int    (*H5Pget_chunk)(Id, int, unsigned long long *);
    int    (*H5Pget_filter2)(Id, unsigned, unsigned *, size_t *, unsigned *, size_t, char *, unsigned *);
    int    (*H5Pmodify_filter)(Id, int, unsigned, size_t, const unsigned *);
    int    (*H5Tget_class)(Id);
    int    (*H5Tget_order)(Id);
    int    (*H5Tget_sign)(Id);
    size_t (*H5Tget_size)(Id);
    int    (*H5Epush2)(Id, const char *, const char *, unsigned, Id, Id, Id, const char *, ...);
    const Id *H5E_ERR_CLS_g, *H5E_PLINE_g, *H5E_CANTFILTER_g;
} Library;

/** @param caller an address in the library @return whether all was found */
static int find_library(Library *h, const void *caller)
{
    Dl_info file;
    void *own = dladdr(caller, &file) ? dlopen(file.dli_fname, RTLD_LAZY | RTLD_NOLOAD) : NULL;
    int found = 1;

#define FIND(name) found &= !!(*(void **)&h->name = dlsym(own ? own : RTLD_DEFAULT, #name))
    FIND(H5Pget_chunk);
    FIND(H5Pget_filter2);
    FIND(H5Pmodify_filter);
    FIND(H5Tget_class);
    FIND(H5Tget_order);
    FIND(H5Tget_sign);
    FIND(H5Tget_size);
    FIND(H5Epush2);
    FIND(H5E_ERR_CLS_g);
    FIND(H5E_PLINE_g);
    FIND(H5E_CANTFILTER_g);
    if (own)
        dlclose(own);
    return found;
}

/** Put a cause on HDF5's stack of errors. @return -1 */
static int refuse(const void *caller, const char *cause)
{
    Library h;

    if (find_library(&h, caller))
        h.H5Epush2(0, __FILE__, "depthintra", 0, *h.H5E_ERR_CLS_g, *h.H5E_PLINE_g, *h.H5E_CANTFILTER_g, "depthintra: %s", cause);
    return -1;
}

static DepthintraFrame first_frame(const unsigned *numbers, void *data)
{
    return (DepthintraFrame){ data, numbers[WIDTH], numbers[HEIGHT], numbers[TYPE] };
}

/** With a point, in any locale. @param bits of a float */
static void print_float(char *text, size_t size, const char *name, unsigned bits)
{
    float value;
    char *point;

    memcpy(&value, &bits, sizeof(value));
    snprintf(text, size, "%s=%.17g", name, value);
    if ((point = strchr(text, ',')))
        *point = '.';
}

/** @param known how many numbers there are */
static int encode(size_t known, const unsigned *numbers, const DepthintraFrame *first, size_t count, uint8_t **data, size_t *size)
{
    char preset[32], bound[64], share[64], holes[64], interval[32];

    snprintf(preset, sizeof(preset), "preset=%u", numbers[PRESET] ? numbers[PRESET] - 1 : 2);
    snprintf(interval, sizeof(interval), "g=%u", numbers[KEY_INTERVAL]);
    print_float(bound, sizeof(bound), "max_error", numbers[MAX_ERROR]);
    print_float(share, sizeof(share), "max_relative_error", known == NUMBERS ? numbers[MAX_RELATIVE_ERROR] : 0);
    print_float(holes, sizeof(holes), "holes", numbers[HOLE]);
    return depthintra_encode_chunk(first, count, (const char *[]){
        preset, bound, share, interval,
        numbers[HOLE_KIND] == HOLE_GIVEN ? holes : numbers[HOLE_KIND] ? "holes=none" : NULL, NULL,
    }, data, size);
}

/** The last two sides of a chunk that are not 1 make a frame. @return NULL, or what is wrong */
static const char *set_shape(unsigned *numbers, const unsigned long long *sides, int rank)
{
    unsigned long long frames = 1;

    while (rank > 1 && sides[rank - 1] == 1)
        rank--;
    for (int i = 0; i < rank - 2; i++)
        frames *= sides[i];
    if (rank < 1 || (frames | sides[rank - 1] | (rank > 1 ? sides[rank - 2] : 0)) >> 31)
        return "the chunk is too large";
    numbers[WIDTH]  = sides[rank - 1];
    numbers[HEIGHT] = rank > 1 ? sides[rank - 2] : 1;
    numbers[FRAMES] = frames;
    return NULL;
}

static int set_local(Id properties, Id type, Id space)
{
    const void *caller = __builtin_return_address(0);
    unsigned long long sides[MOST_RANK];
    unsigned numbers[NUMBERS] = { 0 }, flags;
    size_t count = NUMBERS, size;
    DepthintraFrame frame;
    const char *fault;
    uint8_t *nothing;
    Library h;

    if (!find_library(&h, caller))
        return -1;
    if (h.H5Pget_filter2(properties, 0, &flags, &count, numbers, 0, NULL, NULL) != FILTER_ID)
        return refuse(caller, "it needs the samples as they are, so no filter such as shuffle may come before it");
    size = h.H5Tget_size(type);
    if (h.H5Tget_class(type) == CLASS_FLOAT ? size != 4 : h.H5Tget_class(type) != CLASS_INTEGER || h.H5Tget_sign(type) || size > 2)
        return refuse(caller, "the type must be uint8, uint16 or float32");
    if ((fault = set_shape(numbers, sides, h.H5Pget_chunk(properties, MOST_RANK, sides))))
        return refuse(caller, fault);
    numbers[LAYOUT]  = THIS_LAYOUT;
    numbers[TYPE]    = size;
    numbers[SWAPPED] = size > 1 && h.H5Tget_order(type) == ORDER_BE;

    /* With no frames, this only checks the options and the size. */
    frame = first_frame(numbers, numbers);
    if (encode(NUMBERS, numbers, &frame, 0, &nothing, &size) < 0)
        return refuse(caller, depthintra_error());
    return h.H5Pmodify_filter(properties, FILTER_ID, flags, NUMBERS - !numbers[MAX_RELATIVE_ERROR], numbers);
}

/** Change between the data set's byte order and the machine's. */
static void reorder(uint8_t *bytes, size_t size, const unsigned *numbers)
{
    const size_t step = numbers[TYPE];

    if (!!numbers[SWAPPED] == (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__))
        return;
    for (size_t i = 0; i < size; i += step) {
        for (size_t low = i, high = i + step - 1; low < high; low++, high--) {
            const uint8_t byte = bytes[low];

            bytes[low]  = bytes[high];
            bytes[high] = byte;
        }
    }
}

/** @return the bytes of a chunk's samples, or 0 if the numbers are not ours */
static size_t chunk_size(size_t count, const unsigned *numbers)
{
    size_t size;

    if (count < MAX_RELATIVE_ERROR || count > NUMBERS || numbers[LAYOUT] != THIS_LAYOUT || numbers[TYPE] > DEPTHINTRA_FLOAT32 ||
        __builtin_mul_overflow((uint64_t)numbers[WIDTH] * numbers[HEIGHT], (uint64_t)numbers[FRAMES] * numbers[TYPE], &size))
        return 0;
    return size;
}

/* HDF5 frees a filter's memory with free(). */
static size_t filter(unsigned flags, size_t count, const unsigned *numbers, size_t size, size_t *room, void **data)
{
    const void *caller = __builtin_return_address(0);
    const size_t whole = chunk_size(count, numbers);
    size_t result_size = whole;
    uint8_t *result = NULL;
    DepthintraFrame first;
    int ret;

    if (!whole || (!(flags & FLAG_REVERSE) && size != whole))
        return refuse(caller, "the filter's numbers are damaged, or come from a later version") + 1;
    if (flags & FLAG_REVERSE) {
        if (!(result = malloc(whole)))
            return refuse(caller, "out of memory") + 1;
        first = first_frame(numbers, result);
        if ((ret = depthintra_decode_chunk(*data, size, &first, numbers[FRAMES])) >= 0)
            reorder(result, whole, numbers);
    } else {
        first = first_frame(numbers, *data);
        reorder(*data, whole, numbers);
        if ((ret = encode(count, numbers, &first, numbers[FRAMES], &result, &result_size)) < 0)
            reorder(*data, whole, numbers);
    }
    if (ret < 0) {
        free(result);
        return refuse(caller, depthintra_error()) + 1;
    }
    free(*data);
    *data = result;
    return *room = result_size;
}

int H5PLget_plugin_type(void);
const void *H5PLget_plugin_info(void);

int H5PLget_plugin_type(void)
{
    return 0;   /* a filter */
}

const void *H5PLget_plugin_info(void)
{
    static const FilterClass class = { 1, FILTER_ID, 1, 1, "depthintra", NULL, set_local, filter };
    return &class;
}
