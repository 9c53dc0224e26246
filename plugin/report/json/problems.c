/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/json/problems.h"

#include "dissect/base/table.h"
#include "model/problems/problems.h"

static void put_prefixes(writer_t *writer, const char *name, wmem_array_t *prefixes)
{
    if (wmem_array_get_count(prefixes) == 0)
        return;
    begin_list(writer, name);
    FOR_EACH (const prefix_t, prefix, prefixes)
        put_text(writer, NULL, prefix_text(writer->pool, prefix));
    end_list(writer);
}

void put_problems(writer_t *writer, const coverage_t *coverage)
{
    problem_list_t list = problems_find(coverage);
    begin_list(writer, "problems");
    FOR_EACH_POINTER (const problem_t, problem, list.problems) {
        begin_object(writer, NULL);
        put_text(writer, "kind", problem->kind);
        put_protocol_instance_id(writer, problem->protocol_instance);
        put_dotted(writer, "area", problem->area);
        begin_list(writer, "routers");
        FOR_EACH (const uint32_t, router, problem->routers)
            put_dotted(writer, NULL, *router);
        end_list(writer);
        put_text(writer, "prefix", problem->prefix.family ? prefix_text(writer->pool, &problem->prefix) : NULL);
        put_text(writer, "message", problem->message);
        begin_list(writer, "frames");
        FOR_EACH (const uint32_t, frame, problem->frames)
            put_number(writer, NULL, *frame);
        end_list(writer);
        put_text(writer, "filter", problem->filter);
        end_object(writer);
    }
    end_list(writer);
    if (list.left_out)
        put_number(writer, "problems_past_limit", list.left_out);
    put_prefixes(writer, "lost_prefixes", list.lost_prefixes);
    put_prefixes(writer, "withdrawn_prefixes", list.withdrawn_prefixes);
}
