"""`enteric inspect` on a zip shaped like FAOSTAT's bulk file, beside inflating it and pandas.read_csv.

The file is synthetic and seeded: 4.2 million rows, of which 3 % are kept. Two more files keep the same rows and
drop a tenth, or ten times, as many. Usage: python benchmarks/bulk_file.py [FOLDER to keep the files in]
"""

import random
import sys
import tempfile
import zipfile
from pathlib import Path

from measure import ENTERIC, side_by_side, verdict

from schemas import codes

HEADER = (
    "Area Code,Area Code (M49),Area,Item Code,Item Code (CPC),Item,Element Code,Element,"
    "Year Code,Year,Unit,Value,Flag,Note\r\n"
)
YEARS = range(1961, 2025)
DROPPED_SERIES = 320  # for each country, beside the 10 that are kept
ANIMALS = (866, 946, 976, 1016, 1034, 1096, 1107, 1110)
CROP_ELEMENTS = (("5312", "Area harvested", "ha"), ("5412", "Yield", "kg/ha"), ("5510", "Production", "t"))
INFLATE = (
    "import sys, zipfile\nz = zipfile.ZipFile(sys.argv[1]); f = z.open(z.namelist()[0])\nwhile f.read(1 << 22): pass"
)
PANDAS = "import sys, pandas; pandas.read_csv(sys.argv[1])"


def build(path: Path, dropped: int) -> None:
    items = codes.fao_items()
    kept = [(item, "5111", "Stocks", "An") for item in ANIMALS]
    kept += [(882, "5318", "Milk Animals", "An"), (882, "5510", "Production", "t")]
    series = [(str(item), f"'{items.at[item, 'cpc']}", items.at[item, "label_en"], *rest) for item, *rest in kept]
    for number in range(dropped):
        item = 2300 + number // 3
        series.append((str(item), f"'0{item}", f"Crop number {item}, primary", *CROP_ELEMENTS[number % 3]))
    chance = random.Random(1)
    with (
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive,
        archive.open("all.csv", "w", force_zip64=True) as file,
    ):
        file.write(HEADER.encode())
        for code, area in codes.fao_areas().head(200).iterrows():
            for item, cpc, name, element, element_name, unit in sorted(series, key=lambda row: row[2]):
                start = '"' + '","'.join(
                    [str(code), f"'{area.m49:03}", area.area, item, cpc, name, element, element_name]
                )
                size = 10 ** chance.randint(2, 6)
                lines = (
                    f'{start}","{year}","{year}","{unit}","{chance.randrange(size)}.000000","A",""\r\n'
                    for year in YEARS
                )
                file.write("".join(lines).encode())


with tempfile.TemporaryDirectory() as temporary:
    folder = Path(sys.argv[1] if sys.argv[1:] else temporary)
    folder.mkdir(exist_ok=True)
    files = {scale: folder / f"bulk_{scale}.zip" for scale in (0.1, 1, 10)}
    for scale, path in files.items():
        if not path.exists():
            build(path, round(DROPPED_SERIES * scale))
        size = zipfile.ZipFile(path).infolist()[0].file_size
        print(f"dropped rows × {scale}: {size / 1e6:,.0f} MB in a zip of {path.stat().st_size / 1e6:,.0f} MB")
    (folder / "small.csv").write_text("year,category,headcount\n2007,total,975000\n")
    commands = {
        "inflate": lambda _: [sys.executable, "-c", INFLATE, files[1]],
        "pandas.read_csv": lambda _: [sys.executable, "-c", PANDAS, files[1]],
        "enteric inspect, one row (start-up)": lambda _: [*ENTERIC, "inspect", folder / "small.csv"],
        **{f"enteric inspect, dropped rows × {s}": lambda _, s=s: [*ENTERIC, "inspect", files[s]] for s in files},
    }
    inflate, pandas, start_up, _, full, tenfold = side_by_side(commands, rounds=3).values()

met = [
    verdict("inspect / pandas.read_csv", full.seconds / pandas.seconds, 0.6),
    verdict("inspect, MB", full.megabytes, 600),
    verdict("time at ten times the dropped rows / full size", tenfold.seconds / full.seconds, 10),
    verdict("memory at ten times the dropped rows / full size", tenfold.megabytes / full.megabytes, 1.25),
]
verdict("goal: (inspect − start-up) / inflate", (full.seconds - start_up.seconds) / inflate.seconds, 2)
sys.exit(not all(met))
