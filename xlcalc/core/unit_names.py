"""The closed list of unit symbols that users may type, and the pint unit that each means.

Each entry lists the Latin symbol first, then the Russian one, then other spellings.
"""

_SPELLINGS = {
    # length
    "nanometer": "nm нм",
    "micrometer": "µm мкм um μm micron microns mkm",
    "millimeter": "mm мм MM ММ",
    "centimeter": "cm см",
    "decimeter": "dm дм",
    "meter": "m м",
    "kilometer": "km км",
    "inch": 'in дюйм дюйма inch " ″',
    "thou": "thou thou mil",
    "foot": "ft фут",
    # volume
    "milliliter": "mL мл ml",
    "liter": "L л l",
    # mass and amount
    "milligram": "mg мг",
    "gram": "g г",
    "kilogram": "kg кг",
    "metric_ton": "t т",
    "pound": "lb фунт",
    "mole": "mol моль",
    "kilomole": "kmol кмоль",
    # time
    "microsecond": "µs мкс us μs",
    "millisecond": "ms мс",
    "second": "s с sec сек",
    "minute": "min мин",
    "hour": "h ч hr час",
    "day": "day сут days",
    # angle and rotation
    "radian": "rad рад",
    "milliradian": "mrad мрад",
    "degree": "° ° deg град º",
    "arcminute": "′ ′ arcmin '",
    "arcsecond": "arcsec arcsec",
    "revolution": "rev об",
    "revolutions_per_minute": "rpm об/мин RPM",
    "hertz": "Hz Гц",
    "kilohertz": "kHz кГц",
    # force and torque
    "millinewton": "mN мН",
    "newton": "N Н",
    "decanewton": "daN даН",
    "kilonewton": "kN кН KN",
    "meganewton": "MN МН",
    "force_kilogram": "kgf кгс",
    "force_metric_ton": "tf тс",
    "force_pound": "lbf lbf",
    "newton * millimeter": "Nmm Нмм N-mm",
    "newton * meter": "Nm Нм N-m",
    "kilonewton * meter": "kNm кНм kN-m",
    # pressure
    "millipascal": "mPa мПа",
    "pascal": "Pa Па",
    "kilopascal": "kPa кПа KPa",
    "megapascal": "MPa МПа Mpa Мпа",
    "gigapascal": "GPa ГПа",
    "millibar": "mbar мбар",
    "bar": "bar бар",
    "standard_atmosphere": "atm атм",
    "technical_atmosphere": "at ат",
    "psi": "psi psi",
    "ksi": "ksi ksi",
    # energy and power
    "joule": "J Дж",
    "kilojoule": "kJ кДж",
    "megajoule": "MJ МДж",
    "international_calorie": "cal кал",
    "kilointernational_calorie": "kcal ккал",
    "watt_hour": "Wh Втч",
    "kilowatt_hour": "kWh кВтч",
    "watt": "W Вт",
    "kilowatt": "kW кВт",
    "megawatt": "MW МВт",
    "horsepower": "hp hp",
    "metric_horsepower": "PS л.с. л.с",
    # viscosity
    "centistokes": "cSt сСт",
    "stokes": "St Ст",
    "centipoise": "cP сП",
    # temperature
    "kelvin": "K К",
    "degree_Celsius": "°C °С degC ºC ºС ℃",
    "degree_Fahrenheit": "°F °F degF",
    # shares
    "percent": "% %",
    "permille": "‰ ‰",
    "ppm": "ppm ppm",
}

PINT_NAMES = {symbol: name for name, symbols in _SPELLINGS.items() for symbol in symbols.split()}
LATIN = {
    symbol: symbols.split()[0] for symbols in _SPELLINGS.values() for symbol in symbols.split()
}
RUSSIAN = {
    symbol: symbols.split()[1] for symbols in _SPELLINGS.values() for symbol in symbols.split()
}
