/* Expansion of ~ and ~USER. MIT licence. */

#ifndef HSH_READLINE_TILDE_H
#define HSH_READLINE_TILDE_H

#ifdef __cplusplus
extern "C" {
#endif

/* Gets a name without its tilde, and returns a directory from malloc, or null. */
typedef char* tilde_hook_func_t(char* name);

/* Asked before the password database, and after it has failed. */
extern tilde_hook_func_t* tilde_expansion_preexpansion_hook;
extern tilde_hook_func_t* tilde_expansion_failure_hook;
/* Lists that end with null: texts whose last byte is a tilde to expand, and texts that end a name.
 */
extern char** tilde_additional_prefixes;
extern char** tilde_additional_suffixes;

/* The results come from malloc. */
char* tilde_expand(const char* text);
char* tilde_expand_word(const char* word);
/* The start of `text` up to the end of the user's name, whose size goes to `size`. */
char* tilde_find_word(const char* text, int flags, int* size);

#ifdef __cplusplus
}
#endif

#endif
