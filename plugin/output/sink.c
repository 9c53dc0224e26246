#include "output/sink.h"

void put(sink_t *sink, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vfprintf(sink, format, arguments);
    va_end(arguments);
}

void put_rule(sink_t *sink)
{
    put(sink, "===================================================================\n");
}

void put_title(sink_t *sink, const char *title)
{
    put(sink, "\n");
    put_rule(sink);
    put(sink, "%s\n", title);
}
