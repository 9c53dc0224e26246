/* Takes IP protocol 89 from the built-in dissector, and decides who decodes each packet. */
#ifndef OSPFEXT_DISSECT_PACKET_ENTRY_H
#define OSPFEXT_DISSECT_PACKET_ENTRY_H

/* Registers this folder. */
void entry_register(void);
void entry_take_over(void);

#endif
