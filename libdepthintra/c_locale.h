/*
 * libdepthintra: numbers with a decimal point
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

#ifndef DEPTHINTRA_C_LOCALE_H
#define DEPTHINTRA_C_LOCALE_H

#include <locale.h>

/** Let this thread read numbers as C does, whatever the application has set. @return what to end that with */
static inline locale_t c_locale_begin(void)
{
    const locale_t c = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    return c ? uselocale(c) : c;
}

static inline void c_locale_end(locale_t before)
{
    if (before)
        freelocale(uselocale(before));
}

#endif /* DEPTHINTRA_C_LOCALE_H */
