"""`python -m xlcalc.workbook.templates [NAME…]` rebuilds the files in workbooks/."""

import sys

from xlcalc.files.output import write_output
from xlcalc.workbook.templates import build, find_template, shipped_file, template_names

for name in map(find_template, sys.argv[1:] or template_names()):
    write_output(shipped_file(name), build(name))
    print(shipped_file(name))
