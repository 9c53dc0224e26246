/* Further value names for fields of the built-in dissector, which hold while the plugin is enabled. */
#ifndef OSPFEXT_DISSECT_BASE_RENAMING_H
#define OSPFEXT_DISSECT_BASE_RENAMING_H

#include "dissect/base/compat.h"

void renaming_register(void);
/* `names` win. The built-in's other names stay, so that filters with them still compile. */
void renaming_add(header_field_info *field, const value_string *names);

#endif
