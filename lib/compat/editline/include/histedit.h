/* The interface of BSD editline, as hsh implements it. MIT licence. */

#ifndef HSH_HISTEDIT_H
#define HSH_HISTEDIT_H

#include <stdio.h>
#include <sys/types.h>
#include <wchar.h>
#include <wctype.h>

#define LIBEDIT_MAJOR 2
#define LIBEDIT_MINOR 11

#ifdef __cplusplus
extern "C" {
#endif

/* Editing. A function with a w in its name is its neighbour's twin for wide characters. */

typedef struct editline EditLine;

/* The text has no terminator, and is valid until the line is next changed. */
typedef struct lineinfo {
  const char* buffer;
  const char* cursor;
  const char* lastchar;
} LineInfo;

typedef struct lineinfow {
  const wchar_t* buffer;
  const wchar_t* cursor;
  const wchar_t* lastchar;
} LineInfoW;

typedef int (*el_rfunc_t)(EditLine*, wchar_t*);

/* What a function that EL_ADDFN has added returns. */
#define CC_NORM 0
#define CC_NEWLINE 1
#define CC_EOF 2
#define CC_ARGHACK 3
#define CC_REFRESH 4
#define CC_CURSOR 5
#define CC_ERROR 6
#define CC_FATAL 7
#define CC_REDISPLAY 8
#define CC_REFRESH_BEEP 9

/* The operations of el_set, with their arguments. el_get takes pointers to them. */
#define EL_PROMPT 0       /* char* (*)(EditLine*) */
#define EL_TERMINAL 1     /* const char* */
#define EL_EDITOR 2       /* "emacs" or "vi" */
#define EL_SIGNAL 3       /* int */
#define EL_BIND 4         /* words, then NULL */
#define EL_TELLTC 5       /* words, then NULL */
#define EL_SETTC 6        /* words, then NULL */
#define EL_ECHOTC 7       /* words, then NULL */
#define EL_SETTY 8        /* words, then NULL */
#define EL_ADDFN 9        /* name, help, unsigned char (*)(EditLine*, int) */
#define EL_HIST 10        /* history, History* */
#define EL_EDITMODE 11    /* int */
#define EL_RPROMPT 12     /* char* (*)(EditLine*) */
#define EL_GETCFN 13      /* el_rfunc_t */
#define EL_CLIENTDATA 14  /* void* */
#define EL_UNBUFFERED 15  /* int */
#define EL_PREP_TERM 16   /* int */
#define EL_GETTC 17       /* for el_get: name, then int* for co and li, or else char** */
#define EL_GETFP 18       /* for el_get: 0, 1 or 2, then FILE** */
#define EL_SETFP 19       /* 0, 1 or 2, then FILE* */
#define EL_REFRESH 20     /* nothing */
#define EL_PROMPT_ESC 21  /* as EL_PROMPT, then the character around literal text */
#define EL_RPROMPT_ESC 22 /* the same for EL_RPROMPT */
#define EL_RESIZE 23      /* void (*)(EditLine*, void*), void* */
#define EL_ALIAS_TEXT 24  /* const char* (*)(void*, const char*), void* */
#define EL_SAFEREAD 25    /* int */

#define EL_BUILTIN_GETCFN (NULL)

EditLine* el_init(const char* program, FILE* input, FILE* output, FILE* errors);
EditLine* el_init_fd(const char* program, FILE* input, FILE* output, FILE* errors, int input_fd,
                     int output_fd, int errors_fd);
void el_end(EditLine* editor);
void el_reset(EditLine* editor);
void el_resize(EditLine* editor);
void el_beep(EditLine* editor);

int el_set(EditLine* editor, int operation, ...);
int el_wset(EditLine* editor, int operation, ...);
int el_get(EditLine* editor, int operation, ...);
int el_wget(EditLine* editor, int operation, ...);
int el_parse(EditLine* editor, int count, const char** words);
int el_wparse(EditLine* editor, int count, const wchar_t** words);
/* A null path means $EDITRC, or else ~/.editrc. */
int el_source(EditLine* editor, const char* path);

/* The line with its newline. Null at the end of input, and with a count of -1 after an error. */
const char* el_gets(EditLine* editor, int* count);
const wchar_t* el_wgets(EditLine* editor, int* count);
int el_getc(EditLine* editor, char* character);
int el_wgetc(EditLine* editor, wchar_t* character);
void el_push(EditLine* editor, const char* keys);
void el_wpush(EditLine* editor, const wchar_t* keys);

/* Counts and offsets are in characters. */
const LineInfo* el_line(EditLine* editor);
const LineInfoW* el_wline(EditLine* editor);
int el_cursor(EditLine* editor, int count);
int el_insertstr(EditLine* editor, const char* text);
int el_winsertstr(EditLine* editor, const wchar_t* text);
int el_replacestr(EditLine* editor, const char* text);
int el_wreplacestr(EditLine* editor, const wchar_t* text);
void el_deletestr(EditLine* editor, int count);
int el_deletestr1(EditLine* editor, int start, int end);
#define el_wdeletestr el_deletestr

/* A function for EL_ADDFN that completes file names. */
unsigned char _el_fn_complete(EditLine* editor, int key);

/* History. The first event is the newest, and the next one is older. */

typedef struct history History;
typedef struct historyW HistoryW;

/* After a failure it holds the cause. */
typedef struct HistEvent {
  int num;
  const char* str;
} HistEvent;

typedef struct histeventW {
  int num;
  const wchar_t* str;
} HistEventW;

#define H_FUNC 0    /* data, first, next, last, prev, curr, set, clear, enter, add, del */
#define H_SETSIZE 1 /* int */
#define H_GETSIZE 2
#define H_FIRST 3
#define H_LAST 4
#define H_PREV 5
#define H_NEXT 6
#define H_SET 7 /* int */
#define H_CURR 8
#define H_ADD 9     /* text */
#define H_ENTER 10  /* text */
#define H_APPEND 11 /* text */
#define H_END 12
#define H_NEXT_STR 13   /* text */
#define H_PREV_STR 14   /* text */
#define H_NEXT_EVENT 15 /* int */
#define H_PREV_EVENT 16 /* int */
#define H_LOAD 17       /* const char* */
#define H_SAVE 18       /* const char* */
#define H_CLEAR 19
#define H_SETUNIQUE 20 /* int */
#define H_GETUNIQUE 21
#define H_DEL 22         /* int; the caller frees the event's text */
#define H_NEXT_EVDATA 23 /* int, void** */
#define H_DELDATA 24     /* the index from the oldest, void** */
#define H_REPLACE 25     /* text, void* */
#define H_SAVE_FP 26     /* FILE* */
#define H_NSAVE_FP 27    /* size_t, FILE* */

History* history_init(void);
HistoryW* history_winit(void);
void history_end(History* list);
void history_wend(HistoryW* list);
int history(History* list, HistEvent* event, int operation, ...);
int history_w(HistoryW* list, HistEventW* event, int operation, ...);

/* Splitting into words. The result is 0, or 1, 2 or 3 if a single quote, a double quote or a
   backslash calls for another line. */

typedef struct tokenizer Tokenizer;
typedef struct tokenizerW TokenizerW;

Tokenizer* tok_init(const char* separators);
TokenizerW* tok_winit(const wchar_t* separators);
void tok_end(Tokenizer* splitter);
void tok_wend(TokenizerW* splitter);
void tok_reset(Tokenizer* splitter);
void tok_wreset(TokenizerW* splitter);
int tok_line(Tokenizer* splitter, const LineInfo* line, int* count, const char*** words,
             int* cursor_word, int* cursor_offset);
int tok_wline(TokenizerW* splitter, const LineInfoW* line, int* count, const wchar_t*** words,
              int* cursor_word, int* cursor_offset);
int tok_str(Tokenizer* splitter, const char* line, int* count, const char*** words);
int tok_wstr(TokenizerW* splitter, const wchar_t* line, int* count, const wchar_t*** words);

#ifdef __cplusplus
}
#endif

#endif
