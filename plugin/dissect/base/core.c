#include "dissect/base/core.h"

#include "dissect/base/demand.h"
#include "dissect/base/preferences.h"

void core_register(void)
{
    field_register_protocol();
    preferences_register();
    demand_watch_all(USE_IN_BODIES, element_register);
    finding_register();
}
