/*
 * libdepthintra: files that replace others only when they are whole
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

#ifndef DEPTHINTRA_PLACE_H
#define DEPTHINTRA_PLACE_H

/** An open file. */
typedef struct Place {
    char *path;     ///< absolute, so that the working folder may change
    int   fd;
} Place;

/**
 * Create a file, or one beside it if it exists.
 * @param target receives the absolute path that was asked for, to be freed by av_free()
 */
int place_create(Place *p, char **target, const char *path);

/** Create a file beside another, with a name like it and its permissions. */
int place_create_beside(Place *p, const char *other);

/** Whether the path still names this file, and not one that has taken its place. */
int place_holds(const Place *p);

/** Close a file, and remove it if asked. errno is kept. */
void place_close(Place *p, int remove);

#endif /* DEPTHINTRA_PLACE_H */
