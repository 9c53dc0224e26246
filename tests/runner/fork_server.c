/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Keeps tshark up between the tests' runs. It is loaded into the real tshark with LD_PRELOAD, by tools/tshark.py.
 *
 * Most of a short run goes into registering the dissectors. So tshark is stopped once epan_init() has done that, and
 * each request is a fork that enters tshark's own main() anew, with the request's arguments. There, the three functions
 * that may run only once return at once. Options, preferences, the file and the output are all tshark's own work.
 *
 * On the socket that $OSPFEXT_REQUESTS names, a request is a 32-bit size, then arguments that each end in a zero octet.
 * The answer is the fork's 32-bit wait status. Output goes to the server's own standard output and error. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): for RTLD_NEXT */
#include <dlfcn.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <epan/epan.h>
#include <wiretap/wtap.h>
#include <ws_version.h>
#include <wsutil/filesystem.h>

enum {
    SECONDS_LIMIT = 300
};

#define WIRESHARK_AT_LEAST(major, minor)                                                                               \
    (WIRESHARK_VERSION_MAJOR * 100 + WIRESHARK_VERSION_MINOR >= (major)*100 + (minor))
#if WIRESHARK_AT_LEAST(4, 4)
typedef bool boolean_t;
#else
typedef gboolean boolean_t;
#endif

/* The function of this name that tshark would have called. */
#define REAL(name) (__extension__(__typeof__(&(name))) dlsym(RTLD_NEXT, #name))

typedef int main_t(int argc, char **argv, char **environment);

static main_t *tshark_main;
static bool is_fork;

static bool receive(int requests, void *target, size_t size)
{
    return recv(requests, target, size, MSG_WAITALL) == (ssize_t)size;
}

static _Noreturn void run(char *words, uint32_t size)
{
    GPtrArray *arguments = g_ptr_array_new();
    for (char *word = words; word < words + size; word += strlen(word) + 1)
        g_ptr_array_add(arguments, word);
    g_ptr_array_add(arguments, NULL);
    is_fork = true;
    alarm(SECONDS_LIMIT);
    exit(tshark_main((int)arguments->len - 1, (char **)arguments->pdata, environ));
}

static _Noreturn void serve(int requests)
{
    uint32_t size = 0;
    while (receive(requests, &size, sizeof size)) {
        char *words = g_malloc0((size_t)size + 1);
        pid_t child = receive(requests, words, size) ? fork() : -1;
        if (child == 0) {
            close(requests);
            run(words, size);
        }
        g_free(words);
        int status = 0;
        if (child < 0 || waitpid(child, &status, 0) != child || write(requests, &status, sizeof status) < 0)
            _exit(EXIT_FAILURE);
    }
    _exit(EXIT_SUCCESS);
}

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): glibc's way into main() */
int __libc_start_main(main_t *entry, int argc, char **argv, void *init, void *fini, void *loader_fini, void *stack);
int __libc_start_main(main_t *entry, int argc, char **argv, void *init, void *fini, void *loader_fini, void *stack)
{
    tshark_main = entry;
    return REAL(__libc_start_main)(entry, argc, argv, init, fini, loader_fini, stack);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

#if WIRESHARK_AT_LEAST(4, 5)
char *configuration_init(const char *arg0)
{
    return is_fork ? NULL : REAL(configuration_init)(arg0);
}
#else
char *configuration_init(const char *arg0, const char *namespace_name)
{
    return is_fork ? NULL : REAL(configuration_init)(arg0, namespace_name);
}
#endif

void wtap_init(boolean_t load_wiretap_plugins)
{
    if (!is_fork)
        REAL(wtap_init)(load_wiretap_plugins);
}

boolean_t epan_init(register_cb cb, void *client_data, boolean_t load_plugins)
{
    if (is_fork)
        return true;
    const char *requests = getenv("OSPFEXT_REQUESTS");
    if (!requests || !REAL(epan_init)(cb, client_data, load_plugins))
        return false;
    /* Programs that tshark starts are not to be stopped. */
    unsetenv("LD_PRELOAD");
    serve((int)strtol(requests, NULL, 10));
}

/* Freeing every dissector's registration takes as long as the rest of a short run, and the process ends anyway. */
void epan_cleanup(void)
{
}
