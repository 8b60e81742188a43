#include "files/text.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <string.h>
#include <sys/stat.h>

FILE *input_open(const char *path, Error *err) {
    struct stat status;
    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode)) {
        fail(err, "this is a folder, not a file");
        return NULL;
    }
    FILE *file = fopen(path, "rb");
    if (!file)
        fail(err, "%s", strerror(errno));
    return file;
}

char *stream_read(Pool *pool, FILE *file, size_t *size, Error *err) {
    const size_t limit = (size_t)1 << 31;
    struct stat status;
    size_t room = fstat(fileno(file), &status) == 0
                      ? (size_t)status.st_size + 4096
                      : 4096;
    char *bytes = NULL;
    for (*size = 0; room <= limit; room *= 2) { /* a pipe's size is not known */
        char *more = POOL_NEW(pool, room + 1, char);
        if (!pool_ok(pool, err))
            return NULL;
        bytes = bytes ? memcpy(more, bytes, *size) : more;
        *size += fread(bytes + *size, 1, room - *size, file);
        if (*size < room)
            return !ferror(file) || fail(err, "%s", strerror(errno)) ? bytes
                                                                     : NULL;
    }
    fail(err, "the file is past the limit of 2 GiB");
    return NULL;
}

size_t utf8_length(const char *text) {
    const unsigned char *c = (const unsigned char *)text;
    const size_t length = *c < 0x80   ? 1
                          : *c < 0xc2 ? 0
                          : *c < 0xe0 ? 2
                          : *c < 0xf0 ? 3
                          : *c < 0xf5 ? 4
                                      : 0;
    const unsigned low = *c == 0xe0 ? 0xa0 : *c == 0xf0 ? 0x90 : 0x80;
    const unsigned high = *c == 0xed ? 0x9f : *c == 0xf4 ? 0x8f : 0xbf;
    for (size_t k = 1; k < length; k++)
        if (c[k] < (k == 1 ? low : 0x80) || c[k] > (k == 1 ? high : 0xbf))
            return 0;
    return length;
}

char *utf8_repaired(Pool *pool, const char *text) {
    char *copy = POOL_NEW(pool, 2 * strlen(text) + 1, char), *out = copy;
    while (!pool->failed && *text) {
        const size_t length = utf8_length(text);
        const unsigned byte = (unsigned char)*text;
        const char latin[2] = {(char)(0xc0 + byte / 64),
                               (char)(0x80 + byte % 64)};
        out = (char *)memcpy(out, length ? text : latin, length ? length : 2) +
              (length ? length : 2);
        text += length ? length : 1;
    }
    return copy;
}

static bool begins_japanese(unsigned char byte) {
    return byte >= 0x81 && byte <= 0x9f;
}

static bool looks_japanese(const char *bytes, size_t size) {
    const unsigned char *c = (const unsigned char *)bytes;
    for (size_t k = 0; k + 3 < size; k++)
        if (begins_japanese(c[k]) && begins_japanese(c[k + 2]) &&
            (c[k + 1] > 0x7f || c[k + 3] > 0x7f ||
             (c[k] <= 0x83 && c[k + 2] <= 0x83)))
            return true;
    return false;
}

static const char latin_1[] = "ISO-8859-1";

/* NULL for UTF-8. */
static const char *encoding_of(const char *b, size_t size) {
    if (size >= 4 && (!b[0] + !b[1] == 2 || !b[2] + !b[3] == 2))
        return b[0] ? "UTF-32LE" : "UTF-32BE";
    if (size >= 2 && (!b[1] || memcmp(b, "\xff\xfe", 2) == 0))
        return "UTF-16LE";
    if (size >= 2 && (!b[0] || memcmp(b, "\xfe\xff", 2) == 0))
        return "UTF-16BE";
    for (size_t k = 0; k < size; k += utf8_length(b + k))
        if (utf8_length(b + k) == 0)
            return latin_1;
    return NULL;
}

static const char *const replacements[][2] = {
    {"\r\r\n", "\n"},
    {"\r\n", "\n"},
    {"\r", "\n"},
    {"\x1a", ""},
    {"\f", ""},
    {"\xef\xbb\xbf", ""},
    {"\xe2\x80\x8b", ""}, /* the mark; a space of no width */
    {"\xc2\xa0", " "},
    {"\xe2\x80\xaf", " "},
    {"\xe2\x80\x89", " "}, /* spaces */
    {"\xe2\x88\x92", "-"},
    {"\xe2\x80\x93", "-"}, /* minus; dash */
    {"\xe2\x80\x9c", "\""},
    {"\xe2\x80\x9d", "\""},
    {"\xe2\x80\x99", "'"},
    {"\xc2\xb5", "u"},
    {"\xce\xbc", "u"}}; /* micro; mu */

static void tidy(char *text) {
    const size_t count = sizeof replacements / sizeof *replacements;
    char *out = text;
    for (const char *in = text; *in;) {
        size_t k = (*in >= ' ' && *in <= '~') || *in == '\n' ? count : 0;
        while (k < count &&
               strncmp(in, replacements[k][0], strlen(replacements[k][0])) != 0)
            k++;
        if (k == count) {
            *out++ = *in++;
            continue;
        }
        in += strlen(replacements[k][0]);
        if (replacements[k][1][0])
            *out++ = replacements[k][1][0];
    }
    *out = '\0';
}

static char *convert(Pool *pool, const char *encoding, char *bytes,
                     size_t *size, Error *err) {
    size_t left = *size, room = 3 * left;
    char *text = POOL_NEW(pool, room + 1, char), *out = text;
    if (!pool_ok(pool, err))
        return NULL;
    iconv_t converter = iconv_open("UTF-8", encoding);
    const bool opened = (intptr_t)converter != -1;
    const bool ok =
        opened && iconv(converter, &bytes, &left, &out, &room) != (size_t)-1;
    if (opened)
        iconv_close(converter);
    *size = ok ? (size_t)(out - text) : *size;
    return ok || fail(err, "the file is not text, or is cut short (tried %s)",
                      encoding)
               ? text
               : NULL;
}

/* Plain Latin-1 comes last, because it admits every byte. */
static char *to_utf8(Pool *pool, const char *encoding, char *bytes,
                     size_t *size, Error *err) {
    char *text = NULL;
    Error ignored;
    if (encoding == latin_1 && looks_japanese(bytes, *size))
        text = convert(pool, "CP932", bytes, size, &ignored);
    if (encoding == latin_1 && !text)
        text = convert(pool, "CP1252", bytes, size, &ignored);
    return text ? text : convert(pool, encoding, bytes, size, err);
}

char *text_decode(Pool *pool, const char *bytes, size_t size, Error *err) {
    char *text = POOL_NEW(pool, size + 1, char);
    if (!pool_ok(pool, err))
        return NULL;
    memcpy(text, bytes, size);
    const char *encoding = encoding_of(text, size);
    if (encoding && !(text = to_utf8(pool, encoding, text, &size, err)))
        return NULL;
    while (size > 0 && text[size - 1] == '\0')
        size--;
    if (memchr(text, '\0', size)) {
        fail(err, "the file is not a text table: export the fields as CSV");
        return NULL;
    }
    tidy(text);
    return text;
}

const char *text_read(Pool *pool, const char *path, Error *err) {
    size_t size = 0;
    FILE *file = input_open(path, err);
    const char *bytes = file ? stream_read(pool, file, &size, err) : NULL;
    if (file)
        fclose(file);
    return bytes ? text_decode(pool, bytes, size, err) : NULL;
}

int text_choice(const char *text, const char *const *names, Error *err) {
    char list[200] = "";
    for (int k = 0; names[k]; k++) {
        if (strcmp(text, names[k]) == 0)
            return k;
        snprintf(list + strlen(list), sizeof list - strlen(list), "%s%s",
                 k == 0         ? ""
                 : names[k + 1] ? ", "
                                : " or ",
                 names[k]);
    }
    fail(err, "expected %s", list);
    return -1;
}
