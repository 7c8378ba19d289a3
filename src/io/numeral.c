#include "io/numeral.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"

enum { MOST_DIGITS = 120, EXACT_DIGITS = 15, LARGEST_EXPONENT = 9999 };

/* Each list ends with NULL, and a longer entry comes before one that it starts with. */
static const char *const SPACES[] = {" ", "\u00a0", "\u202f", "\u2009", NULL};
static const char *const APOSTROPHES[] = {"'", "\u2019", NULL};
static const char *const MINUSES[] = {"-", "\u2212", "\u2013", NULL};
static const char *const CURRENCIES[] = {
    "$",   "€",   "£",   "¥",   "￥",  "₹",   "₩",   "₽", "₺",   "₪",   "¢",
    "円",  "元",  "US$", "CA$", "AU$", "HK$", "NZ$", "C$",  "A$",  "R$",  "S$",
    "USD", "EUR", "GBP", "GBp", "GBX", "CHF", "JPY", "CAD", "AUD", "NZD", "HKD",
    "SGD", "CNY", "INR", "KRW", "SEK", "NOK", "DKK", "PLN", "CZK", "HUF", "BRL",
    "MXN", "ZAR", "TRY", "RUB", "kr.", "kr",  "zł",  "Kč",  "Fr.", "Rs.", NULL};

/* The value is `digits`, read as a whole number, times ten to the `exponent`. */
typedef struct {
    char digits[MOST_DIGITS + 16];
    size_t count;
    int exponent;
    bool negative;
    bool has_sign;
} Decimal;

static bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

static bool skip_one_of(const char **at, const char *const *words)
{
    for (; *words; words++) {
        if (**at == **words && strncmp(*at, *words, strlen(*words)) == 0) {
            *at += strlen(*words);
            return true;
        }
    }
    return false;
}

static bool skip_character(const char **at, char character)
{
    bool there = **at == character;
    *at += there;
    return there;
}

/* Signs and units may stand on either side of the digits, each once. */
static void read_affixes(const char **at, Decimal *decimal, Numeral *numeral)
{
    while (**at != '\0' && !is_digit(**at)) {
        if (!decimal->has_sign && skip_one_of(at, MINUSES))
            decimal->has_sign = decimal->negative = true;
        else if (!decimal->has_sign && decimal->count == 0 && skip_character(at, '+'))
            decimal->has_sign = true;
        else if (!numeral->percent && skip_character(at, '%'))
            numeral->percent = true;
        else if (!numeral->currency && skip_one_of(at, CURRENCIES))
            numeral->currency = true;
        else if (!skip_one_of(at, SPACES))
            return;
    }
}

static size_t read_digits(const char **at, Decimal *decimal)
{
    size_t before = decimal->count;
    while (is_digit(**at) && decimal->count < MOST_DIGITS)
        decimal->digits[decimal->count++] = *(*at)++;
    return decimal->count - before;
}

/* Groups have three digits, but those before the last may have two, as in India. */
static bool read_whole_part(const char **at, char separator, Decimal *decimal, bool *grouped)
{
    size_t length = read_digits(at, decimal);
    if (length == 0 || length > 3 || decimal->digits[0] == '0')
        return true;
    while (**at != '\0') {
        const char *next = *at;
        bool separated = skip_character(&next, separator) || skip_one_of(&next, SPACES) ||
                         skip_one_of(&next, APOSTROPHES);
        if (!separated || !is_digit(*next))
            break;
        *at = next;
        *grouped = true;
        length = read_digits(at, decimal);
        if (length != 3 && !(length == 2 && **at == ',' && separator == ','))
            return false;
    }
    return !*grouped || length == 3;
}

static void read_exponent(const char **at, Decimal *decimal)
{
    const char *next = *at;
    if (!skip_character(&next, 'e') && !skip_character(&next, 'E'))
        return;
    bool negative = !skip_character(&next, '+') && skip_one_of(&next, MINUSES);
    if (!is_digit(*next))
        return;
    int exponent = 0;
    for (; is_digit(*next); next++)
        exponent = exponent > LARGEST_EXPONENT ? exponent : 10 * exponent + (*next - '0');
    decimal->exponent += negative ? -exponent : exponent;
    *at = next;
}

/* Where both factors are exact doubles, one operation rounds as strtod would, and much sooner. */
static double magnitude(Decimal *decimal)
{
    static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                    1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    size_t power = (size_t)abs(decimal->exponent);
    if (decimal->count <= EXACT_DIGITS && power < COUNT_OF(powers)) {
        int64_t whole = 0;
        for (size_t i = 0; i < decimal->count; i++)
            whole = 10 * whole + (decimal->digits[i] - '0');
        return decimal->exponent < 0 ? (double)whole / powers[power]
                                     : (double)whole * powers[power];
    }
    snprintf(decimal->digits + decimal->count, sizeof decimal->digits - decimal->count, "e%d",
             decimal->exponent);
    return strtod(decimal->digits, NULL);
}

static bool parse_with(const char *at, char mark, char separator, Numeral *numeral)
{
    Decimal decimal = {0};
    *numeral = (Numeral){0};
    read_affixes(&at, &decimal, numeral);
    bool bracketed = !decimal.has_sign && skip_character(&at, '(');
    if (bracketed) {
        decimal.has_sign = decimal.negative = true;
        read_affixes(&at, &decimal, numeral);
    }
    if (!read_whole_part(&at, separator, &decimal, &numeral->grouped))
        return false;
    if (skip_character(&at, mark))
        decimal.exponent = -(int)read_digits(&at, &decimal);
    if (decimal.count == 0)
        return false;
    read_exponent(&at, &decimal);
    read_affixes(&at, &decimal, numeral);
    if (bracketed && !skip_character(&at, ')'))
        return false;
    read_affixes(&at, &decimal, numeral);
    if (*at != '\0' || (numeral->percent && numeral->currency))
        return false;
    decimal.exponent -= numeral->percent ? 2 : 0;
    numeral->value = decimal.negative ? -magnitude(&decimal) : magnitude(&decimal);
    return isfinite(numeral->value);
}

bool numeral_parse(const char *text, DecimalMark mark, Numeral *numeral)
{
    return (mark != MARK_COMMA && parse_with(text, '.', ',', numeral)) ||
           (mark != MARK_POINT && parse_with(text, ',', '.', numeral));
}

double numeral_value(const char *text, DecimalMark mark)
{
    Numeral numeral;
    return numeral_parse(text, mark, &numeral) ? numeral.value : NAN;
}

bool numeral_is_number(const char *text)
{
    return !isnan(numeral_value(text, MARK_AUTO));
}

bool numeral_is_missing(const char *text)
{
    static const char *const spellings[] = {
        "NA",   "N/A", "#N/A", "#N/A N/A", "#NA",    "N.A.", "<NA>", "NaN", "-NaN",    "null",
        "None", "nil", "\\N",  "#NV",      "#N/D",   "#N/B", "N/D",  "ND",  "missing", "k.A.",
        "-",    "--",  "---",  "\u2013",   "\u2014", ".",    "..",   "?",   "$-",      "$ -"};
    if (*text == '\0' || is_digit(*text))
        return *text == '\0';
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if ((*text | 0x20) == (*spellings[i] | 0x20) && strcasecmp(text, spellings[i]) == 0)
            return true;
    return false;
}

bool numeral_is_abbreviated(const char *text)
{
    static const char *const scales[] = {"Mio", "Mrd", "Mln", "mln", "Tsd", "Md", "Mn",
                                         "mn",  "Bn",  "bn",  "K",   "k",   "M",  "m",
                                         "B",   "T",   "万",  "亿",  "億",  NULL};
    if (!is_digit(*text))
        return false;
    text += strspn(text, "0123456789.,");
    skip_one_of(&text, SPACES);
    return skip_one_of(&text, scales) && text[*text == '.'] == '\0';
}

bool numeral_is_unit(const char *text)
{
    return (skip_character(&text, '%') || skip_one_of(&text, CURRENCIES)) && *text == '\0';
}

bool numeral_is_digits(const char *text)
{
    return *text != '\0' && text[strspn(text, "0123456789")] == '\0';
}
