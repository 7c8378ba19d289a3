#include "report/foreign_format.h"

#include <string.h>

#include "base/memory.h"
#include "base/paths.h"
#include "base/text.h"

static const struct {
    const char *endings; /* each with a space after it */
    const char *advice;
} FOREIGN_FORMATS[] = {
    {".png .jpg .jpeg .gif .bmp .tif .tiff .webp .avif .heic .pdf .ps .eps .emf .wmf .svgz ",
     "figures are written as .svg, which rsvg-convert or Inkscape can convert"},
    {".xlsx .xlsm .xlsb .xls .ods .numbers .tsv .parquet .feather .arrow .h5 .hdf5 .nc .npy .npz "
     ".mat .rds .rda .rdata .pkl .pickle .dta .sav .sqlite .db ",
     "tables are written as .csv, which spreadsheets and data tools read"},
    {".xml .yaml .yml .toml .jsonl .ndjson .ipynb ", "structured data is written as .json"},
    {".html .htm .doc .docx .odt .rtf .ppt .pptx .odp .tex ", "reports are written as .txt"},
    {".gz .tgz .bz2 .xz .zst .lz4 .zip .7z .rar .tar ", "write a plain file, and pack that"},
    {".lp .mps ", "a problem is written with 'paretop export --format qubo'"},
};

bool foreign_format_check(const char *path, Error *error)
{
    const char *ending = path ? strrchr(paths_base_name(path), '.') : NULL;
    char word[16];
    if (!ending || strlen(ending) + 2 > sizeof word)
        return true;
    text_format(word, sizeof word, "%s ", ending);
    for (size_t i = 0; i < COUNT_OF(FOREIGN_FORMATS); i++)
        if (strcasestr(FOREIGN_FORMATS[i].endings, word))
            return error_usage(error, "cannot write %s files; %s", ending,
                               FOREIGN_FORMATS[i].advice);
    return true;
}
