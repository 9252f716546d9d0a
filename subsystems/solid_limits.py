"""Where each named solid gives way."""

# K at which a metal starts to melt, or a resin to char. Assumed, from common handbook values.
MELTS_AT = {
    "aluminium": 855.0,
    "aluminum": 855.0,
    "aluminium_2024": 775.0,
    "copper": 1357.0,
    "stainless_steel": 1670.0,
    "titanium": 1875.0,
    "fr4": 570.0,
}
