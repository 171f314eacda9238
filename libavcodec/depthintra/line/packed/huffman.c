/*
 * depthintra packed method: Huffman codes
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

#include <string.h>

#include "libavutil/common.h"
#include "libavutil/error.h"
#include "libavutil/qsort.h"
#include "libavutil/reverse.h"

#include "huffman.h"

#define COMPARE(a, b) FFDIFFSIGN(*(a), *(b))

/** @param leaves count << 8 | symbol, ascending @return the longest length */
static int tree_depths(uint8_t *lengths, const uint64_t *leaves, int count, uint64_t floor)
{
    uint64_t weight[2 * DI_HUFF_SYMBOLS];
    uint16_t parent[2 * DI_HUFF_SYMBOLS];
    uint8_t  depth[2 * DI_HUFF_SYMBOLS];
    const int root = 2 * count - 2;
    int leaf = 0, node = count, longest = 0;

    for (int i = 0; i < count; i++)
        weight[i] = FFMAX(leaves[i] >> 8, floor);
    for (int next = count; next <= root; next++) {
        weight[next] = 0;
        for (int i = 0; i < 2; i++) {
            const int take_leaf = leaf < count && (node == next || weight[leaf] <= weight[node]);
            const int child     = take_leaf ? leaf++ : node++;

            weight[next] += weight[child];
            parent[child] = next;
        }
    }
    depth[root] = 0;
    for (int i = root - 1; i >= 0; i--)
        depth[i] = depth[parent[i]] + 1;
    for (int i = 0; i < count; i++) {
        lengths[leaves[i] & 0xFF] = FFMAX(depth[i], 1);
        longest = FFMAX(longest, depth[i]);
    }
    return longest;
}

void ff_di_huff_lengths(uint8_t *lengths, const uint32_t *counts, int symbols)
{
    uint64_t leaves[DI_HUFF_SYMBOLS], floor = 0;
    int count = 0;

    memset(lengths, 0, symbols);
    for (int i = 0; i < symbols; i++) {
        leaves[count] = (uint64_t)counts[i] << 8 | i;
        count += !!counts[i];
        floor += counts[i];
    }
    if (!count)
        return;
    AV_QSORT(leaves, count, uint64_t, COMPARE);

    /* Raising the rarest counts shortens the longest codes. */
    floor = (floor >> DI_HUFF_BITS) + 1;
    while (tree_depths(lengths, leaves, count, floor) > DI_HUFF_BITS)
        floor += floor / 2 + 1;
}

int ff_di_huff_codes(uint16_t *codes, const uint8_t *lengths, int symbols)
{
    unsigned next[DI_HUFF_BITS + 2] = { 0 };    // left-aligned to DI_HUFF_BITS

    for (int i = 0; i < symbols; i++)
        if (lengths[i])
            next[lengths[i] + 1] += 1 << (DI_HUFF_BITS - lengths[i]);
    for (int i = 1; i <= DI_HUFF_BITS; i++)
        next[i + 1] += next[i];
    if (next[DI_HUFF_BITS + 1] > 1 << DI_HUFF_BITS)
        return AVERROR_INVALIDDATA;

    for (int i = 0; i < symbols; i++) {
        const unsigned code = next[lengths[i]] << (16 - DI_HUFF_BITS);

        if (!lengths[i])
            continue;
        codes[i] = ff_reverse[code >> 8] | ff_reverse[code & 0xFF] << 8;
        next[lengths[i]] += 1 << (DI_HUFF_BITS - lengths[i]);
    }
    return 0;
}

int ff_di_huff_table(uint16_t *table, const uint8_t *lengths, int symbols)
{
    uint16_t codes[DI_HUFF_SYMBOLS];
    const int ret = ff_di_huff_codes(codes, lengths, symbols);

    if (ret < 0)
        return ret;
    memset(table, 0, sizeof(*table) << DI_HUFF_BITS);
    for (int i = 0; i < symbols; i++)
        if (lengths[i])
            for (int bits = codes[i]; bits < 1 << DI_HUFF_BITS; bits += 1 << lengths[i])
                table[bits] = i << 8 | lengths[i];
    return 0;
}
