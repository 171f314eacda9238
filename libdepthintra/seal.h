/*
 * libdepthintra: what the writer vouches for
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
 * Packets check themselves, but a container's index and times do not. So the writer leaves a checksum of those
 * in the tag "encoder": all our containers have that tag, and FFmpeg replaces it when it copies or cuts a file.
 */

#ifndef DEPTHINTRA_SEAL_H
#define DEPTHINTRA_SEAL_H

#include "index.h"

#define SEAL_TAG       "encoder"
#define SEAL_RECORDING "libdepthintra, not closed"  ///< such a file may end in the middle of a frame
#define SEAL_CLOSED    "libdepthintra, frames="
#define SEAL_SIZE      64

/** @param time_base the container's, which the times are rounded to */
int seal_make(char *seal, const Index *index, AVRational time_base);

#endif /* DEPTHINTRA_SEAL_H */
