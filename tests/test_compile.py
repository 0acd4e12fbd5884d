import os
import subprocess
import sys

SCRIPT = """
from pierlib.dynamics import ductility, response_spectrum
from pierlib.piles import PhriGround, phri_pile
from pierlib.records import bundled_record

pile = {"force": 7e4, "flexural_rigidity": 9e7, "width": 0.5, "free_length": 10, "head": "fixed"}
record = bundled_record("el-centro-1940-ns")
print(phri_pile(**pile, ground=PhriGround(kind="S", k=1e6)).moment.tolist())
print(ductility(record, stiffness=range(10, 100), strength_ratio=1).tolist())
print(response_spectrum(record, periods=[0.2, 0.5, 1], damping=0.05).velocity.tolist())
"""


def test_the_run_that_compiles_gives_the_same_bits_as_the_next(tmp_path):
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    compiling = subprocess.check_output([sys.executable, "-c", SCRIPT], env=environment)
    assert len(list(tmp_path.rglob("*.nbc"))) == 3
    assert subprocess.check_output([sys.executable, "-c", SCRIPT], env=environment) == compiling
