/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "model/coverage/timeline.h"

#include "dissect/base/table.h"
#include "dissect/packet/ip_header.h"
#include "track/capture/gaps.h"

enum {
    PAUSES_COUNTED = 256,
    ALL_SPF_ROUTERS = 5, /* the last octet of the group's address, in both versions */
    ALL_DR_ROUTERS = 6,
};

typedef struct {
    int64_t start;
    int64_t end;
} pause_times_t;

/* The ends of a tunnel, or the source and destination of Hellos outside one. */
typedef struct {
    prefix_t key[2]; /* the lower first */
    int64_t last_hello;
    int64_t hello_lifetime;
    int64_t first_esp; /* 0 if there was none */
    int64_t last_esp;
    uint64_t uncounted; /* frames with ESP since the last Hello */
} path_t;

DEFINE_TABLE(paths, path_t)

timeline_t timeline_new(wmem_allocator_t *pool)
{
    return (timeline_t){pool, wmem_array_new(pool, sizeof(pause_times_t)), paths_new(pool), 0};
}

void timeline_add_frame(timeline_t *timeline, int64_t when)
{
    if (!timeline->end || when - timeline->end > SECONDS(1) || is_gap(timeline->end, when)) {
        wmem_array_append(timeline->pauses, &(pause_times_t){timeline->end, when}, 1);
        timeline->end = when;
    }
    timeline->end = MAX(timeline->end, when);
}

/* The capture may have been stopped during a pause, so none counts for more than half of the duration. What comes after
 * a gap is another capture, and does not count at all. */
bool timeline_goes_on(const timeline_t *timeline, int64_t since, int64_t duration)
{
    const pause_times_t *pauses = wmem_array_get_raw(timeline->pauses);
    unsigned count = wmem_array_get_count(timeline->pauses);
    int64_t covered = 0;
    int64_t reached = timeline->end;
    for (unsigned i = count; i-- > 0 && count - i <= PAUSES_COUNTED && pauses[i].end > since;) {
        if (pauses[i].end < pauses[i].start)
            return covered + (reached - pauses[i].end) > duration;
        covered += (reached - pauses[i].end) + MIN(pauses[i].end - MAX(pauses[i].start, since), duration / 2);
        covered = is_gap(pauses[i].start, pauses[i].end) ? 0 : MIN(covered, duration + 1);
        reached = MAX(pauses[i].start, since);
    }
    return covered + (reached - since) > duration;
}

static path_t path_between(const prefix_t *one, const prefix_t *other)
{
    return memcmp(one, other, sizeof *one) <= 0 ? (path_t){.key = {*one, *other}} : (path_t){.key = {*other, *one}};
}

static path_t path_of(const link_t *link, const prefix_t *source, const prefix_t *destination)
{
    return link->ends[0].family ? path_between(&link->ends[0], &link->ends[1]) : path_between(source, destination);
}

void timeline_add_hello(timeline_t *timeline, const packet_t *hello, int64_t when)
{
    path_t probe = path_of(&hello->observation->link, &hello->source, &hello->destination);
    path_t *path = paths_get(timeline->pool, timeline->paths, probe.key);
    path->last_hello = when;
    path->hello_lifetime = hello_lifetime(&hello->observation->message->hello);
    path->uncounted = 0;
}

static bool is_ospf_group(const prefix_t *host)
{
    static const uint8_t ipv4_start[3] = {224};
    static const uint8_t ipv6_start[15] = {0xFF, 0x02};
    size_t last = host->family == FAMILY_IPV4 ? sizeof ipv4_start : sizeof ipv6_start;
    return memcmp(host->octets, host->family == FAMILY_IPV4 ? ipv4_start : ipv6_start, last) == 0 &&
           (host->octets[last] == ALL_SPF_ROUTERS || host->octets[last] == ALL_DR_ROUTERS);
}

/* ESP that ran beside the Hellos for long carries other traffic. */
static bool has_gone_into_esp(const path_t *path)
{
    return path->last_esp - path->last_hello > path->hello_lifetime &&
           path->last_hello - path->first_esp <= path->hello_lifetime;
}

uint64_t timeline_add_esp(timeline_t *timeline, const packet_info *pinfo, int64_t when)
{
    prefix_t source = carrier_host(&pinfo->net_src);
    prefix_t destination = carrier_host(&pinfo->net_dst);
    path_t probe = path_between(&source, &destination);
    path_t *path = wmem_map_lookup(timeline->paths, probe.key);
    if (path) {
        path->first_esp = path->first_esp ? path->first_esp : when;
        path->last_esp = when;
    }
    if (is_ospf_group(&destination))
        return 1;
    if (!path)
        return 0;
    uint64_t count = ++path->uncounted;
    if (!has_gone_into_esp(path))
        return 0;
    path->uncounted = 0;
    return count;
}

bool timeline_has_esp_instead(const timeline_t *timeline, const link_t *link, const prefix_t *source,
                              const prefix_t *destination)
{
    path_t probe = path_of(link, source, destination);
    const path_t *path = wmem_map_lookup(timeline->paths, probe.key);
    return path && has_gone_into_esp(path);
}
