#include "io/table/layout/layout.h"

#include "base/text.h"

size_t layout_count_roles(const Layout *layout, Role least, Role most)
{
    size_t count = 0;
    for (size_t i = 0; i < layout->count; i++)
        count += layout->columns[i].role >= least && layout->columns[i].role <= most;
    return count;
}

Role layout_role(const Layout *layout, const char *heading)
{
    return heading_role(heading, layout->reading.options->column);
}

double layout_figure(const Layout *layout, size_t row, size_t column)
{
    return numeral_value(sheet_cell(layout->sheet, row, column), layout->sheet->mark);
}

void layout_remove_marked(Layout *layout)
{
    size_t kept = 0;
    for (size_t i = 0; i < layout->count; i++)
        if (layout->columns[i].index != NOWHERE)
            layout->columns[kept++] = layout->columns[i];
    layout->count = kept;
}

ColumnLabel column_label(const Layout *layout, size_t column)
{
    ColumnLabel label = {""};
    if (sheet_has_headings(layout->sheet))
        text_format(label.text, sizeof label.text, "'%.40s'", sheet_heading(layout->sheet, column));
    else
        text_format(label.text, sizeof label.text, "column %zu",
                    layout->sheet->first_column + column + 1);
    return label;
}
