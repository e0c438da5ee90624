/* Registers every routine of routines.h with R. */
#include "glue.h"

#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>

#define DEFINE_ENTRY(name)                                                     \
  static SEXP name##_entry(SEXP args) {                                        \
    return with_host(name##_routine, args);                                    \
  }
ROUTINES(DEFINE_ENTRY)

/* The cast through void (*)(void) is the one that compilers accept. */
#define REGISTER(name) {#name, (DL_FUNC)(void (*)(void))name##_entry, 1},
static const R_CallMethodDef routines[] = {ROUTINES(REGISTER){NULL, NULL, 0}};

void attribute_visible R_init_conseck(DllInfo *dll);

void attribute_visible R_init_conseck(DllInfo *dll) {
  R_registerRoutines(dll, NULL, routines, NULL, NULL);
  R_useDynamicSymbols(dll, FALSE);
  R_forceSymbols(dll, TRUE);
}
