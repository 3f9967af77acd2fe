/* The types of the functions that a program gives to readline. MIT licence. */

#ifndef HSH_READLINE_RLTYPEDEFS_H
#define HSH_READLINE_RLTYPEDEFS_H

#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The types from before version 4.2. A program that has its own defines _FUNCTION_DEF. */
#ifndef _FUNCTION_DEF
#define _FUNCTION_DEF /* NOLINT(bugprone-reserved-identifier) */
typedef int Function();
typedef void VFunction();
typedef char* CPFunction();
typedef char** CPPFunction();
#endif

#define _RL_FUNCTION_TYPEDEF /* NOLINT(bugprone-reserved-identifier) */
typedef int rl_command_func_t(int count, int key);
typedef char* rl_compentry_func_t(const char* text, int state);
typedef char** rl_completion_func_t(const char* text, int start, int end);
typedef char* rl_quote_func_t(char* text, int match_type, char* quote);
typedef char* rl_dequote_func_t(char* text, int quote);
typedef int rl_compignore_func_t(char** matches);
typedef void rl_compdisp_func_t(char** matches, int count, int longest);
typedef void rl_macro_print_func_t(const char* key, const char* macro, int as_inputrc,
                                   const char* prefix);
typedef int rl_hook_func_t(void);
typedef int rl_getc_func_t(FILE* stream);
typedef int rl_linebuf_func_t(char*, int);

typedef int rl_intfunc_t(int);
#define rl_ivoidfunc_t rl_hook_func_t
typedef int rl_icpfunc_t(char*);
typedef int rl_icppfunc_t(char**);
typedef void rl_voidfunc_t(void);
typedef void rl_vintfunc_t(int);
typedef void rl_vcpfunc_t(char*);
typedef void rl_vcppfunc_t(char**);
typedef char* rl_cpvfunc_t(void);
typedef char* rl_cpifunc_t(int);
typedef char* rl_cpcpfunc_t(char*);
typedef char* rl_cpcppfunc_t(char**);

#ifdef __cplusplus
}
#endif

#endif
