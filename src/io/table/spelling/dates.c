#include "io/table/spelling/dates.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "base/text.h"
#include "io/numeral.h"

enum { LONGEST_DATE = 48, FIRST_YEAR = 1600, SERIAL_OF_1970 = 25569, MOST_CENTURIES = 3 };

#define YEAR (365.2425 * (double)CALENDAR_DAY)

/* For strptime, on text whose separators have all become single spaces. Those with an order apply
 * only to a column that has it. */
static const struct {
    const char *format;
    DateOrder order;
} SPELLINGS[] = {{"%Y %m %d", ORDER_AUTO}, {"%d %m %Y", ORDER_DMY},  {"%m %d %Y", ORDER_MDY},
                 {"%d %m %y", ORDER_DMY},  {"%m %d %y", ORDER_MDY},  {"%y %m %d", ORDER_YMD},
                 {"%d %b %Y", ORDER_AUTO}, {"%b %d %Y", ORDER_AUTO}, {"%Y %b %d", ORDER_AUTO},
                 {"%d %b %y", ORDER_AUTO}, {"%b %d %y", ORDER_AUTO}, {"%Y %m", ORDER_AUTO},
                 {"%m %Y", ORDER_AUTO},    {"%b %Y", ORDER_AUTO},    {"%Y %b", ORDER_AUTO},
                 {"%b %y", ORDER_AUTO},    {"%Y M %m", ORDER_AUTO}};

/* The months of western European languages, by how they start, where English differs. */
static const char *const MONTHS[][2] = {
    {"ene", "Jan"}, {"gen", "Jan"},  {"jän", "Jan"},  {"fév", "Feb"}, {"fev", "Feb"},
    {"mär", "Mar"}, {"mrz", "Mar"},  {"mrt", "Mar"},  {"maa", "Mar"}, {"abr", "Apr"},
    {"avr", "Apr"}, {"mai", "May"},  {"mag", "May"},  {"mei", "May"}, {"maj", "May"},
    {"giu", "Jun"}, {"juin", "Jun"}, {"juil", "Jul"}, {"lug", "Jul"}, {"ago", "Aug"},
    {"aoû", "Aug"}, {"set", "Sep"},  {"okt", "Oct"},  {"ott", "Oct"}, {"out", "Oct"},
    {"dez", "Dec"}, {"déc", "Dec"},  {"dic", "Dec"}};

static bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

static bool is_letter(char byte)
{
    return (unsigned char)byte >= 0x80 || ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z');
}

/* Weekdays, the endings of "1st" and the words between the parts in other languages. */
static bool is_padding(const char *word)
{
    static const char *const words[] = {"st", "nd", "rd", "th", "de", "of",
                                        "年", "月", "日", "년", "월", "일"};
    struct tm day = {0};
    const char *rest = strptime(word, "%a", &day);
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strcasecmp(word, words[i]) == 0)
            return true;
    return rest && *rest == '\0';
}

static void append_word(char *date, size_t size, const char *start, size_t length)
{
    char word[LONGEST_DATE + 1];
    text_format(word, sizeof word, "%.*s", (int)length, start);
    if (is_padding(word))
        return;
    for (size_t i = 0; i < COUNT_OF(MONTHS); i++)
        if (strncasecmp(word, MONTHS[i][0], strlen(MONTHS[i][0])) == 0)
            text_format(word, sizeof word, "%s", MONTHS[i][1]);
    text_append(date, size, "%.3s ", word);
}

/* Rewrites the first `length` bytes as numbers and three-letter words, each with a space after it.
 */
static bool normalise(const char *text, size_t length, char *date, size_t size)
{
    size_t used = 0;
    for (size_t at = 0; at < length;) {
        size_t start = at;
        if (is_digit(text[at])) {
            while (at < length && is_digit(text[at]))
                date[used++] = text[at++];
            date[used++] = ' ';
        } else if (is_letter(text[at])) {
            while (at < length && is_letter(text[at]))
                at++;
            date[used] = '\0';
            append_word(date, size, text + start, at - start);
            used = strlen(date);
        } else if (!strchr(" -/.,'_", text[at++])) {
            return false;
        }
    }
    date[used] = '\0';
    return true;
}

bool dates_parse_time(const char *text, Timestamp *seconds)
{
    struct tm time = {0};
    const char *rest = strptime(text, "%H:%M:%S", &time);
    if (!rest)
        rest = strptime(text, "%H:%M", &time);
    if (!rest)
        return false;
    if (*rest == '.' || *rest == ',')
        rest += 1 + strspn(rest + 1, "0123456789");
    rest += strspn(rest, " ");
    bool afternoon = strncasecmp(rest, "PM", 2) == 0;
    if (afternoon || strncasecmp(rest, "AM", 2) == 0)
        time.tm_hour = time.tm_hour % 12 + 12 * afternoon;
    *seconds = ((Timestamp)time.tm_hour * 60 + time.tm_min) * 60 + time.tm_sec;
    while (is_letter(*rest) || *rest == ' ' || *rest == '/' || *rest == '_')
        rest++;
    if (*rest == '+' || *rest == '-')
        rest += 1 + strspn(rest + 1, "0123456789:");
    return *rest == '\0';
}

/* strptime would split "2024" between two fields, so each must take a whole word. */
static bool parse_words(const char *date, const char *format, Timestamp *timestamp)
{
    struct tm day = {.tm_mday = 1};
    while (*format) {
        char field[3] = "";
        memcpy(field, format, strcspn(format, " "));
        const char *rest = strptime(date, field, &day);
        if (!rest || *rest != ' ' || (field[1] == 'y' && rest != date + 2))
            return false;
        date = rest + 1;
        format += strlen(field);
        format += *format == ' ';
    }
    return *date == '\0' && day.tm_year >= FIRST_YEAR - 1900 && calendar_timestamp(&day, timestamp);
}

/* "2024 Q 1 ", "Q 1 2024 " and "2024 W 05 ". */
static bool parse_quarter_or_week(const char *date, Timestamp *timestamp)
{
    struct tm day = {0};
    const char *week = strstr(date, " W ");
    if (week && strptime(date, "%Y", &day) == week && strlen(week) <= strlen(" W 53 ")) {
        long number = strtol(week + 3, NULL, 10);
        struct tm fourth = {.tm_year = day.tm_year, .tm_mday = 4};
        *timestamp = timegm(&fourth);
        *timestamp += (7 * (number - 1) - (fourth.tm_wday + 6) % 7) * CALENDAR_DAY;
        return number >= 1 && number <= 53 && day.tm_year >= FIRST_YEAR - 1900;
    }
    const char *rest = strptime(date, "%Y Q %m ", &day);
    if (!rest)
        rest = strptime(date, "Q %m %Y ", &day);
    day = (struct tm){.tm_year = day.tm_year, .tm_mon = 3 * day.tm_mon, .tm_mday = 1};
    return rest && *rest == '\0' && day.tm_year >= FIRST_YEAR - 1900 &&
           calendar_timestamp(&day, timestamp);
}

/* "20240131 ", or with a time, "20240131 093000 " and "20240131 T 093000 Z ". */
static bool parse_compact(const char *date, Timestamp *timestamp)
{
    const char *time = date + strlen("20240131 ");
    time += strspn(time, "T ");
    size_t length = strspn(time, "0123456789");
    if ((length != 0 && length != strlen("093000")) || time[length + strspn(time + length, "Z ")])
        return false;
    char digits[LONGEST_DATE];
    text_format(digits, sizeof digits, "%.8s%.*s", date, (int)length, time);
    return dates_parse_number(AS_DAY, digits, timestamp);
}

static bool parse_day(DateReader *reader, const char *date, Timestamp *timestamp)
{
    for (size_t tried = 0; tried < COUNT_OF(SPELLINGS); tried++) {
        size_t i = (reader->spelling + tried) % COUNT_OF(SPELLINGS);
        DateOrder order = SPELLINGS[i].order;
        bool allowed = order == ORDER_AUTO || reader->order == ORDER_AUTO || order == reader->order;
        if (allowed && parse_words(date, SPELLINGS[i].format, timestamp)) {
            reader->spelling = i;
            reader->order_mattered |= order != ORDER_AUTO;
            reader->short_years |= strchr(SPELLINGS[i].format, 'y') != NULL;
            return true;
        }
    }
    bool compact = strspn(date, "0123456789") == strlen("20240131");
    return compact ? parse_compact(date, timestamp) : parse_quarter_or_week(date, timestamp);
}

/* The length of the date, which ends where the hour starts. */
static size_t before_time(const char *text, size_t *time_at)
{
    size_t length = strcspn(text, ":");
    if (text[length] == ':')
        while (length > 0 && is_digit(text[length - 1]))
            length--;
    *time_at = length;
    return length -
           (text[length] && length > 1 && text[length - 1] == 'T' && is_digit(text[length - 2]));
}

bool dates_parse(DateReader *reader, const char *text, Timestamp *timestamp)
{
    /* "12,2024" and "2024.10" are numbers, and pandas writes a week as "first/last". */
    if (strnlen(text, LONGEST_DATE + 1) > LONGEST_DATE || !strpbrk(text, "0123456789") ||
        numeral_is_number(text))
        return false;
    if (strlen(text) == strlen("2024-01-01/2024-01-07") && text[4] == '-' && text[10] == '/')
        text += strlen("2024-01-01/");
    size_t time_at = 0;
    size_t length = before_time(text, &time_at);
    Timestamp seconds = 0;
    char date[4 * LONGEST_DATE];
    bool has_commas_only = strchr(text, ',') && text[strspn(text, "0123456789,.- ")] == '\0';
    if (has_commas_only || (text[time_at] && !dates_parse_time(text + time_at, &seconds)) ||
        !normalise(text, length, date, sizeof date) || !parse_day(reader, date, timestamp))
        return false;
    *timestamp += seconds;
    return true;
}

bool dates_recognise(const char *text)
{
    DateReader reader = {0};
    Timestamp timestamp = 0;
    return dates_parse(&reader, text, &timestamp);
}

/* Takes the time off 202401310930 or 20240131093000. Returns its seconds, or -1 if it is no time.
 */
static Timestamp remove_time(double *value)
{
    if (*value < 1e11 || *value >= 1e14 || *value != floor(*value))
        return 0;
    Timestamp digits = (Timestamp)*value * (*value < 1e12 ? 100 : 1);
    Timestamp day = digits / 1000000;
    Timestamp hour = digits / 10000 % 100;
    Timestamp minute = digits / 100 % 100;
    Timestamp second = digits % 100;
    *value = (double)day;
    return hour < 24 && minute < 60 && second < 60 ? (hour * 60 + minute) * 60 + second : -1;
}

/* From seconds, milliseconds, microseconds or nanoseconds. */
static double unix_seconds(double value)
{
    for (size_t i = 0; i < 3 && value > 1e10; i++)
        value /= 1000;
    return value;
}

bool dates_parse_number(DateNumber form, const char *text, Timestamp *timestamp)
{
    static const struct {
        double least, most;
    } ranges[DATE_NUMBER_COUNT] = {[AS_DAY] = {16000101, 22001231},
                                   [AS_MONTH] = {160001, 220012},
                                   [AS_YEAR] = {1600, 2200},
                                   [AS_SERIAL] = {10000, 80000},
                                   [AS_UNIX] = {1e7, 1e10}};
    Numeral numeral;
    if (!numeral_parse(text, MARK_AUTO, &numeral) || numeral.grouped)
        return false;
    double value = form == AS_UNIX ? unix_seconds(numeral.value) : numeral.value;
    Timestamp seconds = form == AS_DAY ? remove_time(&value) : 0;
    /* Milliseconds reach back to 1970. In other units, so early a time is some other number. */
    bool early = form == AS_UNIX && value < 1e8 && (numeral.value < 1e10 || numeral.value > 1e11);
    if (early || seconds < 0 || value < ranges[form].least || value > ranges[form].most)
        return false;
    if (form == AS_SERIAL || form == AS_UNIX) {
        *timestamp =
            llround(form == AS_UNIX ? value : (value - SERIAL_OF_1970) * (double)CALENDAR_DAY);
        return true;
    }
    int digits = (int)value;
    digits = form == AS_YEAR ? 10000 * digits + 101 : form == AS_MONTH ? 100 * digits + 1 : digits;
    struct tm day = {.tm_year = digits / 10000 - 1900,
                     .tm_mon = digits / 100 % 100 - 1,
                     .tm_mday = digits % 100};
    if (value != floor(value) || !calendar_timestamp(&day, timestamp))
        return false;
    *timestamp += seconds;
    return true;
}

static Timestamp shifted(Timestamp timestamp, long centuries)
{
    struct tm day = {0};
    time_t seconds = (time_t)timestamp;
    if (centuries == 0 || !gmtime_r(&seconds, &day))
        return timestamp;
    day.tm_year += 100 * (int)centuries;
    return timegm(&day);
}

static Timestamp nearest(Timestamp timestamp, Timestamp neighbour)
{
    return shifted(timestamp, lround((double)(neighbour - timestamp) / (100 * YEAR)));
}

/* Whether the dates keep one direction, as they are or with `chained` each beside the last. */
static bool is_orderly(const Timestamp *times, size_t count, bool chained, Timestamp *last)
{
    bool rises = false;
    bool falls = false;
    *last = times[0];
    for (size_t i = 1; i < count; i++) {
        Timestamp next = chained ? nearest(times[i], *last) : times[i];
        rises |= next > *last;
        falls |= next < *last;
        *last = next;
        if ((rises && falls) || fabs((double)(next - times[0])) > MOST_CENTURIES * 100 * YEAR)
            return false;
    }
    return true;
}

void dates_choose_century(Timestamp *times, size_t count, Timestamp now)
{
    Timestamp horizon = now + (Timestamp)(10 * YEAR);
    for (size_t i = 0; i < count; i++)
        times[i] = shifted(times[i], times[i] > horizon ? -1 : 0);
    Timestamp last = 0;
    if (count == 0 || is_orderly(times, count, false, &last) ||
        !is_orderly(times, count, true, &last))
        return;
    Timestamp latest = last > times[0] ? last : times[0];
    times[0] = shifted(times[0], lround(floor((double)(horizon - latest) / (100 * YEAR))));
    for (size_t i = 1; i < count; i++)
        times[i] = nearest(times[i], times[i - 1]);
}
