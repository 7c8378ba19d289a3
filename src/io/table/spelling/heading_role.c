#include "io/table/spelling/heading_role.h"

#include <stdint.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"

enum { KEY_SIZE = 48, LONGEST_SPLIT = 200 };

/* Keys, each with a space on either side. */
static const char *const VOCABULARY[] = {
    [ROLE_VALUE] = " value values obsvalue wert valeur valor ",
    [ROLE_RETURN] = " return returns ret dailyreturn dailyreturns weeklyreturn weeklyreturns "
                    "monthlyreturn monthlyreturns simplereturn totalreturn rendite rendement ",
    [ROLE_PRICE] = " price prices prc px last lastprice pxlast nav settle kurs preis zuletzt prix "
                   "cours dernier precio prezzo koers último ultimo slot laatste senast sista ",
    [ROLE_CLOSE] = " close closing closeprice closingprice closelast priceclose pxclose schluss "
                   "schlusskurs clôture cloture cierre chiusura fechamento slotkoers zamkniecie "
                   "終値 收盘 收盘价 ",
    [ROLE_ADJUSTED] = " adjclose adjustedclose adjusted closeadj closeadjusted adjprice "
                      "adjustedprice priceadjusted adjcloseprice adjustedcloseprice "
                      "adjustedclosingprice adjclosingprice ",
    [ROLE_OTHER_FIELD] =
        " open high low openprice highprice lowprice priceopen pricehigh pricelow "
        "adjopen adjhigh adjlow pxopen pxhigh pxlow bid ask vwap change chg "
        "dividend dividends dividendamount divcash exdividend stocksplits splits "
        "splitratio splitfactor splitcoefficient capitalgains prevclose "
        "previousclose openint openinterest eröffnung erster hoch tief ouverture "
        "plushaut plusbas apertura hoog laag hoogste laagste openingskoers máximo mínimo massimo "
        "minimo maximo abertura máxima mínima otwarcie najwyzszy najnizszy högsta lägsta 始値 高値 "
        "安値 开盘 开盘价 最高 最高价 最低 最低价 marketcap marketcaps mktcap marketcapitalization "
        "marketcapitalisation sharesoutstanding shrout weekday dayofweek dayofyear weekofyear "
        "weeknumber wochentag decimals unitmult ",
    [ROLE_VOLUME] = " volume vol adjvolume pxvolume turnover volumen umsatz stücke stuecke "
                    "totalvolume totalvolumes tradingvolume quotevolume tickvolume sharestraded "
                    "volumi wolumen volym omzet 出来高 成交量 成交额 ",
    [ROLE_DATE] = " date dates datetime timestamp datum fecha dato tradedate tradingdate pricedate "
                  "datadate refdate asof asofdate observationdate caldt 日付 日期 ",
    [ROLE_PERIOD] = " period time t week quarter data dt ds zeit woche hour uhrzeit hora heure ",
    [ROLE_YEAR] = " year jahr année año ",
    [ROLE_MONTH] = " month monat mois mes ",
    [ROLE_DAY] = " day tag jour ",
    [ROLE_ROW_NUMBER] = " unnamed index level row rownumber rowid rownames no nr n num number obs "
                        "observation x sno srno ",
    [ROLE_NAME] = " name names id isin wkn cusip sedol permno code company fund variable series "
                  "wertpapier ",
    [ROLE_TICKER] = " ticker tickers symbol symbols sym tic ric asset assets stock security "
                    "instrument ",
    [ROLE_MEAN] = " mean means mu μ meanreturn meanreturns expectedreturn expectedreturns "
                  "expreturn average avg averagereturn mittelwert moyenne ",
    [ROLE_DEVIATION] = " sd std stdev stddev sigma σ deviation standarddeviation volatility risk ",
    [ROLE_VARIANCE] = " variance var varianz ",
    [ROLE_SUMMARY] =
        " total totals grandtotal sum summe gesamt min max minimum maximum median count ",
};

static const char JOINERS[] = " ._-:|/,'\"()";

/* Lower-case letters between two spaces. It drops what follows in brackets, as in "Close (USD)",
 * and the numbers in "4. close" and "Unnamed: 0", but not those in a name such as "X1". */
static bool make_key(const char *heading, size_t length, char key[KEY_SIZE])
{
    size_t used = 0;
    key[used++] = ' ';
    for (size_t i = 0; i < length && !(used > 1 && strchr("([", heading[i])); i++) {
        unsigned char byte = (unsigned char)heading[i];
        bool letter = (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
        bool digit = byte >= '0' && byte <= '9';
        bool numbering =
            (i == 0 && length > 1 && heading[1] == '.') || strncmp(heading, "Unnamed", 7) == 0;
        if (used + 2 == KEY_SIZE)
            return false;
        bool accented = i > 0 && heading[i - 1] == '\xc3' && byte < 0x9f; /* À to Þ */
        if (letter || byte >= 0x80 || (digit && !numbering))
            key[used++] = (char)(letter || accented ? byte | 0x20 : byte);
    }
    key[used++] = ' ';
    key[used] = '\0';
    return used > 2;
}

static Role role_of(const char *heading, size_t length, const char *chosen)
{
    if (chosen && strlen(chosen) == length && strncasecmp(heading, chosen, length) == 0)
        return ROLE_CHOSEN;
    char key[KEY_SIZE];
    if (!make_key(heading, length, key))
        return heading[0] == '#' ? ROLE_ROW_NUMBER : ROLE_NONE;
    for (size_t role = 0; role < COUNT_OF(VOCABULARY); role++)
        if (VOCABULARY[role] && strstr(VOCABULARY[role], key))
            return (Role)role;
    return ROLE_NONE;
}

Role heading_role(const char *heading, const char *chosen)
{
    return role_of(heading, strlen(heading), chosen);
}

bool heading_may_be_ticker(const char *heading)
{
    size_t capitals = strspn(heading, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    return capitals <= 4 && heading[capitals] == '\0';
}

static SplitHeading trimmed(Role role, const char *start, const char *end)
{
    while (start < end && strchr(JOINERS, *start))
        start++;
    while (end > start && strchr(JOINERS, end[-1]))
        end--;
    return (SplitHeading){role, start, (size_t)(end - start)};
}

/* The shortest ticker wins, so that "AAPL Adj Close" is not the close of "AAPL Adj". One in
 * capitals wins first, for both sides of "OPEN.Low" are fields. */
static size_t split_cost(SplitHeading split)
{
    bool capitals = strcspn(split.ticker, "abcdefghijklmnopqrstuvwxyz") >= split.length;
    return split.role == ROLE_NONE ? SIZE_MAX : split.length + (capitals ? 0 : LONGEST_SPLIT);
}

SplitHeading heading_split(const char *heading, const char *chosen)
{
    size_t length = strlen(heading);
    SplitHeading best = {ROLE_NONE, heading, length};
    for (size_t cut = 1; cut < length && length < LONGEST_SPLIT; cut++) {
        if (!strchr(JOINERS, heading[cut]))
            continue;
        SplitHeading sides[2] = {trimmed(ROLE_NONE, heading, heading + cut),
                                 trimmed(ROLE_NONE, heading + cut, heading + length)};
        for (size_t side = 0; side < 2; side++) {
            SplitHeading split = sides[side];
            split.role = role_of(sides[1 - side].ticker, sides[1 - side].length, chosen);
            if (heading_is_field(split.role) && split.length > 0 &&
                split_cost(split) < split_cost(best))
                best = split;
        }
    }
    return best;
}
