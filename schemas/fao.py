"""Names for the FAO codes that the methods and the workbooks rely on. The full lists are in `code_lists/`."""

# Items of the production statistics (QCL).
CATTLE = 866
MILK = 882  # its "milk animals" are the dairy cows
PIGS = 1034
CAMELIDS = 1157

# The twelve items of the emissions method (GLE). From buffalo on, QCL has the same codes.
DAIRY = 960
OTHER_CATTLE = 961
MARKET_PIGS = 1049
BREEDING_PIGS = 1051
LLAMAS = 1177
BUFFALO = 946
SHEEP = 976
GOATS = 1016
CAMELS = 1126
HORSES = 1096
ASSES = 1107
MULES = 1110

# Groups of items (GLE).
ALL_ANIMALS = 1755
ALL_CATTLE = 1757
ALL_PIGS = 1048

# Groups of countries.
WORLD = 5000
ANNEX_I = 5848
NON_ANNEX_I = 5849

FRENCH_GUIANA, GUADELOUPE, MARTINIQUE, REUNION = 69, 87, 135, 182
FRENCH_OVERSEAS = (FRENCH_GUIANA, GUADELOUPE, MARTINIQUE, REUNION)
