/* Keymaps, in the layout of GNU readline. MIT licence. */

#ifndef HSH_READLINE_KEYMAPS_H
#define HSH_READLINE_KEYMAPS_H

#include <readline/chardefs.h>
#include <readline/rlstdc.h>
#include <readline/rltypedefs.h>

#ifdef __cplusplus
extern "C" {
#endif

#define ISFUNC 0
#define ISKMAP 1
#define ISMACR 2

/* By its type, `function` is a command, a Keymap or the text of a macro. */
typedef struct _keymap_entry { /* NOLINT(bugprone-reserved-identifier) */
  char type;
  rl_command_func_t* function;
} KEYMAP_ENTRY;

/* The last entry is what a prefix does when no longer sequence follows. */
#define KEYMAP_SIZE 257
#define ANYOTHERKEY (KEYMAP_SIZE - 1)

typedef KEYMAP_ENTRY KEYMAP_ENTRY_ARRAY[KEYMAP_SIZE];
typedef KEYMAP_ENTRY* Keymap;

extern KEYMAP_ENTRY_ARRAY emacs_standard_keymap;
extern KEYMAP_ENTRY_ARRAY emacs_meta_keymap;
extern KEYMAP_ENTRY_ARRAY emacs_ctlx_keymap;
extern KEYMAP_ENTRY_ARRAY vi_insertion_keymap;
extern KEYMAP_ENTRY_ARRAY vi_movement_keymap;

Keymap rl_make_bare_keymap(void);
Keymap rl_make_keymap(void);
Keymap rl_copy_keymap(Keymap map);
void rl_discard_keymap(Keymap map);
void rl_free_keymap(Keymap map);
int rl_empty_keymap(Keymap map);

Keymap rl_get_keymap(void);
void rl_set_keymap(Keymap map);
void rl_set_keymap_from_edit_mode(void);
Keymap rl_get_keymap_by_name(const char* name);
char* rl_get_keymap_name(Keymap map);
char* rl_get_keymap_name_from_edit_mode(void);
int rl_set_keymap_name(const char* name, Keymap map);

#ifdef __cplusplus
}
#endif

#endif
