/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/writer/times.h"

#include <inttypes.h>

#include <epan/timestamp.h>

#include "track/journal.h"

enum {
    USUAL_DECIMALS = 3,
};

static const struct {
    const char *pattern;
    ts_type type;
    bool is_utc;
} calendars[] = {
    {"%H:%M:%S", TS_ABSOLUTE, false},
    {"%Y-%m-%d %H:%M:%S", TS_ABSOLUTE_WITH_YMD, false},
    {"%Y/%j %H:%M:%S", TS_ABSOLUTE_WITH_YDOY, false},
    {"%H:%M:%S", TS_UTC, true},
    {"%Y-%m-%d %H:%M:%S", TS_UTC_WITH_YMD, true},
    {"%Y/%j %H:%M:%S", TS_UTC_WITH_YDOY, true},
};

static const char *fraction(wmem_allocator_t *pool, int64_t when)
{
    int decimals = DECIMALS_OF(timestamp_get_precision());
    decimals = decimals < 0 ? USUAL_DECIMALS : MIN(decimals, 9);
    return wmem_strndup(pool, wmem_strdup_printf(pool, ".%09d", (int)(when % SECONDS(1))),
                        (size_t)decimals + (decimals > 0));
}

const char *time_text(wmem_allocator_t *pool, int64_t when, int64_t start)
{
    for (size_t i = 0; i < G_N_ELEMENTS(calendars); i++) {
        if (calendars[i].type != timestamp_get_type())
            continue;
        GDateTime *date =
            (calendars[i].is_utc ? g_date_time_new_from_unix_utc : g_date_time_new_from_unix_local)(when / SECONDS(1));
        char *seconds = g_date_time_format(date, calendars[i].pattern);
        const char *text = wmem_strconcat(pool, seconds, fraction(pool, when), NULL);
        g_free(seconds);
        g_date_time_unref(date);
        return text;
    }
    if (timestamp_get_type() == TS_EPOCH)
        return wmem_strdup_printf(pool, "%" PRId64 "%s", when / SECONDS(1), fraction(pool, when));
    int64_t since = ABS(when - start);
    return wmem_strdup_printf(pool, "%4s%s s",
                              wmem_strdup_printf(pool, "%s%" PRId64, when < start ? "-" : "", since / SECONDS(1)),
                              fraction(pool, since));
}
