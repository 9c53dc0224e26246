/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "report/json/problems.h"

#include "dissect/base/table.h"
#include "model/problems/problems.h"

void put_problems(writer_t *writer, const coverage_t *coverage)
{
    wmem_array_t *problems = problems_find(coverage, NULL);
    begin_list(writer, "problems");
    FOR_EACH_POINTER (const problem_t, problem, problems) {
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
        end_object(writer);
    }
    end_list(writer);
}
