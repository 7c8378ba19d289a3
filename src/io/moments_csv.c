#include "io/moments_csv.h"

#include "base/number.h"
#include "io/csv_field.h"

bool moments_csv_write(FILE *stream, const Market *market, Error *error)
{
    fputs("asset,mean", stream);
    for (size_t i = 0; i < market->count; i++) {
        fputc(',', stream);
        if (!csv_field_write(stream, market->names[i], error))
            return false;
    }
    fputc('\n', stream);
    for (size_t i = 0; i < market->count && !ferror(stream); i++) {
        if (!csv_field_write(stream, market->names[i], error))
            return false;
        fprintf(stream, ",%s", number_exact(market->means[i]).text);
        for (size_t j = 0; j < market->count; j++)
            fprintf(stream, ",%s", number_exact(market_row(market, i)[j]).text);
        fputc('\n', stream);
    }
    return true;
}
