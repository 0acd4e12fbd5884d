"""Both site responses beside measured KiK-net pairs: `python -m benchmarks.kik_net FOLDER`.

FOLDER is `examples/data` of the repository GBerse/datools. The script rewrites data/measurements/kik-net.csv.
NIED does not allow its records to be passed on, so only ratios are written.
"""

import struct
import sys
import warnings
from itertools import accumulate
from pathlib import Path

import numpy as np
import pandas as pd

from pierlib.dynamics import response_spectrum
from pierlib.errors import ValidityWarning
from pierlib.ground import BoringLog, SoilLayer, site_response
from pierlib.records import Record
from pierlib.resources import DATA
from pierlib.units import DEGREE, KN, G

# As that repository gives them: thicknesses [m], shear velocities [m/s], water depth [m], plasticity index.
SITES = {
    "FKSH11": ([1, 33, 22, 30, 32], [110, 250, 1200, 490, 700], 1, 10),
    "KMMH14": ([4, 6, 10, 38, 30, 12, 13], [110, 180, 330, 480, 480, 690, 1540], 10, 10),
    "TCGH16": ([4, 4, 10, 30, 28, 14, 25], [80, 160, 280, 400, 450, 610, 680], 4, 10),
    "KSRH09": ([6, 4, 30, 32, 31], [90, 220, 440, 460, 530], 6, 15),
}
ASSUMED = {"soil": "sand", "unit_weight": 20 * KN, "friction_angle": 35 * DEGREE}
PERIODS = (0.5, 1, 2)


def site_log(station: str) -> BoringLog:
    thicknesses, velocities, water, plasticity = SITES[station]
    layers = [
        SoilLayer(bottom=-depth, shear_velocity=velocity, plasticity_index=plasticity, **ASSUMED)
        for depth, velocity in zip(accumulate(thicknesses), velocities, strict=True)
    ]
    return BoringLog(top=0, layers=layers, water_level=-water)


def read_miniseed(path: Path) -> Record:
    """Only the kind that the repository holds: blocks of 4,096 bytes with big-endian doubles, in g."""
    content, parts = path.read_bytes(), []
    for start in range(0, len(content), 4096):
        count, rate, multiplier, data, blockette = struct.unpack_from(">Hhh8xHH", content, start + 30)
        if content[start + blockette + 4 : start + blockette + 7] != bytes([5, 1, 12]) or multiplier != 1:
            raise SystemExit(f"{path}: not the expected kind of miniSEED")
        parts.append(np.frombuffer(content, ">f8", count, start + data))
    return Record(G * np.concatenate(parts), 1 / rate)


def measures(record: Record) -> np.ndarray:
    return np.r_[record.peak, response_spectrum(record, periods=PERIODS, damping=0.05).acceleration]


def main(folder: Path) -> None:
    warnings.simplefilter("ignore", ValidityWarning)  # The table gives the strain.
    files = {p.stem.replace(".", ""): p for p in folder.rglob("*.MSEED") if "small_strain" not in p.parts}
    rows = []
    for name in sorted(name for name in files if name[:6] in SITES and name[-3:] in ("EW1", "NS1")):
        borehole, surface = read_miniseed(files[name]), read_miniseed(files[name[:-1] + "2"])
        date = f"20{name[6:8]}-{name[8:10]}-{name[10:12]}"
        for method in ("equivalent-linear", "nonlinear"):
            ground = site_response(site_log(name[:6]), borehole, at="borehole", method=method)
            ratios = measures(ground.surface) / measures(surface)
            rows.append([name[:6], date, name[-3:-1], method, 100 * ground.largest_strain, *ratios])
    if not rows:
        raise SystemExit(f"{folder} holds no pair of the stations {', '.join(SITES)}")
    ratios = ["peak_ratio", *(f"ratio_at_{period:g}_s" for period in PERIODS)]
    table = pd.DataFrame(rows, columns=["station", "date", "component", "method", "strain_percent", *ratios])
    table.to_csv(DATA / "measurements" / "kik-net.csv", index=False, float_format="%.3g", lineterminator="\n")
    print(table.groupby("method")[["strain_percent", *ratios]].agg(["median", "min", "max"]).T.round(2))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    main(Path(sys.argv[1]))
