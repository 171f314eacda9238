/*
 * checkasm tests of the depthintra lockstep method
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

#include "libavcodec/depthintra/line/lockstep/dsp.h"
#include "libavutil/common.h"
#include "libavutil/mem_internal.h"

#include "depthintra.h"

#define ROUNDS    (100 * DRAW_KINDS)
#define ROWS      40    ///< few, so that lanes often share one
#define DIAGONALS 5
#define WORDS     ((2 * DIAGONALS + 1) * DI_LANES)

/** All that a kernel may be given. */
typedef struct Scene {
    DECLARE_ALIGNED(64, DIBeat, beat);
    DIShares    shares[DIAGONALS];
    DILaneCosts rows[ROWS + 2];
    DILaneStep  step;
    DIDiagonal  diagonals[DI_LANE_LAG + 1];
    uint16_t    words[WORDS];
} Scene;

static Scene ref, new;

static void draw_shares(DIShares *s)
{
    for (int i = 0; i < DI_LANES; i++) {
        const int last = checkasm_di_between(0, rnd() % 2 ? UINT16_MAX : 1 << rnd() % 16);

        s->bounds[i][0] = checkasm_di_between(0, UINT16_MAX - last);
        s->bounds[i][1] = s->bounds[i][0] + last + 1;
        s->count[i]     = checkasm_di_between(0, 14);
        s->bits[i]      = checkasm_di_between(0, (1 << s->count[i]) - 1);
    }
}

static void draw_scene(int kind)
{
    const int most = INT16_MAX >> rnd() % 2 * 4;

    checkasm_di_draw16(&ref, sizeof(ref) / 2, kind);
    checkasm_di_draw_range(ref.rows[0], ROWS * DI_LANE_SYMBOLS, kind, -most - 1, most);
    for (int t = 0; t < DIAGONALS; t++)
        draw_shares(ref.shares + t);
    for (int i = 0; i < DI_LANES; i++) {
        for (int t = 0; t < 5; t++)
            ref.step.rows[t][i] = (t == 2 ? rnd() % 2 : 1) * (t * ROWS / 5 + rnd() % (ROWS / 5));
        ref.step.symbols[i] = checkasm_di_between(0, DI_LANE_SYMBOLS - 1);
        ref.step.shift[i]   = checkasm_di_between(0, 11);
        ref.beat.high[i]    = checkasm_di_between(1, rnd() % 2 ? UINT16_MAX : 1 << rnd() % 16);
    }
}

static void draw_direct_rows(void)
{
    memset(ref.rows + ROWS, 0, sizeof(*ref.rows));
    for (int row = 0; row < ROWS; row++) {
        int left = 32768 - DI_LANE_SYMBOLS;

        ref.rows[row][0] = 0;
        for (int k = 1; k < DI_LANE_SYMBOLS; k++) {
            const int share = checkasm_di_between(0, row & 1 ? left : left / 4);

            ref.rows[row][k] = ref.rows[row][k - 1] + 1 + share;
            left            -= share;
        }
    }
}

static void copy_scene(void)
{
    memcpy(&new, &ref, sizeof(ref));
}

static int scenes_differ(void)
{
    return memcmp((const uint8_t *)&ref, (const uint8_t *)&new, sizeof(ref));
}

static void check_read(void (*kernel)(DIBeat *, DILaneStep *, const DILaneCosts *), int direct)
{
    declare_func(void, DIBeat *, DILaneStep *, const DILaneCosts *);

    if (!check_func(kernel, "di_lockstep_read_%s", direct ? "direct" : "sum"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        draw_scene(i % DRAW_KINDS);
        if (direct)
            draw_direct_rows();
        copy_scene();
        call_ref(&ref.beat, &ref.step, ref.rows);
        call_new(&new.beat, &new.step, new.rows);
        if (direct)
            memcpy(new.beat.totals, ref.beat.totals, sizeof(ref.beat.totals));
        if (scenes_differ())
            fail();
    }
    bench_new(&new.beat, &new.step, new.rows);
}

static void check_write_direct(const DILockstepDSP *dsp)
{
    declare_func(void, DIShares *, const DILaneStep *, const DIDirectRow *);

    if (!check_func(dsp->write_direct, "di_lockstep_write_direct"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        draw_scene(DRAW_NOISE);
        draw_direct_rows();
        copy_scene();
        call_ref(ref.shares, &ref.step, ref.rows);
        call_new(new.shares, &new.step, new.rows);
        if (scenes_differ())
            fail();
    }
    bench_new(new.shares, &new.step, new.rows);
}

static void check_write_sum(const DILockstepDSP *dsp)
{
    declare_func(void, DIBeat *, const DILaneStep *, const DILaneCosts *, DIShares *);

    if (!check_func(dsp->write_sum, "di_lockstep_write_sum"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        draw_scene(i % DRAW_KINDS);
        copy_scene();
        call_ref(&ref.beat, &ref.step, ref.rows, ref.shares);
        call_new(&new.beat, &new.step, new.rows, new.shares);
        if (scenes_differ())
            fail();
    }
    bench_new(&new.beat, &new.step, new.rows, new.shares);
}

static void check_learn_direct(const DILockstepDSP *dsp)
{
    declare_func(void, const DILaneStep *, DIDirectRow *, uint32_t);

    if (!check_func(dsp->learn_direct, "di_lockstep_learn_direct"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const uint32_t lanes = checkasm_di_any_lanes();

        draw_scene(DRAW_NOISE);
        draw_direct_rows();
        copy_scene();
        call_ref(&ref.step, ref.rows, lanes);
        call_new(&new.step, new.rows, lanes);
        if (scenes_differ())
            fail();
    }
    bench_new(&new.step, new.rows, 0x01010101);
}

static void check_learn_sum(const DILockstepDSP *dsp)
{
    declare_func(void, const DIBeat *, const DILaneStep *, DILaneCosts *, uint32_t, int);

    if (!check_func(dsp->learn_sum, "di_lockstep_learn_sum"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const uint32_t lanes = checkasm_di_any_lanes();
        const int dither = checkasm_di_between(0, 1 << 30);

        draw_scene(i % DRAW_KINDS);
        dsp->write_sum(&ref.beat, &ref.step, ref.rows, ref.shares);
        copy_scene();
        call_ref(&ref.beat, &ref.step, ref.rows, lanes, dither);
        call_new(&new.beat, &new.step, new.rows, lanes, dither);
        if (scenes_differ())
            fail();
    }
    bench_new(&new.beat, &new.step, new.rows, UINT32_MAX, 0);
}

static void check_pull(const DILockstepDSP *dsp)
{
    uint64_t by_ref, by_new;
    declare_func(uint64_t, DIBeat *, const DILaneStep *, DIDiagonal *, const uint16_t *, uint32_t, int);

    if (!check_func(dsp->pull, "di_lockstep_pull"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        const uint32_t lanes = checkasm_di_any_lanes();

        draw_scene(i % DRAW_KINDS);
        for (int k = 0; k < DI_LANES; k++) {
            ref.beat.width[k] = checkasm_di_between(1, rnd() % 2 ? 65537 - DI_LANE_SYMBOLS : 1 << rnd() % 16);
            ref.beat.start[k] = checkasm_di_between(0, 65536 - ref.beat.width[k]);
            ref.beat.low[k]   = ref.beat.start[k] + checkasm_di_between(0, ref.beat.width[k] - 1);
        }
        copy_scene();
        by_ref = call_ref(&ref.beat, &ref.step, ref.diagonals, ref.words + i % 8, lanes, i & 1);
        by_new = call_new(&new.beat, &new.step, new.diagonals, new.words + i % 8, lanes, i & 1);
        if (by_ref != by_new || scenes_differ())
            fail();
    }
    bench_new(&new.beat, &new.step, new.diagonals, new.words, UINT32_MAX, 0);
}

static void check_note(const DILockstepDSP *dsp, int smooth)
{
    uint32_t by_ref, by_new;
    declare_func(uint32_t, DIShares *, DILaneStep *, DIDiagonal *);

    if (!check_func(dsp->note[smooth], "di_lockstep_note_%s", smooth ? "smooth" : "repeat"))
        return;
    for (int i = 0; i < ROUNDS; i++) {
        draw_scene(i % DRAW_KINDS);
        checkasm_di_draw_lanes(ref.diagonals, &ref.step, i % DRAW_KINDS);
        copy_scene();
        by_ref = call_ref(ref.shares, &ref.step, ref.diagonals + DI_LANE_LAG);
        by_new = call_new(new.shares, &new.step, new.diagonals + DI_LANE_LAG);
        if (by_ref != by_new || scenes_differ())
            fail();
    }
    bench_new(new.shares, &new.step, new.diagonals + DI_LANE_LAG);
}

static void check_push(const DILockstepDSP *dsp)
{
    uint16_t *by_ref, *by_new;
    declare_func(uint16_t *, DIBeat *, const DIShares *, int, uint16_t *);

    if (!check_func(dsp->push, "di_lockstep_push"))
        return;
    for (int i = 0; i < 4 * ROUNDS; i++) {
        const int count = checkasm_di_between(1, DIAGONALS);

        draw_scene(i % DRAW_KINDS);
        copy_scene();
        by_ref = call_ref(&ref.beat, ref.shares, count, ref.words + WORDS);
        by_new = call_new(&new.beat, new.shares, count, new.words + WORDS);
        memcpy(new.words + (by_ref - ref.words) - DI_LANES, by_ref - DI_LANES, DI_LANES * sizeof(*by_ref));
        if (by_ref - ref.words != by_new - new.words || scenes_differ())
            fail();
    }
    bench_new(&new.beat, new.shares, DIAGONALS, new.words + WORDS);
}

void checkasm_di_lockstep(void)
{
    DILockstepDSP dsp;

    ff_di_lockstep_dsp_init(&dsp);
    for (int smooth = 0; smooth < 2; smooth++) {
        checkasm_di_diagonal(dsp.predict[smooth], "lockstep_predict_", smooth);
        check_note(&dsp, smooth);
    }
    checkasm_di_diagonal(dsp.finish, "lockstep_finish_", 1);
    check_read(dsp.read_direct, 1);
    check_read(dsp.read_sum, 0);
    check_write_direct(&dsp);
    check_write_sum(&dsp);
    check_learn_direct(&dsp);
    check_learn_sum(&dsp);
    check_pull(&dsp);
    check_push(&dsp);
}
