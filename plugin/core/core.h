/* Registers this folder. It comes before every other. */
#ifndef OSPFEXT_CORE_CORE_H
#define OSPFEXT_CORE_CORE_H

void core_register(void);

#endif
