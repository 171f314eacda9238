/*
 * libdepthintra: what the writer needs of a reader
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

#ifndef DEPTHINTRA_READER_H
#define DEPTHINTRA_READER_H

#include "index.h"

const Index *reader_index(const DepthintraReader *reader);

/** Start a public call, and refuse a number that no frame has. */
int reader_check_number(const Index *index, int64_t number);

/** Whether the way to a frame would go on from the last one read, and not start at a key frame. */
int reader_is_on_the_way(const DepthintraReader *reader, int64_t number);

/** Give a reader that has not read yet threads for slices; see decoder_open(). */
void reader_set_threads(DepthintraReader *reader, int threads);

/** Let two readers of one file, both with one thread, go on where the other was. */
void reader_swap_places(DepthintraReader *a, DepthintraReader *b);

#endif /* DEPTHINTRA_READER_H */
