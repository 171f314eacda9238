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

#endif /* DEPTHINTRA_READER_H */
