/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "track/neighbor/differences.h"

#include "dissect/base/preferences.h"
#include "dissect/tlvs/options.h"

const char *area_type_name(const hello_t *hello)
{
    return hello->options & OPTION_N ? "NSSA" : hello->options & OPTION_E ? "regular" : "stub";
}

bool interface_has_digest(const interface_t *interface)
{
    return interface->authentication.type >= AUTHENTICATION_DIGEST || interface->authentication.ipsec.protocol;
}

/* Where the Hellos are unicast, each direction may have an association of its own. */
static bool differ_in_ipsec(const interface_t *a, const interface_t *b)
{
    const ipsec_t *one = &a->authentication.ipsec;
    const ipsec_t *other = &b->authentication.ipsec;
    return one->protocol != other->protocol || (one->spi != other->spi && address_is_multicast(&a->hello_destination));
}

static bool also_uses(const interface_t *interface, uint32_t key_id)
{
    return interface->other_key_id == key_id &&
           ABS(interface->last_hello.when - interface->other_key_time) <= hello_interval(interface) * 3 / 2;
}

/* Routers may well sign with different keys, as long as each has the other's. */
static bool differ_in_key_id(const interface_t *a, const interface_t *b)
{
    return a->authentication.key_id != b->authentication.key_id &&
           !(a->authentication.fitting_key && b->authentication.fitting_key) &&
           !also_uses(a, b->authentication.key_id) && !also_uses(b, a->authentication.key_id);
}

bool interfaces_have_one_key(const interface_t *a, const interface_t *b)
{
    return a->authentication.fitting_key && a->authentication.fitting_key == b->authentication.fitting_key;
}

static bool differ_in_authentication(const interface_t *one, const interface_t *other)
{
    const authentication_t *a = &one->authentication;
    const authentication_t *b = &other->authentication;
    return differ_in_ipsec(one, other) ||
           (a->is_known && b->is_known &&
            (a->type != b->type || differ_in_key_id(one, other) || a->password != b->password ||
             (a->key_id == b->key_id && a->digest.length != b->digest.length)));
}

unsigned differences_between(const interface_t *a, const interface_t *b)
{
    const hello_t *one = &a->hello;
    const hello_t *other = &b->hello;
    unsigned found = (one->hello_interval != other->hello_interval ? DIFFERS_IN_HELLO_INTERVAL : 0) |
                     (one->dead_interval != other->dead_interval ? DIFFERS_IN_DEAD_INTERVAL : 0) |
                     ((one->options ^ other->options) & (OPTION_E | OPTION_N) ? DIFFERS_IN_AREA_TYPE : 0) |
                     (differ_in_authentication(a, b) ? DIFFERS_IN_AUTHENTICATION : 0) |
                     (a->key.router.area != b->key.router.area ? DIFFERS_IN_AREA : 0) |
                     (a->key.router.protocol_instance != b->key.router.protocol_instance ? DIFFERS_IN_INSTANCE : 0);
    /* A point-to-point link may have any masks. Without a DR, they count only if nothing else explains the failure. */
    bool masks_count =
        one->designated || other->designated || (!found && (!interface_has_digest(a) || interfaces_have_one_key(a, b)));
    if (masks_count && one->mask != other->mask)
        return found | DIFFERS_IN_MASK;
    return found | (masks_count && are_in_other_subnets(a, b) ? DIFFERS_IN_SUBNET : 0);
}

/* Beyond base IPv6 unicast, Hellos without the AF-bit are discarded (RFC 5838 section 2.4). A router that has only the
 * draft's extended LSAs forms no adjacency without the EL-bit (draft-acee-ospfv3-lsa-extend-02 section 12). */
const char *differing_option(const interface_t *a, const interface_t *b)
{
    uint32_t protocol_instance = a->key.router.protocol_instance;
    uint32_t options = OSPF_VERSION_OF(protocol_instance) == 3 ? a->hello.options ^ b->hello.options : 0;
    if (INSTANCE_ID_OF(protocol_instance) && (options & OPTION_AF))
        return "AF-bit";
    return preferences.dialect == DIALECT_DRAFT02 && (options & OPTION_EL) ? "EL-bit" : NULL;
}

bool interfaces_differ(const interface_t *a, const interface_t *b)
{
    return differing_option(a, b) || (differences_between(a, b) & ~(unsigned)(DIFFERS_IN_MASK | DIFFERS_IN_SUBNET));
}

static const char *authentication_text(wmem_allocator_t *pool, const authentication_t *authentication)
{
    if (authentication->ipsec.protocol && !authentication->type)
        return wmem_strdup_printf(pool, "\"IPsec %s, SPI 0x%08x\"",
                                  authentication->ipsec.protocol == IP_PROTOCOL_AH ? "AH" : "ESP",
                                  authentication->ipsec.spi);
    if (authentication->type <= AUTHENTICATION_PASSWORD)
        return authentication->type ? "\"simple password\"" : "\"none\"";
    if (authentication->type == AUTHENTICATION_DIGEST || authentication->type == AUTHENTICATION_TRAILER_HMAC)
        return wmem_strdup_printf(pool, "\"key ID %u, digest of %u octets\"", authentication->key_id,
                                  authentication->digest.length);
    return wmem_strdup_printf(pool, "\"type %u, key ID %u\"", authentication->type & UINT16_MAX,
                              authentication->key_id);
}

const char *difference_value(wmem_allocator_t *pool, const interface_t *interface, hello_mismatch_t difference)
{
    switch (difference) {
    case DIFFERS_IN_HELLO_INTERVAL:
        return wmem_strdup_printf(pool, "%u s", interface->hello.hello_interval);
    case DIFFERS_IN_DEAD_INTERVAL:
        return wmem_strdup_printf(pool, "%u s", interface->hello.dead_interval);
    case DIFFERS_IN_AREA_TYPE:
        return area_type_name(&interface->hello);
    case DIFFERS_IN_AUTHENTICATION:
        return authentication_text(pool, &interface->authentication);
    case DIFFERS_IN_MASK:
        return dotted(pool, interface->hello.mask);
    case DIFFERS_IN_SUBNET:
        return dotted(pool, READ_U32(interface->address.octets) & interface->hello.mask);
    case DIFFERS_IN_AREA:
        return dotted(pool, interface->key.router.area);
    default:
        return wmem_strdup_printf(pool, "%u", INSTANCE_ID_OF(interface->key.router.protocol_instance));
    }
}

const char *difference_name(hello_mismatch_t difference)
{
    static const char *const names[] = {"Hello interval", "Dead interval", "Area type", "Authentication",
                                        "Mask",           "Subnet",        "Area",      "Instance ID"};
    return names[g_bit_nth_lsf(difference, -1)];
}

const char *differences_text(wmem_allocator_t *pool, const interface_t *a, const interface_t *b)
{
    unsigned found = differences_between(a, b) | (a->hello.mask != b->hello.mask ? DIFFERS_IN_MASK : 0);
    if (differing_option(a, b))
        return wmem_strdup_printf(pool, "only one sets the %s", differing_option(a, b));
    if (!found)
        return NULL;
    hello_mismatch_t first = 1U << g_bit_nth_lsf(found, -1);
    return wmem_strdup_printf(pool, "%s %s and %s", difference_name(first), difference_value(pool, a, first),
                              difference_value(pool, b, first));
}
