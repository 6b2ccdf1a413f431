"""The works that risk and statistics rest on, as a source line cites them."""

AIAG_MSA = "AIAG, Measurement Systems Analysis, 4th ed."
GOST_8051 = "GOST 8.051-81"
GOST_8207 = "GOST 8.207-76"
GOST_8736 = "GOST R 8.736-2011"
JCGM_106 = "JCGM 106:2012"
MONTGOMERY = "D. C. Montgomery, Introduction to Statistical Quality Control"
PISTON_RINGS = (
    "Чигрик. «Определение предельных размеров высоты поршневых компрессионных колец…», ч. 1, 2015"
)
